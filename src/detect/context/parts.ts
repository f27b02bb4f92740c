import { literalsAfter } from '../decode/joints.js';
import { noteExtent } from './far-context.js';
import type { Source } from './finder.js';
import type { Name, Reading } from './name.js';
import { readJoinedWord } from './shell-words.js';
import { onlyAsks } from './spaced.js';

type Joined = Reading & { joined: string };

/** The name's value, if it is written in parts. `first` is what the readers of whole values have made of it. */
export function readParts(source: Source, name: Name, first: Reading | undefined): Joined | undefined {
  if (source.place.format !== 'code') return readWord(source, name);
  return first && (name.kind === 'password' || name.kind === 'secret') ? readLiterals(source, first) : undefined;
}

/** `NAME="a"b` and `--name "a"b`. */
function readWord(source: Source, name: Name): Joined | undefined {
  const { text } = source;
  const isOption = text.startsWith('--', name.start - 2);
  if (text[name.end] !== '=' && !(isOption && text[name.end] === ' ')) return undefined;
  const word = readJoinedWord(source, name.end + 1);
  if (!word || onlyAsks(text, name)) return undefined;
  return { start: word.start, end: word.end, joined: word.joined, construct: isOption ? 'command-line' : 'assignment' };
}

/** The span stays the first literal's: one that ran on to another kind of quote could not be replaced. */
function readLiterals(source: Source, first: Reading): Joined | undefined {
  const { text, path } = source;
  const rest = text[first.start - 1] === text[first.end] ? literalsAfter(text, first.end, path) : [];
  if (rest.length === 0) return undefined;
  noteExtent(source, first.start, rest.at(-1)?.end ?? first.end);
  const joined = [first, ...rest].map(({ start, end }) => text.slice(start, end)).join('');
  return /\s/.test(joined) ? undefined : { ...first, joined };
}
