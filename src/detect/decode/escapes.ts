import { lineEnd, lineStart } from '../../text/lines.js';
import type { Span } from '../../text/spans.js';
import { widenToWords } from '../widen.js';
import { searchEscapes } from './escape-search.js';
import type { DecodeOptions, Layer } from './layer.js';
import { encodingOf, unescapeOne } from './unescape.js';

/** How much of its line is decoded on each side of an escape. */
const REACH = 300;
/** An escape further than this before a match cannot be what hid it. */
const NEAR = 100;

/** A line made of escapes is decoded in overlapping parts, to bound memory. */
const MOST_AT_ONCE = 40_000;
const CARRIED = 4000;

interface Escape extends Span {
  decoded: string;
}

/** Decodes URL, backslash and HTML escapes, all kinds at once, in the parts of lines that hold them. */
export function decodeEscapes(
  text: string,
  range: Span,
  options: DecodeOptions,
  onLayer: (layer: Layer) => void,
): void {
  const part = text.slice(range.start, range.end);
  const search = searchEscapes(part, options.looseEscapes);
  let escapes: Escape[] = [];
  let window: Span = { start: 0, end: 0 };
  const flush = (): void => {
    if (escapes.length > 0) onLayer(layerOf(text, widenToWords(text, window), escapes));
    escapes = [];
  };

  while (search.next()) {
    const written = part.slice(search.start, search.end);
    const decoded = unescapeOne(written);
    if (decoded === written) continue;
    const start = range.start + search.start;
    const end = range.start + search.end;
    if (end > window.end) {
      const reached = lineStart(text, start, REACH);
      if (escapes.length === 0 || reached > window.end) {
        flush();
        window = { start: reached, end };
      }
    }
    if (end + REACH / 2 > window.end) window.end = lineEnd(text, Math.max(end, window.end), REACH);
    escapes.push({ start, end, decoded });
    if (escapes.length < MOST_AT_ONCE) continue;
    const carried = escapes.slice(-CARRIED);
    onLayer(layerOf(text, { start: window.start, end }, escapes));
    escapes = carried;
    window.start = (carried[0] as Escape).start;
  }
  flush();
}

/** The window with each escape replaced by what it stands for. */
export function layerOf(text: string, window: Span, escapes: Escape[], kindOf = encodingOf): Layer {
  let decoded = '';
  let done = window.start;
  for (const each of escapes) {
    decoded += each.start > done ? text.slice(done, each.start) + each.decoded : each.decoded;
    done = each.end;
  }
  let offsets: number[] | undefined;
  return {
    text: decoded + text.slice(done, window.end),
    opaque: false,
    locate: (span) => {
      offsets ??= offsetsOf(window, escapes);
      const [start, end] = [
        outerOffset(span.start, window, escapes, offsets),
        outerOffset(span.end, window, escapes, offsets),
      ];
      const inside = escapes.slice(countBelow(offsets, span.start), countBelow(offsets, span.end));
      const cause = inside.length > 0 ? inside : nearby(escapes, countBelow(offsets, span.start), { start, end });
      const kinds = cause.map((each) => kindOf(text.slice(each.start, each.end)));
      const encoding = kinds.find((kind) => kind !== 'json') ?? kinds[0];
      return encoding ? { start, end, encoding } : undefined;
    },
  };
}

/** Where each escape's result starts in the decoded text. */
function offsetsOf(window: Span, escapes: readonly Escape[]): number[] {
  let shift = window.start;
  return escapes.map(({ start, end, decoded }) => {
    const offset = start - shift;
    shift += end - start - decoded.length;
    return offset;
  });
}

function outerOffset(offset: number, window: Span, escapes: readonly Escape[], offsets: readonly number[]): number {
  const index = countBelow(offsets, offset) - 1;
  const before = escapes[index];
  return before
    ? before.end + Math.max(0, offset - (offsets[index] as number) - before.decoded.length)
    : window.start + offset;
}

function nearby(escapes: Escape[], next: number, span: Span): Escape[] {
  const [before, after] = [escapes[next - 1], escapes[next]];
  if (before && span.start - before.end <= NEAR) return [before];
  return after && after.start - span.end <= 2 ? [after] : [];
}

function countBelow(sorted: readonly number[], limit: number): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] as number) < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
