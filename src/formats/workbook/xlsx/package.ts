import path from 'node:path'
import { parseDocument, type XmlElement } from '../xml/element'
import type { Archive, ZipEntry } from '../zip/archive'

export interface Relationship {
  id: string
  /** The last word of its type, which strict workbooks share with the rest: `worksheet`, `table`. */
  kind: string
  /** Undefined for a link to the outside, or to nothing. */
  part: ZipEntry | undefined
  element: XmlElement
}

/** The parts of an Office file, and how they refer to each other. */
export class Package {
  private readonly parts: Map<string, ZipEntry>
  private everyLink: Relationship[] | undefined

  constructor(readonly archive: Archive) {
    this.parts = new Map(archive.entries.map(entry => [keyOf(entry.name), entry]))
  }

  part(name: string): ZipEntry | undefined {
    return this.parts.get(keyOf(name))
  }

  /** The part that lists the relationships of `owner`, or with no owner those of the package. */
  relationshipsPart(owner?: ZipEntry): ZipEntry | undefined {
    const { dir, base } = path.posix.parse(owner?.name ?? '')
    return this.part(`${dir}/_rels/${base}.rels`)
  }

  relationships(owner?: ZipEntry): Relationship[] {
    const list = this.relationshipsPart(owner)
    const folder = path.posix.dirname(owner?.name ?? '')
    return (list ? this.document(list).all('Relationship') : []).map(element => {
      const target = element.attribute('Target')?.replaceAll('\\', '/') ?? ''
      const isOutside = element.attribute('TargetMode') === 'External'
      return {
        id: element.attribute('Id') ?? '',
        kind: path.posix.basename(element.attribute('Type') ?? ''),
        part: isOutside ? undefined : (this.part(path.posix.resolve('/', folder, target)) ?? this.part(target)),
        element,
      }
    })
  }

  related(owner: ZipEntry | undefined, kind: string): ZipEntry[] {
    return this.relationships(owner).flatMap(link => (link.kind === kind && link.part) || [])
  }

  /** Every part that some other refers to as one of these kinds. */
  ofKinds(...kinds: string[]): ZipEntry[] {
    this.everyLink ??= [undefined, ...this.archive.entries].flatMap(owner => this.relationships(owner))
    return [...new Set(this.everyLink.flatMap(({ kind, part }) => (kinds.includes(kind) && part) || []))]
  }

  document(part: ZipEntry): XmlElement {
    const bytes = this.archive.unpack(part)
    return parseDocument(asUtf8(decoderFor(bytes)(bytes)))
  }

  async *texts(part: ZipEntry): AsyncIterable<string> {
    let decode: Decode | undefined
    for await (const chunk of this.archive.chunks(part))
      yield decode ? decode(chunk) : asUtf8((decode = decoderFor(chunk))(chunk))
  }
}

/** Names of parts may differ in case, and in which characters are written with a percent sign. */
function keyOf(name: string): string {
  const { unescape } = process.getBuiltinModule('node:querystring')
  return unescape(name).replace(/^\/+/, '').toLowerCase()
}

type Decode = (bytes: Buffer) => string

const DECLARED_ENCODING = /^(\ufeff?<\?xml[^>]*encoding\s*=\s*["'])((?!utf-?8)[\w-]+)/i

function decoderFor(head: Buffer): Decode {
  const marked = { fffe: 'utf-16le', '3c00': 'utf-16le', feff: 'utf-16be', '003c': 'utf-16be' }[
    head.toString('hex', 0, 2)
  ]
  const declared = DECLARED_ENCODING.exec(head.toString('latin1', 0, 200))?.[2]
  // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
  const encoding = marked ?? (declared && !/^utf/i.test(declared) ? declared : undefined)
  if (encoding) {
    const decoder = new TextDecoder(encoding)
    return bytes => decoder.decode(bytes, { stream: true })
  }
  const decoder = new (process.getBuiltinModule('node:string_decoder').StringDecoder)()
  return bytes => decoder.write(bytes)
}

/** A part that is changed is written in UTF-8, and must say so. */
function asUtf8(start: string): string {
  return start.replace(DECLARED_ENCODING, '$1UTF-8')
}
