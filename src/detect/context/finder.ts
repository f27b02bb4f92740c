import { isVendorExample } from '../../rules/checks/vendor-examples.js';
import type { RuleInfo } from '../../rules/define.js';
import type { Span } from '../../text/spans.js';
import type { NameKind } from '../judge/names.js';
import { type Place, placeOf } from '../judge/place.js';
import type { Finder, FinderInput, Match, OnFarSign } from '../types.js';
import { gradeInContext, noteExtent, noteLookBack } from './far-context.js';
import { readFormatArgument } from './format-strings.js';
import { credentialVariable, readHoleLiteral } from './holes.js';
import { passwordRule, secretRule } from './rules.js';
import { endOf, isInComment, isInDocumentation, isNearLogin } from './surroundings.js';

export interface Source {
  text: string;
  path: string;
  place: Place;
  onFarSign?: OnFarSign;
}

/** A value in a place where credentials stand, before it is judged. */
export interface Candidate extends Span {
  construct: string;
  kind: NameKind;
  name?: string;
  /** Only its name makes it a candidate, so it may be a caption or the name of a field. */
  byName?: boolean;
  doubtful?: boolean;
  /** It looks like an example wherever it stands, as `user:pass@example.com` does. */
  illustrative?: boolean;
  /** The construct names an account, so none need be looked for around it. */
  isLogin?: boolean;
  /** By default the one that suits `kind`. */
  rule?: RuleInfo;
  /** What to judge in place of the text as written, such as the password inside a Basic header. */
  meaning?: string;
}

const FORMAT_ARGUMENT = 'format-argument';
const LONGEST_SEALED = 20_000;

/** Reads the construct at a keyword. */
export type Reader = (source: Source, hit: number) => Candidate | Candidate[] | undefined;

export function defineFinder(
  keywords: readonly string[],
  rules: readonly RuleInfo[],
  read: Reader,
  signs?: Finder['signs'],
): Finder {
  return { keywords, signs, rules, find: (input) => findWith(read, input) };
}

function findWith(read: Reader, { text, path, hits, onFarSign }: FinderInput): Match[] {
  const source = sourceOf(text, path, onFarSign);
  const matches = new Map<number, Match>();
  let done = 0;
  for (const hit of hits) {
    if (hit < done) continue;
    done = hit + 1;
    const found = read(source, hit);
    if (!found) continue;
    const candidates = Array.isArray(found) ? found : [found];
    noteExtent(source, Math.min(hit, candidates[0]?.start ?? hit), Math.max(hit, candidates.at(-1)?.start ?? hit));
    for (const match of judgeAll(source, candidates)) {
      matches.set(match.start, match);
      // A keyword inside a value that was just reported starts nothing new.
      if (match.start - hit < 100 && match.construct !== FORMAT_ARGUMENT) done = Math.max(done, match.end);
    }
  }
  return [...matches.values()];
}

export function sourceOf(text: string, path: string, onFarSign?: OnFarSign): Source {
  return { text, path, place: placeOf(path, text), onFarSign };
}

export function judgeAll(source: Source, candidates: readonly Candidate[]): Match[] {
  const { text, place } = source;
  const matches: Match[] = [];
  for (const written of candidates) {
    const candidate = followHole(source, written);
    const { end, construct, kind, name, byName, doubtful, illustrative, isLogin, rule, meaning } = candidate;
    // Spring, Dovecot and LDAP servers mark a password that is not hashed.
    const start = Math.max(candidate.start, endOf(/\{(?:noop|plain|clear(?:text)?)\}(?=\w)/iy, text, candidate.start));
    // In a shell, backticks run a command.
    if (place.format === 'shell' && text[start - 1] === '`') continue;
    const value = text.slice(start, end);
    const verdict = gradeInContext(source, start, {
      value: meaning ?? value,
      kind,
      place,
      name: byName ? name : undefined,
      doubtful,
      isField: () => /["']: ?[a-z]?\\?["']$/.test(text.slice(Math.max(0, start - 6), start)),
      inComment: () => isInComment(text, start),
      inExample: () => illustrative || isInExample(source, start, end, name),
      nearLogin: () => isLogin || isNearLogin(text, start, end),
    });
    if (!verdict || isVendorExample(value) || isSealed(source, start, end)) continue;
    const { severity, confidence } = verdict;
    const base = rule ?? (kind === 'password' ? passwordRule : secretRule);
    matches.push({ start, end, value, rule: { ...base, severity }, category: 'secret', confidence, construct, name });
  }
  return matches;
}

/** Where a hole stands for the credential, the literal that fills it is the candidate. */
function followHole(source: Source, candidate: Candidate): Candidate {
  const literal = readHoleLiteral(source, candidate.start);
  const value = literal ?? readFormatArgument(source, candidate);
  if (!value) return candidate;
  const filled = { ...candidate, start: value.start, end: value.end, meaning: undefined };
  if (literal) {
    const variable = credentialVariable(source.text, candidate.start);
    return { ...filled, construct: 'default-value', ...(variable && { ...variable, byName: true, doubtful: false }) };
  }
  // `"password: %s"` is as often a message.
  return { ...filled, construct: FORMAT_ARGUMENT, doubtful: candidate.doubtful || candidate.byName };
}

/** The ciphertext of a SealedSecret, which starts with the size of its RSA block. */
function isSealed(source: Source, start: number, end: number): boolean {
  const { text } = source;
  if (end - start <= 200 || !text.startsWith('Ag', start)) return false;
  noteLookBack(source, start, LONGEST_SEALED);
  return text.slice(Math.max(0, start - LONGEST_SEALED), start).includes('encryptedData');
}

/** In prose, a quoted value is part of a code sample, unless it sets a variable or the page is a program itself. */
function isInExample({ text, path, place }: Source, start: number, end: number, name = ''): boolean {
  if (place.format !== 'prose') return isInDocumentation(text, path, start);
  return /["']/.test(text.charAt(end)) && !/^[A-Z\d_]+$/.test(name) && !/\.html?$/.test(path);
}
