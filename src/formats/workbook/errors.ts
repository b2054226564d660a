import { DuhError, reasonOf } from '../../base/errors'

/** Any failure to make sense of the file, unless it says something better already. */
export function orDamaged(file: string, cause: unknown): DuhError {
  if (cause instanceof DuhError) return cause
  return new DuhError(`this workbook is damaged and cannot be read (${reasonOf(cause)})`, {
    at: { file },
    hint: 'Get a fresh copy, or let a spreadsheet program repair it and save it again.',
    cause,
  })
}

export function passwordProtected(file: string): DuhError {
  return new DuhError('this workbook is protected by a password', {
    at: { file },
    hint: 'Open it in a spreadsheet program and save a copy without the password.',
  })
}

export function notAWorkbook(file: string): DuhError {
  return new DuhError('this is not a workbook, or it is damaged', {
    at: { file },
    hint: 'If it is a table saved as text, pass --from csv.',
  })
}

export function tooLarge(file: string): DuhError {
  return new DuhError('this workbook unpacks to more than 1 GB, which is the limit', {
    at: { file },
    hint: 'Save the sheet as CSV, which is read as a stream.',
  })
}
