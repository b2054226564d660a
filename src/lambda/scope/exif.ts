import fs from 'node:fs'
import type ExifReader from 'exifreader'
import { reasonOf } from '../../base/errors'
import { requireOwn } from '../loader/own-require'

type Tag = { value: unknown; computed: unknown; description: unknown }

/** Enough to tell a picture from a film, and to hold the tags of a JPEG, which starts with 0xff. */
const HEAD_BYTES = 1 << 20
/** Offsets in the file, and data that only the camera's maker can read. */
const LEFT_OUT = /IFD Pointer$|^(MakerNote|PrintIM|ApplicationNotes|ICC_Profile|IPTC-NAA|Strip(Offsets|ByteCounts))$/
const TIME = /^(\d{4})[:/-](\d\d)[:/-](\d\d)[ T](\d\d:\d\d:\d\d)/

/** A photo's Exif tags by name. A file that has none, or is no picture, gives `{}`. */
export function exif(file: string): Record<string, unknown> {
  if (typeof file !== 'string') throw new TypeError('exif takes the path of a photo: exif(file)')
  const { exif: tags = {}, gps = {} } = tagsIn(file) ?? {}
  const entries = Object.entries(tags as Record<string, Tag>)
    .filter(([name]) => !LEFT_OUT.test(name))
    .map(([name, tag]) => [name, name.startsWith('DateTime') ? isoTime(tag) : valueOf(tag)])
  const place = Object.entries(gps).map(([name, degrees]) => [name.toLowerCase(), degrees])
  return Object.fromEntries([...entries, ...place].filter(([, value]) => value !== undefined))
}

function tagsIn(file: string): ExifReader.ExpandedTags | undefined {
  const head = read(file, HEAD_BYTES)
  const found = parse(head)
  // Most formats may keep their tags after the picture.
  const mayHaveMore = head.length === HEAD_BYTES && found.isPicture && !(head[0] === 0xff && found.tags?.exif)
  return mayHaveMore ? parse(read(file, Infinity)).tags : found.tags
}

function parse(bytes: Buffer): { isPicture: boolean; tags?: ExifReader.ExpandedTags } {
  const reader = requireOwn('exifreader') as typeof ExifReader
  const excludeTags = { xmp: true, icc: true, mpf: true, thumbnail: true } as const
  try {
    return { isPicture: true, tags: reader.load(bytes, { expanded: true, computed: true, excludeTags }) }
  } catch (error) {
    return { isPicture: !reasonOf(error).includes('Invalid image format') }
  }
}

function read(file: string, most: number): Buffer {
  let descriptor: number | undefined
  try {
    const stats = fs.statSync(file)
    if (!stats.isFile()) return Buffer.alloc(0)
    const bytes = Buffer.alloc(Math.min(stats.size, most))
    descriptor = fs.openSync(file, 'r')
    return bytes.subarray(0, fs.readSync(descriptor, bytes))
  } catch (error) {
    const remedy = file.includes('/') ? '' : '; under mv --basename, the whole path is context.file'
    throw new Error(`exif cannot read ${file}: ${reasonOf(error)}${remedy}`, { cause: error })
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor)
  }
}

/** The camera's clock has no time zone. One that was never set writes zeros or blanks. */
function isoTime(tag: Tag): string | undefined {
  const [, year, month, day, time] = TIME.exec(String(valueOf(tag))) ?? []
  return Number(month) > 0 ? `${year}-${month}-${day}T${time}` : undefined
}

/** Text or numbers. What is stored as bytes comes as the library describes it. */
function valueOf({ value, computed, description }: Tag): unknown {
  if (typeof computed === 'string') return computed.trim()
  return Array.isArray(value) && computed === value ? description : computed
}
