import { createValueSearch } from '../detect/known-values.js';
import type { Detector } from '../detect/types.js';
import type { Masker } from '../report/mask.js';
import { decodeText } from '../text/encoding.js';
import { maskFound } from '../text/masked.js';
import { applyEdits, mergeSpans, type Span } from '../text/spans.js';

const DIFF_LINES = 12;
const LINE_WIDTH = 160;
/** So many characters of a secret in a row count as a part of it. */
const REMNANT = 8;

type MaskedDiff = (path: string, sample: { before: Buffer; after: Buffer }) => Promise<string>;

interface Masking {
  selected: readonly string[];
  /** The secrets of the whole history. */
  known: readonly string[];
  detector: Detector;
}

/** Gives the diff of an edit. Without `masking` it shows everything. */
export function createMaskedDiff(masking: Masking | undefined): MaskedDiff {
  if (!masking) return (_path, { before, after }) => diffOf(decodeText(before).text, decodeText(after).text, String);
  const [selected, known] = [new Set(masking.selected), new Set(masking.known)];
  const search = createValueSearch([...selected, ...known]);
  // By place and not by value: a key that is indented or spread over several strings is not its value letter for letter.
  const masked = (bytes: Buffer, path: string): { text: string; secrets: string[] } => {
    const { text } = decodeText(bytes);
    const detected = masking.detector.scanText(text, path);
    const found = search(text);
    const secrets = [...detected, ...found.filter(({ value }) => known.has(value))];
    const edits = [...found, ...detected].map((each) => ({
      ...each,
      text: selected.has(each.value) ? maskFound(each) : '...',
    }));
    return { text: applyEdits(text, edits), secrets: secrets.map(({ start, end }) => text.slice(start, end)) };
  };
  return (path, sample) => {
    const [before, after] = [masked(sample.before, path), masked(sample.after, path)];
    return diffOf(before.text, after.text, remnantMasker(before.secrets));
  };
}

/** A replacement that hits a part of a secret leaves a rest that nothing recognises. */
export function remnantMasker(secrets: readonly string[]): Masker {
  const piecesOf = (text: string): string[] =>
    Array.from({ length: text.length - REMNANT + 1 }, (_, at) => text.slice(at, at + REMNANT));
  const known = new Set(secrets.flatMap(piecesOf));
  return (line) => {
    if (known.size === 0) return line;
    const spans: Span[] = [];
    for (let start = 0; start + REMNANT <= line.length; start++) {
      if (known.has(line.slice(start, start + REMNANT))) spans.push({ start, end: start + REMNANT });
    }
    return applyEdits(
      line,
      mergeSpans(spans).map((span) => ({ ...span, text: '...' })),
    );
  };
}

/** Only the lines that change: what stands near a secret is often the next one. */
async function diffOf(before: string, after: string, maskLine: Masker): Promise<string> {
  const { structuredPatch } = await import('diff');
  const patch = structuredPatch('', '', before, after, '', '', { context: 0, maxEditLength: 2000 });
  const lines = (patch?.hunks ?? []).flatMap(({ oldStart, lines: all }) => {
    const changed = all
      .filter((line) => !line.startsWith('\\'))
      .map((line) => line[0] + maskLine(line.slice(1).replace(/\r$/, '')));
    const from = Math.max(
      0,
      firstDifference(changed[0] ?? '', changed.find((line) => line.startsWith('+')) ?? '') - LINE_WIDTH / 2,
    );
    return [`@@ line ${oldStart} @@`, ...changed.map((line) => shortened(line, from))];
  });
  const more = lines.length > DIFF_LINES ? [`(${lines.length - DIFF_LINES} more lines)`] : [];
  return patch ? [...lines.slice(0, DIFF_LINES), ...more].join('\n') : '(too many changes to show)';
}

function firstDifference(a: string, b: string): number {
  let at = 1;
  while (at < a.length && a[at] === b[at]) at++;
  return at;
}

function shortened(line: string, from: number): string {
  if (line.length <= LINE_WIDTH) return line;
  return `${line[0]}${from > 0 ? '[...]' : ''}${line.slice(from + 1, from + LINE_WIDTH)}${from + LINE_WIDTH < line.length ? '[...]' : ''}`;
}
