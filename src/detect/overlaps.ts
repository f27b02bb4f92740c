import { CONFIDENCES, SEVERITIES } from '../findings/types.js';
import { contains, overlaps, type Span } from '../text/spans.js';
import { JOINED } from './decode/joints.js';
import type { Match } from './types.js';

/** How a match was made, from the least to the most telling. A `dismissed` one is a format's documented example. */
export const TIERS = { loose: 0, context: 1, dismissed: 2, format: 3, known: 4 } as const;

export interface RankedMatch extends Match {
  tier: number;
}

/** Comparing with more neighbours than this would make a crafted line quadratic. */
const NEIGHBOURS = 50;

/** Keeps the best of the matches that describe the same secret. The winner learns the loser's name and construct. */
export function resolveOverlaps(matches: RankedMatch[]): RankedMatch[] {
  return clusters(matches).flatMap((cluster) => {
    const kept: RankedMatch[] = [];
    for (const match of cluster.sort(bestFirst)) {
      const winner = kept.slice(-NEIGHBOURS).find((other) => supersedes(other, match));
      if (!winner) kept.push(match);
      else {
        if (match.name) winner.name ??= match.name;
        if (match.construct) winner.construct ??= match.construct;
        if (winner.tier === TIERS.known && match.tier === TIERS.format && isSerious(match)) winner.rule = match.rule;
      }
    }
    return kept.sort((a, b) => a.start - b.start);
  });
}

/** Groups of spans that overlap one another, in order. */
export function clusters<Item extends Span>(items: Item[]): Item[][] {
  const groups: Item[][] = [];
  let end = -1;
  for (const item of items.sort((a, b) => a.start - b.start)) {
    if (item.start >= end) groups.push([]);
    groups.at(-1)?.push(item);
    end = Math.max(end, item.end);
  }
  return groups;
}

function bestFirst(a: RankedMatch, b: RankedMatch): number {
  // An escape, or the end of a literal, may have cut the plain find short.
  const mayBeCut = a.tier === TIERS.format || a.encoding === JOINED || b.encoding === JOINED;
  const longer = mayBeCut ? b.value.length - a.value.length : 0;
  const severer = SEVERITIES.indexOf(b.rule.severity) - SEVERITIES.indexOf(a.rule.severity);
  return (
    b.tier - a.tier ||
    Number(isSerious(b)) - Number(isSerious(a)) ||
    longer ||
    (a.encoding?.length ?? 0) - (b.encoding?.length ?? 0) ||
    severer ||
    CONFIDENCES.indexOf(b.confidence) - CONFIDENCES.indexOf(a.confidence) ||
    b.end - b.start - (a.end - a.start)
  );
}

function supersedes(winner: RankedMatch, loser: RankedMatch): boolean {
  if (!overlaps(winner, loser) || winner.category !== loser.category) return false;
  if (winner.value === loser.value) return true;
  if (winner.category !== 'secret') return !winner.encoding !== !loser.encoding && !inRun(winner) && !inRun(loser);
  // One encoded run may hold several secrets, and they all have its span.
  if (inRun(winner) && inRun(loser)) return false;
  if (winner.tier === TIERS.known) return false;
  if (winner.tier === TIERS.dismissed) return contains(winner, loser);
  // A password that merely holds a token is more than that token.
  const uncovered = Math.max(0, winner.start - loser.start) + Math.max(0, loser.end - winner.end);
  return uncovered < 16 || !isSerious(loser) || Boolean(loser.encoding) || /\s|:\/\//.test(loser.value);
}

function inRun({ encoding }: Match): boolean {
  return encoding !== undefined && /base64|hex/.test(encoding);
}

function isSerious({ rule }: Match): boolean {
  return rule.severity !== 'low';
}
