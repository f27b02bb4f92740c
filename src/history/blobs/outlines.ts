import type { Match } from '../../detect/types.js';

/** A match without a character of the text that it was found in. */
export type Outline = Omit<Match, 'value' | 'name'>;

/** Past this, the outlines take longer to keep and load than the matches take to find. */
const MOST_OUTLINES = 500;

/** Undefined unless each value can be cut from the text again as it is. */
export function outlinesOf(text: string, matches: readonly Match[]): Outline[] | undefined {
  if (matches.length > MOST_OUTLINES || matches.some(({ start, end, value }) => text.slice(start, end) !== value))
    return undefined;
  return matches.map(({ value: _value, name: _name, ...outline }) => outline);
}

export function filledIn(text: string, outlines: readonly Outline[]): Match[] {
  return outlines.map((outline) => ({ ...outline, value: text.slice(outline.start, outline.end) }));
}
