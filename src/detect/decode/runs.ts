import { copyBlock } from '../../kernel/block.js';
import { kernel } from '../../kernel/index.js';
import { BLOCK, BLOCK_SIZE } from '../../kernel/layout.js';
import { NARROWEST_WRAP, SHORTEST_BASE64, SHORTEST_HEX } from '../../kernel/loops/runs.js';
import { decodeText } from '../../text/encoding.js';
import type { Span } from '../../text/spans.js';
import { endOf } from '../context/surroundings.js';
import type { DecodeOptions, Layer } from './layer.js';
import { unpackRun } from './packed.js';

type Encoding = 'base64' | 'hex';

const BASE64_RUN = /[\w+/-]*/y;
const HEX_RUN = new RegExp(`(?<![\\da-f])[\\da-f]{${SHORTEST_HEX}}[\\da-f]*`, 'gi');
const WRAP_WIDTHS = new Set([NARROWEST_WRAP, 64, 72, 76, 80]);
const NEXT_LINE = /(?:\r\n?|\n)[ \t]{0,40}([\w+/-]{1,80})(?=={0,2}(?:[\r\n"'`<]|$))/y;
/** A long run is sampled in parts. Each holds whole samples of either encoding, and three characters more fit. */
const PART = BLOCK_SIZE - (BLOCK_SIZE % 48);

/** Decodes the base64 and hex runs that touch a range and hold some text. */
export function decodeRuns(text: string, range: Span, options: DecodeOptions, onLayer: (layer: Layer) => void): void {
  for (const run of findRuns(text, range, kernel().loops.nextEncodedRun)) {
    decodeRun(text, run, 'base64', options, onLayer);
    for (const hex of hexRunsIn(text, run)) decodeRun(text, hex, 'hex', options, onLayer);
  }
}

/** The runs of 20 or more characters of base64 that touch a range. One that is wrapped counts as one. */
export function findRuns(text: string, range: Span, nextRun = kernel().loops.nextRun): Span[] {
  const runs: Span[] = [];
  const limit = Math.min(text.length, range.end + SHORTEST_BASE64 - 1);
  let start = range.start;
  while (start > 0 && endOf(/[\w+/-]/y, text, start - 1) >= 0) start--;
  while (start + SHORTEST_BASE64 <= limit) {
    const first = start;
    const length = copyBlock(text, first, limit);
    for (start = first + nextRun(0, length); start + SHORTEST_BASE64 <= first + length; ) {
      const end = endOfWrapped(text, start, endOf(BASE64_RUN, text, start), 'base64');
      runs.push({ start, end });
      start = first + nextRun(end + 1 - first, length);
    }
  }
  return runs;
}

function hexRunsIn(text: string, run: Span): Span[] {
  const runs: Span[] = [];
  const written = text.slice(run.start, run.end);
  for (let found = HEX_RUN.exec(written); found; found = HEX_RUN.exec(written)) {
    const start = run.start + found.index;
    const end = endOfWrapped(text, start, start + found[0].length, 'hex');
    runs.push({ start, end });
    HEX_RUN.lastIndex = end - run.start;
  }
  return runs;
}

function endOfWrapped(text: string, start: number, firstEnd: number, encoding: Encoding): number {
  const width = firstEnd - start;
  let end = firstEnd;
  for (let length = width; length === width && WRAP_WIDTHS.has(width); end = NEXT_LINE.lastIndex) {
    NEXT_LINE.lastIndex = end;
    const line = NEXT_LINE.exec(text)?.[1];
    if (!line || line.length > width || (encoding === 'hex' && !/^[\da-f]+$/i.test(line))) break;
    // Base64 ends on a whole group; an unrelated word or `NAME=` on the next line seldom does.
    const padding = /^=*/.exec(text.slice(NEXT_LINE.lastIndex, NEXT_LINE.lastIndex + 2))?.[0].length ?? 0;
    if ((line.length + padding) % 4 !== 0 && !/^[\da-f]+$/i.test(line)) break;
    length = line.length;
  }
  return end;
}

function decodeRun(
  text: string,
  run: Span,
  encoding: Encoding,
  options: DecodeOptions,
  onLayer: (layer: Layer) => void,
): void {
  const written = text.slice(run.start, run.end);
  const characters = written.length > NARROWEST_WRAP ? written.replace(/\s+/g, '') : written;
  const emit = (bytes: Buffer, name: string): void => {
    const padding = encoding === 'base64' ? (/^=*/.exec(text.slice(run.end, run.end + 2))?.[0].length ?? 0) : 0;
    const place = { start: run.start, end: run.end + padding, encoding: name };
    onLayer({ text: decodeText(bytes).text, opaque: true, locate: () => place });
  };
  unpackRun(characters, options, emit);
  // A line end may fall inside a known value, and the bytes around it need not be text.
  const always = options.looseEscapes && characters.length < written.length;
  // A run may begin with a word that is no part of the encoding, so each alignment is tried.
  const shifts = textShifts(characters, encoding) | (always ? 1 : 0);
  for (let shift = 0; shift < 4; shift++)
    if (shifts & (1 << shift)) emit(Buffer.from(characters.slice(shift), encoding), encoding);
}

/** A bit for each alignment in which the run decodes to some text. */
function textShifts(run: string, encoding: Encoding): number {
  let shifts = 0;
  for (let start = 0; start < run.length; start += PART) {
    const length = copyBlock(run, start, start + PART + 3);
    shifts |= kernel().loops.textShifts(BLOCK, BLOCK + length, run.length, encoding === 'hex');
  }
  return shifts;
}
