import { isAscii, isUtf8 } from 'node:buffer';

export type Charset = 'utf8' | 'utf16le' | 'utf16be' | 'latin1';

export interface TextFormat {
  charset: Charset;
  bom: boolean;
}

export interface DecodedText extends TextFormat {
  /** Without the byte-order mark; line ends are as in the file. */
  text: string;
}

const SAMPLE_BYTES = 8192;

/** Decodes any bytes without loss: `encodeText(decoded.text, decoded)` gives them back. */
export function decodeText(bytes: Buffer): DecodedText {
  const wide = bytes.length % 2 === 0 ? wideCharset(bytes) : undefined;
  if (wide) {
    const text = decodeWide(bytes, wide);
    const bom = text.startsWith('\ufeff');
    return { text: bom ? text.slice(1) : text, charset: wide, bom };
  }
  if (isAscii(bytes)) return { text: bytes.toString('latin1'), charset: 'utf8', bom: false };
  const bom = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const charset = isUtf8(bytes) ? 'utf8' : 'latin1';
  return { text: bytes.toString(charset, bom ? 3 : 0), charset, bom };
}

export function encodeText(text: string, { charset, bom }: TextFormat): Buffer {
  if (charset === 'utf16le' || charset === 'utf16be') {
    const bytes = Buffer.from(bom ? `\ufeff${text}` : text, 'utf16le');
    return charset === 'utf16be' ? bytes.swap16() : bytes;
  }
  const bytes = Buffer.from(text, charset);
  return bom ? Buffer.concat([Buffer.from('\ufeff'), bytes]) : bytes;
}

/** Decodes an even number of bytes as UTF-16. */
export function decodeWide(bytes: Buffer, charset: 'utf16le' | 'utf16be'): string {
  return (charset === 'utf16be' ? Buffer.from(bytes).swap16() : bytes).toString('utf16le');
}

/** UTF-16 is known by its mark, or by NUL bytes that keep to every second place. */
export function wideCharset(bytes: Buffer): 'utf16le' | 'utf16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf16be';
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (sample.length < 4 || !sample.includes(0)) return undefined;
  let even = 0;
  let odd = 0;
  for (let at = 0; at + 1 < sample.length; at += 2) {
    if (sample[at] === 0) even++;
    if (sample[at + 1] === 0) odd++;
  }
  if (Math.max(even, odd) < sample.length / 6 || Math.min(even, odd) * 20 > Math.max(even, odd)) return undefined;
  return odd > even ? 'utf16le' : 'utf16be';
}

const BINARY_START =
  /^(?:%PDF-|SQLite format 3|PK\x03\x04|\x1f\x8b|\x89PNG|GIF8[79]a|\xff\xd8\xff|\x7fELF|\0asm|!<arch>\n)/;

/** Whether an edit that changes the length would damage the file. A stray NUL does not make text binary. */
export function isBinary(bytes: Buffer): boolean {
  if (BINARY_START.test(bytes.toString('latin1', 0, 16))) return true;
  const wide = bytes.length % 2 === 0 ? wideCharset(bytes) : undefined;
  const head = bytes.subarray(0, SAMPLE_BYTES);
  const sample = wide ? decodeWide(head, wide) : head.toString('latin1');
  const controls = sample.match(/[\0-\x06\x0e-\x19\x1c-\x1f]/g)?.length ?? 0;
  if (controls === 0) return false;
  if (controls > 2 && controls * 50 > sample.length) return true;
  return !wide && bytes.includes(0) && !isUtf8(bytes);
}
