import type { RuleInfo } from '../../rules/define.js';
import { overlaps } from '../../text/spans.js';
import { JOINED } from '../decode/joints.js';
import type { Finder, Match } from '../types.js';
import { type Candidate, defineFinder, judgeAll, type Reader, type Source } from './finder.js';

/** A value that is written in parts. A reader gives it beside whatever it reads of the first part alone. */
export interface JoinedCandidate extends Candidate {
  joined: string;
}

/** As `defineFinder`, for a reader that may give a `JoinedCandidate`. */
export function defineJoiningFinder(keywords: readonly string[], rules: readonly RuleInfo[], read: Reader): Finder {
  let joined: Match[] = [];
  const plain = defineFinder(keywords, rules, (source, hit) => {
    const found = read(source, hit);
    const whole = Array.isArray(found) ? found.find(isJoined) : undefined;
    if (!whole || !Array.isArray(found)) return found;
    const parts = found.filter((other) => !isJoined(other) && overlaps(other, whole));
    const match = judgeJoined(source, whole, parts);
    if (match) joined.push(match);
    return found.filter((other) => !isJoined(other) && !(match && parts.includes(other)));
  });
  return {
    ...plain,
    find: (input) => {
      const matches = plain.find(input);
      if (joined.length === 0) return matches;
      const all = matches.concat(joined);
      joined = [];
      return all;
    },
  };
}

function isJoined(candidate: Candidate): candidate is JoinedCandidate {
  return 'joined' in candidate;
}

/** A part that is a finding by itself stays the value, since baselines hold its fingerprint. The span is the whole's. */
function judgeJoined(source: Source, whole: JoinedCandidate, parts: readonly Candidate[]): Match | undefined {
  const alone = judgeAll(source, parts).at(-1);
  const [judged] = judgeAll(source, [{ ...whole, meaning: whole.joined }]);
  const together = judged && { ...judged, value: whole.joined };
  const match = [alone, together].find((each) => each && each.rule.severity !== 'low') ?? alone ?? together;
  if (!match || match.start < whole.start || match.end > whole.end) return match;
  const { start, end } = whole;
  return source.text.slice(start, end) === match.value ? match : { ...match, start, end, encoding: JOINED };
}
