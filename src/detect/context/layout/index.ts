// The readers know each construct as it is mostly written. Where a person or a formatter has laid one out otherwise,
// with comments, line breaks or more spaces, they get a second look at it in its plain layout.
import type { Span } from '../../../text/spans.js';
import type { Source } from '../finder.js';
import type { Name } from '../name.js';
import { piecesOfBlock } from './block.js';
import { piecesOfCommand } from './command.js';
import type { Piece } from './piece.js';
import { piecesOfStatement } from './statement.js';
import { piecesOfTag } from './tag.js';
import { piecesOfWords } from './words.js';

export { piecesOfLiterals } from './literals.js';
export { piecesOfCommand, piecesOfWords };

/** The plain layouts of what a name may stand in, as far as they differ from the text. */
export function layoutsAround(source: Source, name: Name): (readonly Piece[])[] {
  const { format } = source.place;
  const layouts =
    format === 'code'
      ? [piecesOfStatement(source, name)]
      : [piecesOfTag(source, name), piecesOfCommand(source, name.start)];
  if (format === 'settings') layouts.push(piecesOfBlock(source, name));
  if (format !== 'code' && source.text[name.start - 1] === '-') layouts.push(piecesOfWords(source, name.start));
  return layouts.filter(({ length }) => length > 0);
}

/** Reads at `hit` in the text that the pieces make. The spans that it gives are in the source's own. */
export function readPieces<Found extends Span>(
  { text, path, place }: Source,
  pieces: readonly Piece[],
  hit: number,
  read: (source: Source, hit: number) => Found | Found[] | undefined,
): Found[] {
  if (pieces.length === 0) return [];
  let joined = '';
  const placed = pieces.map((piece) => {
    const shift = piece.start - joined.length;
    joined += text.slice(piece.start, piece.end) + piece.glue;
    return { ...piece, shift };
  });
  // A keyword may start with the space that stands for a gap.
  const own = placed.find(({ start, end }) => start - 1 <= hit && hit < end);
  const finds = (own && read({ text: joined, path, place }, hit - own.shift)) ?? [];
  return (Array.isArray(finds) ? finds : [finds]).flatMap((found) => {
    const piece = placed.find(({ start, end, shift }) => start <= found.start + shift && found.end + shift <= end);
    return piece ? { ...found, start: found.start + piece.shift, end: found.end + piece.shift } : [];
  });
}
