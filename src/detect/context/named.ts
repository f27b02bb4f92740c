import { type Candidate, defineFinder, type Source } from './finder.js';
import { type Name, nameAround, type Reading } from './name.js';
import { passwordRule, secretRule } from './rules.js';
import { readValueOf } from './syntaxes.js';
import { readUnwrapped } from './unwrap/index.js';

const KEYWORDS =
  'pass pwd psw pword _pw pw: pw= pw" pw\' psk secret token key auth cred salt pepper _pat _pin kennwort wachtwoord senha contrase erlang_cookie sonar.login sonar_login';

/** Values that are known by the name they go with, in whatever syntax joins the two. */
export const namedValueFinder = defineFinder(
  [...KEYWORDS.split(' '), 'pw '],
  [passwordRule, secretRule],
  readNamedValue,
);

function readNamedValue(source: Source, hit: number): Candidate[] | undefined {
  const name = nameAround(source.text, hit);
  if (!name) return undefined;
  const direct = readValueOf(source, name);
  const unwrapped = readUnwrapped(source, name);
  if (!direct && unwrapped.length === 0) return undefined;
  // Of two readings of one value, the later counts.
  return unwrapped.concat(direct ?? []).map((reading) => candidateOf(name, reading));
}

function candidateOf(name: Name, { start, end, construct, doubtful, kind }: Reading): Candidate {
  return {
    start,
    end,
    construct,
    kind: kind ?? name.kind,
    name: name.text,
    byName: true,
    doubtful: name.doubtful || doubtful,
  };
}
