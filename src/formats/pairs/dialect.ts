// What INI, .env and .properties each supply. The rest of this folder reads, edits and writes all three.
import type { Comments } from '../../edit/comments'
import type { Passage } from '../../edit/passage'
import type { TextSpan } from '../../edit/text'

/** A key with its value. The span ends with the value, before any comment. */
export interface KeyValue extends TextSpan {
  key: string
  value: string
  keySpan: TextSpan
  /** Where the value has no text, this is right after the separator. */
  valueStart: number
  /** The further lines of a value that is continued by indentation, without their comments. */
  continued?: TextSpan[]
}

/** The span is that of the header, from bracket to bracket. */
export interface Section extends TextSpan {
  name: string
  pairs: KeyValue[]
}

export interface Doubt {
  offset: number
  message: string
}

export interface PairFile {
  /** Those before the first section. */
  pairs: KeyValue[]
  sections: Section[]
  /** What the format's own readers let pass, but is unlikely to be read as it was meant. */
  doubts?: Doubt[]
}

/** What stands before the key, and between the key and the value. */
export interface PairStyle {
  lead: string
  separator: string
}

export interface Spelling {
  text: string
  /** What the user must be told if it is used. It follows the value's path. */
  warning?: string
}

/** What a new value's text can take its style from. */
export interface Surroundings {
  /** The text of the value that it replaces. */
  old: string
  /** What a further line of the value starts with. */
  margin: string
  /** An earlier attempt at the edit did not read back. */
  cautious: boolean
}

export interface PairDialect {
  /** For messages. */
  name: string
  comments: Comments
  /** Throws a DuhError for malformed text. */
  parse(passage: Passage): PairFile
  /** Whether keys may stand in sections, or must. Where they can, a repeated key is an array. */
  sections?: 'optional' | 'required'
  /** For a file that has no pair to follow. */
  style: PairStyle
  /** Corrects a style that is taken from the file. */
  restyle?(style: PairStyle, isNew: boolean): PairStyle
  /** Left out, a key is written as it is. */
  spellKey?(key: string): Spelling
  /** The ways to write a value, best first. The first that reads back is used. */
  spellings(value: string, around: Surroundings): Spelling[]
  /** Where repeating this key makes no list: the text that stands for one, or undefined to refuse it. */
  newList?(values: string[], key: string): string | string[] | undefined
  /** The remedies for what cannot be written. */
  hints: { key?: string; value?: string; list?: string }
}
