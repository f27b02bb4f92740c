import { applyEdits, type Edit, type Span } from '../../text/spans.js';
import type { NumberedHole } from './draft.js';
import type { Hole } from './types.js';

/**
 * Applies the plain edits first, so that each language sees only holes: sorted, apart, and moved to fit.
 * Where the two overlap the hole wins, unless the edit covers more on both counts.
 */
export function separate(
  text: string,
  holes: readonly Hole[],
  plainEdits: readonly Edit[],
): { text: string; numbered: NumberedHole[]; moved: (offset: number) => number } {
  const apart = withoutOverlaps(holes.map((hole, id) => ({ ...hole, id, end: beforeLineEnds(text, hole) })));
  const swallowed = new Set<NumberedHole>();
  const edits: Edit[] = [];
  for (const edit of plainEdits) {
    let { start, end } = edit;
    const touched = overlapping(apart, edit);
    if (touched.some((hole) => hole.start <= start && end <= hole.end)) continue;
    for (const hole of touched) {
      if (hole.start < edit.start) start = hole.end;
      else if (hole.end > edit.end) end = hole.start;
      else swallowed.add(hole);
    }
    edits.push({ start, end, text: edit.text });
  }
  const moved = offsetsAfter(edits);
  const numbered = apart
    .filter((hole) => !swallowed.has(hole))
    .map((hole) => ({ ...hole, start: moved(hole.start), end: moved(hole.start) + hole.end - hole.start }));
  return { text: applyEdits(text, edits), numbered, moved };
}

/** Maps an offset to where it lies once the edits are applied; from inside an edit, to the start of its text. */
export function offsetsAfter(edits: readonly Edit[]): (offset: number) => number {
  let done = 0;
  let growth = 0;
  const isInsert = (edit: Edit): number => (edit.start === edit.end ? 1 : 0);
  const steps = edits
    .toSorted((a, b) => a.start - b.start || isInsert(b) - isInsert(a) || b.end - a.end)
    .map((edit) => {
      const start = Math.max(done, edit.start);
      const added = edit.start >= done ? edit.text.length : 0;
      done = Math.max(done, edit.end);
      growth += added - (done - start);
      return { start, end: done, growth };
    });
  return (offset) => {
    const next = firstIndex(steps.length, (index) => (steps[index] as Span).end > offset);
    return Math.min(offset, steps[next]?.start ?? offset) + (steps[next - 1]?.growth ?? 0);
  };
}

/** Those of the spans, which are sorted and apart, that overlap `span`. */
export function overlapping<T extends Span>(sorted: readonly T[], span: Span): T[] {
  const from = firstIndex(sorted.length, (index) => (sorted[index] as T).end > span.start);
  const to = firstIndex(sorted.length, (index) => (sorted[index] as T).start >= span.end);
  return sorted.slice(from, to);
}

/** The first index below `count` that passes, given that all later ones pass too; else `count`. */
export function firstIndex(count: number, passes: (index: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The text with these spans turned to spaces, so that a pattern sees only code and offsets still hold. */
export function blank(text: string, spans: readonly Span[]): string {
  const spaces = ({ start, end }: Span): string => text.slice(start, end).replace(/[^\r\n]/g, ' ');
  return applyEdits(
    text,
    spans.map((span) => ({ start: span.start, end: span.end, text: spaces(span) })),
  );
}

/** Where a global pattern matches, within a part of the text if one is given. */
export function spansOf(text: string, pattern: RegExp, within: Span = { start: 0, end: text.length }): Span[] {
  return Array.from(text.slice(within.start, within.end).matchAll(pattern), (match) => {
    const start = within.start + match.index;
    return { start, end: start + match[0].length };
  });
}

/** What a sticky pattern matches at exactly this offset, or a global one from there on. */
export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

function beforeLineEnds(text: string, { start, end }: Span): number {
  let at = end;
  while (at > start + 1 && (text[at - 1] === '\n' || text[at - 1] === '\r')) at--;
  return at;
}

function withoutOverlaps(holes: NumberedHole[]): NumberedHole[] {
  const apart: NumberedHole[] = [];
  for (const hole of holes.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    const last = apart.at(-1);
    if (last && hole.start < last.end) last.end = Math.max(last.end, hole.end);
    else if (hole.start < hole.end) apart.push(hole);
  }
  return apart;
}
