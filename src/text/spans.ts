/** Offsets into a string; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

export interface Edit extends Span {
  text: string;
}

export function overlaps(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

/** Whether they overlap, or one ends where the other starts. */
export function touches(a: Span, b: Span): boolean {
  return a.start <= b.end && b.start <= a.end;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** Sorted spans in which those that touch or overlap have become one. */
export function mergeSpans(spans: readonly Span[]): Span[] {
  const merged: Span[] = [];
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return merged;
}

/** Applies edits given in any order. Of two that overlap the first wins, and what the second covers goes too. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const parts: string[] = [];
  let done = 0;
  const insertsFirst = (edit: Edit): number => (edit.end === edit.start ? Number.MAX_SAFE_INTEGER : edit.end);
  for (const edit of edits.toSorted((a, b) => a.start - b.start || insertsFirst(b) - insertsFirst(a))) {
    if (edit.start >= done) parts.push(text.slice(done, edit.start), edit.text);
    done = Math.max(done, edit.end);
  }
  parts.push(text.slice(done));
  return parts.join('');
}
