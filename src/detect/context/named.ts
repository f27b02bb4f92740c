import type { Finder } from '../types.js';
import { readBranches } from './branches.js';
import type { Candidate, Source } from './finder.js';
import { defineJoiningFinder, type JoinedCandidate } from './joined-values.js';
import { layoutsAround, readPieces } from './layout/index.js';
import { type Name, nameAround, type Reading, STRENGTHENING_WORDS } from './name.js';
import { readParts } from './parts.js';
import { passwordRule, secretRule } from './rules.js';
import { onlyAsks } from './spaced.js';
import { readValueOf } from './syntaxes.js';

const KEYWORDS =
  'pass pwd psw pword _pw pw: pw= pw" pw\' psk secret authtok masterauth keymaterial _pin kennwort wachtwoord senha contrase erlang_cookie sonar.login sonar_login';

/** Values that are known by the name they go with, in whatever syntax joins the two. */
export const namedValueFinder: Finder = {
  ...defineJoiningFinder([...KEYWORDS.split(' '), 'pw '], [passwordRule, secretRule], readNamedValue),
  weak: { keywords: ['token', 'key', 'auth', 'cred', 'salt', 'pepper', '_pat'], strongAfter: STRENGTHENING_WORDS },
};

function readNamedValue(source: Source, hit: number): Candidate[] | undefined {
  const name = nameAround(source.text, hit);
  if (!name) return undefined;
  const direct = readAtName(source, name);
  const layouts = layoutsAround(source, name);
  if (layouts.length === 0) return withParts(source, name, direct);
  const plain = layouts.flatMap((pieces) =>
    readPieces(source, pieces, hit, (joined, at) => readAtName(joined, nameAround(joined.text, at))),
  );
  // Of two readings of one value, the later counts.
  return withParts(source, name, plain.concat(direct ?? []));
}

function withParts(source: Source, name: Name, found: Candidate[] | undefined): Candidate[] | undefined {
  const whole = readParts(source, name, found?.at(-1));
  if (!whole) return found;
  const candidate: JoinedCandidate = { ...candidateOf(name, whole), joined: whole.joined };
  return [...(found ?? []), candidate];
}

function readAtName(source: Source, name: Name | undefined): Candidate[] | undefined {
  if (!name || onlyAsks(source.text, name)) return undefined;
  const readings = readBranches(source, name).concat(readValueOf(source, name) ?? []);
  return readings.length > 0 ? readings.map((reading) => candidateOf(name, reading)) : undefined;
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
