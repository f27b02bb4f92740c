import { lineEnd } from '../../../text/lines.js';
import { noteExtent, noteLookBack } from '../far-context.js';
import type { Source } from '../finder.js';
import type { Name } from '../name.js';
import { endOf, matchAt } from '../surroundings.js';
import { LONGEST_LINE, NO_PIECES, type Piece } from './piece.js';

const LOOK_BACK = 400;
const MOST_ATTRIBUTES = 12;
const ATTRIBUTE = /\s{1,80}(([\w:.-]{1,60})=(?:"[^"<]{0,1000}"|'[^'<]{0,1000}'))/dy;

/** A tag of XML with only the attribute that holds the name, and then the one that holds a value. */
export function piecesOfTag(source: Source, name: Name): readonly Piece[] {
  const { text, path } = source;
  const isTag = text[name.start - 1] === '<';
  // In HTML, `<input name="password" type="submit" value="Change">` is a caption.
  if (!(isTag || (name.quoted && text[name.start - 2] === '=')) || /\.(?:html?|vue|php|erb|twig)$/.test(path))
    return NO_PIECES;
  const before = text.slice(Math.max(0, name.start - LOOK_BACK), name.start);
  const open = name.start - before.length + before.lastIndexOf('<');
  let at = text[open] === '<' ? endOf(/[A-Za-z][\w:.-]{0,60}/y, text, open + 1) : -1;
  if (at < 0) {
    // A change may add the opening of the tag.
    if (/\n[ \t]*[\w:.-]+=["']$/.test(before.slice(-140))) noteLookBack(source, name.start, LOOK_BACK);
    return NO_PIECES;
  }
  const pieces: Piece[] = [{ start: open, end: at, glue: ' ' }];
  for (let count = 0; count < MOST_ATTRIBUTES; count++) {
    const found = matchAt(ATTRIBUTE, text, at);
    const [start, end] = found?.indices?.[1] ?? [];
    if (start === undefined || end === undefined) break;
    if (start < name.start && name.start < end) pieces.splice(1, 0, { start, end, glue: ' ' });
    else if (/(?:^|:)value$/i.test(found?.[2] ?? '')) pieces.push({ start, end, glue: ' ' });
    at = end;
  }
  const close = endOf(/\s{0,80}/y, text, at);
  noteExtent(source, open, Math.max(close, name.start));
  const isPlain = pieces.every(({ end }, index) => (pieces[index + 1]?.start ?? close + 1) === end + 1);
  if (isPlain && !text.slice(open, close).includes('\n')) return NO_PIECES;
  (pieces.at(-1) as Piece).glue = '';
  return [...pieces, { start: close, end: lineEnd(text, close, LONGEST_LINE), glue: '\n' }];
}
