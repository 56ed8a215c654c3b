import { isAscii } from 'node:buffer';

/** The fields of a record. `next` and `parent` are indexes of records; `data` depends on the kind. */
export const FIELD = /* @__PURE__ */ Object.freeze({
  kind: 0,
  pos: 1,
  end: 2,
  next: 3,
  parent: 4,
  data: 5,
  flags: 6,
} as const);
/** The kind of a record that holds a list. Its `data` is the length, and its items follow it. */
export const LIST = -1;
export const ROOT = 1;

const FORMAT_VERSION = 10;
const RECORD_WORDS = 7;
const HEADER = /* @__PURE__ */ Object.freeze({
  version: 3,
  stringOffsets: 24,
  strings: 28,
  extendedData: 32,
  records: 40,
} as const);
const DATA_TYPE = /* @__PURE__ */ Object.freeze({ children: 0, string: 1 } as const);
const PAYLOAD = 0xff_ffff;

/** A syntax tree as the compiler sends it: a record for each node and list, parents first, and a table of strings. */
export class Records {
  readonly count: number;
  private readonly words: Int32Array;
  private readonly view: DataView;
  private readonly strings: string;
  private readonly isAscii: boolean;
  private readonly stringOffsets: number;
  private readonly extendedData: number;

  constructor(view: DataView) {
    const version = view.getUint8(HEADER.version);
    if (version !== FORMAT_VERSION) throw new Error(`The compiler's trees have the unknown format ${version}.`);
    const { buffer, byteOffset, byteLength } = view;
    const start = byteOffset + view.getUint32(HEADER.records, true);
    const end = byteOffset + byteLength;
    const isAligned = start % Int32Array.BYTES_PER_ELEMENT === 0;
    this.words = isAligned
      ? new Int32Array(buffer, start, (end - start) / Int32Array.BYTES_PER_ELEMENT)
      : new Int32Array(buffer.slice(start, end));
    this.count = this.words.length / RECORD_WORDS;
    this.view = view;
    this.stringOffsets = view.getUint32(HEADER.stringOffsets, true);
    this.extendedData = view.getUint32(HEADER.extendedData, true);
    const strings = view.getUint32(HEADER.strings, true);
    const bytes = Buffer.from(buffer, byteOffset + strings, this.extendedData - strings);
    this.strings = bytes.toString('latin1');
    this.isAscii = isAscii(bytes);
  }

  read(index: number, field: number): number {
    return this.words[index * RECORD_WORDS + field] ?? 0;
  }

  /** Zero if it has none, as with `next`. */
  firstChildOf(index: number): number {
    return index + 1 < this.count && this.read(index + 1, FIELD.parent) === index ? index + 1 : 0;
  }

  /** The child at a position among those that the node's kind can have. `data` has a bit for each that is there. */
  childAt(index: number, position: number): number {
    // A file has all of its children, and other things in `data`.
    const present = index === ROOT ? -1 : this.read(index, FIELD.data);
    if (!(present & (1 << position))) return 0;
    let child = index + 1;
    for (let before = present & ((1 << position) - 1); before !== 0; before &= before - 1)
      child = this.read(child, FIELD.next);
    return child;
  }

  /** The text of a name, literal or file. Undefined if the node has none, or if it takes decoding. */
  asciiTextOf(index: number): string | undefined {
    const data = this.read(index, FIELD.data);
    const type = data >>> 30;
    if (type === DATA_TYPE.children) return undefined;
    const { view } = this;
    const string =
      type === DATA_TYPE.string ? data & PAYLOAD : view.getUint32(this.extendedData + (data & PAYLOAD), true);
    const entry = this.stringOffsets + string * Uint32Array.BYTES_PER_ELEMENT;
    const text = this.strings.slice(
      view.getUint32(entry, true),
      view.getUint32(entry + Uint32Array.BYTES_PER_ELEMENT, true),
    );
    return this.isAscii || !/[\x80-\xff]/.test(text) ? text : undefined;
  }
}
