import { readArgument, readSetter, readTyped } from './arguments.js';
import { readAssignment } from './assignments.js';
import type { Source } from './finder.js';
import { readElement } from './markup.js';
import type { Name, Reading } from './name.js';
import { readNearby } from './nearby.js';
import { readPair, readParameter } from './pairs.js';
import { readSentence } from './sentences.js';
import { readItems, readTupleAssignment } from './sequences.js';
import { readSpaced } from './spaced.js';

/** A way to join a name and a value. With neither list of signs, it is tried on every name. */
interface Syntax {
  read: (source: Source, name: Name) => Reading | Reading[] | undefined;
  /** It needs one of these to be the first character after the name and its blanks, or else one of `before`. */
  after?: string;
  before?: string;
}

/** The first that reads something counts. A name in quotes is given to all. */
export const SYNTAXES: readonly Syntax[] = [
  { read: readTupleAssignment, after: ':=' },
  // The letters start the types ` string`, ` text` and ` As String`.
  { read: readAssignment, after: ':=!?|<*[]{stA', before: '{' },
  { read: readItems, after: ':=' },
  { read: readSetter, after: '({' },
  { read: readArgument, after: ')]|?.o\r\n', before: '{:' },
  { read: readTyped, after: ':]"\'' },
  { read: readElement, before: '<:' },
  { read: readPair, before: ':=>/\\"\'\r\n' },
  { read: readParameter, after: ':' },
  { read: readSpaced },
  { read: readSentence },
  { read: readNearby },
];

const ALL = 2 ** SYNTAXES.length - 1;
const MOST_BLANKS = 60;
const AFTER = syntaxesBySign('after');
const BEFORE = syntaxesBySign('before');

/** Most names stand in no such syntax, and the signs beside them show that sooner than the patterns would. */
export function readValueOf(source: Source, name: Name): Reading | Reading[] | undefined {
  const { text } = source;
  const possible = name.quoted ? ALL : bySign(AFTER, text, name.end, 1) | bySign(BEFORE, text, name.start - 1, -1);
  for (let index = 0; index < SYNTAXES.length; index++) {
    const readings = possible & (1 << index) ? (SYNTAXES[index] as Syntax).read(source, name) : undefined;
    if (readings) return readings;
  }
  return undefined;
}

function bySign(table: Int32Array, text: string, from: number, step: number): number {
  for (let at = from; at >= 0 && at < text.length && Math.abs(at - from) < MOST_BLANKS; at += step) {
    const code = text.charCodeAt(at);
    if (code !== 32 && code !== 9) return code < table.length ? (table[code] as number) : ALL;
  }
  return ALL;
}

/** For each character of ASCII, a bit for each syntax. A vertical tab and a form feed are space to a pattern. */
function syntaxesBySign(side: 'after' | 'before'): Int32Array {
  const always = SYNTAXES.reduce((bits, { after, before }, index) => (after || before ? bits : bits | (1 << index)), 0);
  const table = new Int32Array(128).fill(always).fill(ALL, 11, 13);
  SYNTAXES.forEach((syntax, index) => {
    for (const sign of Buffer.from(syntax[side] ?? '')) table[sign] = (table[sign] as number) | (1 << index);
  });
  return table;
}
