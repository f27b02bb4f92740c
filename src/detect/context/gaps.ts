import { endOf } from './surroundings.js';

/** A block that does not close counts as far as it is read. */
const COMMENT =
  /(?:#(?![{[])|\/\/|-- )[^\r\n]{0,400}|\/\*[\s\S]{0,600}?\*\/|<!--[\s\S]{0,600}?-->|(?:\/\*|<!--)[\s\S]{0,600}/y;
const MOST_COMMENTS = 12;

/**
 * Past the space and the comments, of any common language, at an offset. Ask only where no operator can stand, as
 * after a comma or a bracket: in Python, `//` divides.
 */
export function endOfGap(text: string, from: number): number {
  let at = endOf(/\s{0,80}/y, text, from);
  for (let count = 0; count < MOST_COMMENTS && mayOpenComment(text.charCodeAt(at)); count++) {
    const end = endOf(COMMENT, text, at);
    if (end < 0) break;
    at = endOf(/\s{0,80}/y, text, end);
  }
  return at;
}

function mayOpenComment(code: number): boolean {
  return code === 35 || code === 47 || code === 45 || code === 60;
}
