import { isUtf8 } from 'node:buffer';

export interface Encoding {
  /** `latin1` stands for any legacy code page: it maps each byte to one character and back. */
  readonly charset: 'utf8' | 'utf16le' | 'utf16be' | 'latin1';
  readonly bom: Uint8Array;
}

export interface Decoded {
  readonly text: string;
  readonly encoding: Encoding;
}

const MARKED: readonly Encoding[] = [
  { charset: 'utf8', bom: Uint8Array.of(0xef, 0xbb, 0xbf) },
  { charset: 'utf16le', bom: Uint8Array.of(0xff, 0xfe) },
  { charset: 'utf16be', bom: Uint8Array.of(0xfe, 0xff) },
];

/** Decodes so that `encode` gives back the same bytes. Throws for what is not text. */
export function decode(bytes: Buffer): Decoded {
  const marked = MARKED.find(({ bom }) => bytes.subarray(0, bom.length).equals(bom));
  const bom = marked?.bom ?? new Uint8Array();
  const body = bytes.subarray(bom.length);
  const wide = marked ? marked.charset : unmarkedUtf16(body);
  if (wide === 'utf16le' || wide === 'utf16be') {
    if (body.length % 2 !== 0) throw new Error('it starts as UTF-16 but has an odd number of bytes');
    const text = (wide === 'utf16be' ? Buffer.from(body).swap16() : body).toString('utf16le');
    if (/\p{Surrogate}/u.test(text)) throw new Error('it is UTF-16 but has half of a surrogate pair');
    return { text, encoding: { charset: wide, bom } };
  }
  if (looksBinary(body)) throw new Error('it is a binary file, not source text');
  const charset = isUtf8(body) ? 'utf8' : 'latin1';
  const text = body.toString(charset);
  return { text: charset === 'latin1' ? hideTrailBytes(text) : text, encoding: { charset, bom } };
}

export function encode(text: string, { charset, bom }: Encoding): Buffer {
  const body = charset === 'utf16be' ? Buffer.from(text, 'utf16le').swap16() : Buffer.from(text, charset);
  return Buffer.concat([bom, body]);
}

export function canEncode(text: string, { charset }: Encoding): boolean {
  return charset !== 'latin1' || !/[\u0100-\uf05b\uf061-\uffff]/.test(text);
}

/** Source is mostly ASCII, so UTF-16 without a mark shows as a zero in every other byte. */
function unmarkedUtf16(bytes: Buffer): 'utf16le' | 'utf16be' | undefined {
  if (bytes.length % 2 !== 0 || !bytes.subarray(0, 8).includes(0)) return undefined;
  const head = bytes.subarray(0, 512);
  const zerosAt = (parity: number): number => head.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (even === 0 && odd > head.length / 4) return 'utf16le';
  return odd === 0 && even > head.length / 4 ? 'utf16be' : undefined;
}

/** A lone NUL inside a string literal is still source. */
function looksBinary(bytes: Buffer): boolean {
  const head = bytes.subarray(0, 8000);
  return head.includes(0) && (!isUtf8(bytes) || head.filter((byte) => byte < 9).length > head.length / 10);
}

/**
 * In Shift JIS, GBK and Big5, a character's second byte can be a backslash or a backtick, which would end a string early.
 * Those become private-use characters with the same low byte, which is all that Latin-1 keeps when writing.
 */
function hideTrailBytes(text: string): string {
  const isDoubleByte = /(?:[\x81-\xfe][\x40-\xfe]){2}/.test(text) && /[\x81-\x9f]|[\xa1-\xfe]{4}/.test(text);
  const hide = (pair: string): string =>
    /[\\`]$/.test(pair) ? pair.charAt(0) + String.fromCharCode(0xf000 + pair.charCodeAt(1)) : pair;
  return isDoubleByte ? text.replace(/[\x81-\xfe][\x40-\xfe]/g, hide) : text;
}
