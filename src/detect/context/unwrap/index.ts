import type { Source } from '../finder.js';
import type { Name, Reading } from '../name.js';
import { readValueOf } from '../syntaxes.js';
import { piecesOfBlock } from './block.js';
import type { Piece } from './piece.js';
import { piecesOfStatement } from './statement.js';

export function readUnwrapped(source: Source, name: Name): Reading[] {
  const { text, path, place } = source;
  const pieces =
    place.format === 'code'
      ? piecesOfStatement(source, name)
      : place.format === 'settings'
        ? piecesOfBlock(source, name)
        : [];
  const own = pieces.findIndex(({ start, end }) => start <= name.start && name.after <= end);
  if (own < 0) return [];
  let joined = '';
  const shifts = pieces.map(({ start, end, glue }) => {
    const shift = start - joined.length;
    joined += text.slice(start, end) + glue;
    return shift;
  });
  const by = shifts[own] as number;
  const moved = { ...name, start: name.start - by, end: name.end - by, after: name.after - by };
  return [readValueOf({ text: joined, path, place }, moved) ?? []].flat().flatMap((reading) => {
    const index = pieces.findLastIndex(({ start }, each) => start - (shifts[each] as number) <= reading.start);
    const [start, end] = [reading.start + (shifts[index] as number), reading.end + (shifts[index] as number)];
    return end <= (pieces[index] as Piece).end ? { ...reading, start, end } : [];
  });
}
