// Deltas count bytes, and the detector counts characters.
import type { DecodedText } from '../../text/encoding.js';
import { mergeSpans, type Span } from '../../text/spans.js';

const BOM_BYTES = 3;

/** The lines of some spans of bytes and of the `reach` beyond them, merged, and each without its last line feed. */
export function linesAround(bytes: Buffer, spans: readonly Span[], reach: number): Span[] {
  const startOf = (at: number): number => (at <= 0 ? 0 : bytes.lastIndexOf(10, at - 1) + 1);
  const endOf = (at: number): number => (bytes.indexOf(10, at) + 1 || bytes.length + 1) - 1;
  const widened: Span[] = [];
  // One long line may hold any number of spans, and is walked only once.
  let done = -1;
  for (const { start, end } of mergeSpans(spans)) {
    if (end <= done) continue;
    done = endOf(end);
    widened.push({ start: startOf(startOf(start) - reach), end: endOf(done + reach) });
  }
  return mergeSpans(widened);
}

/** The spans are sorted by their start. */
export function inBytes(spans: readonly Span[], { text, charset, bom }: DecodedText): Span[] {
  const lengthOf = (start: number, end: number): number =>
    charset === 'utf8' ? Buffer.byteLength(text.slice(start, end)) : Math.min(end, text.length) - start;
  return measured(spans, bom ? BOM_BYTES : 0, lengthOf);
}

/** The spans are sorted, and none starts or ends inside a character. */
export function inCharacters(spans: readonly Span[], bytes: Buffer, { charset, bom }: DecodedText): Span[] {
  const first = bom ? BOM_BYTES : 0;
  const lengthOf = (start: number, end: number): number =>
    bytes.toString(charset === 'utf8' ? 'utf8' : 'latin1', Math.max(first, start), end).length;
  return measured(spans, 0, lengthOf);
}

function measured(spans: readonly Span[], origin: number, lengthOf: (start: number, end: number) => number): Span[] {
  let done = 0;
  let start = origin;
  return spans.map((span) => {
    start += lengthOf(done, span.start);
    done = span.start;
    return { start, end: start + lengthOf(span.start, span.end) };
  });
}
