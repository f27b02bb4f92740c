// A history scan searches only the lines around a change. What is here tells it when those are too few.
import { lineEnd } from '../../text/lines.js';
import { type Evidence, type Grade, grade } from '../judge/grade.js';
import type { Place } from '../judge/place.js';
import type { Source } from './finder.js';
import {
  hasLongDocumentation,
  isInDocumentedSample,
  isInStarredComment,
  LONGEST_DOCUMENTATION,
} from './surroundings.js';

/** A history scan reads `around` a change. What ends within `below`, which is less, is whole in that. */
interface Reach {
  around: number;
  below: number;
}

/** In code and prose, what makes a value a secret is on its line or the few beside it. */
const NEAR: Reach = { around: 160, below: 150 };
/** In settings, a block of fields may stand between a name and its value. */
const BLOCK: Reach = { around: 1024, below: 1000 };

export function reachIn({ format }: Place): Reach {
  return format === 'settings' ? BLOCK : NEAR;
}

/**
 * For a reader that has followed its construct from `start` to `end`. It calls this before it knows whether the rest is
 * there, and whether there is a value: a change may add either. A change elsewhere is taken to leave the construct
 * as it is, so a reader that goes on calls this again.
 */
export function noteExtent({ text, place, onFarSign }: Source, start: number, end: number): void {
  if (!onFarSign) return;
  const { below } = reachIn(place);
  if (end - start > below && end > lineEnd(text, start, end - start) + below) onFarSign({ start, end });
}

/** For a reader that has looked at the `length` characters above `at`, which a part of a file may lack. */
export function noteLookBack({ onFarSign }: Pick<Source, 'onFarSign'>, at: number, length: number): void {
  onFarSign?.({ start: Math.max(0, at - length), end: at });
}

/**
 * Grades the value at `start`. Whether it stands in a docstring or under `@example` shows only far above it, which a
 * part of a file may lack or get wrong. So `onFarSign` is told if the other answer would give another severity.
 */
export function gradeInContext(
  { text, path, onFarSign }: Source,
  start: number,
  evidence: Evidence,
): Grade | undefined {
  const { place, inExample } = evidence;
  const others: Evidence[] = [];
  let own = evidence;
  if (place.format === 'code' && !place.sample && isInStarredComment(text, start)) {
    const sample = { ...evidence, place: { ...place, sample: true } };
    if (isInDocumentedSample(text, start)) own = sample;
    others.push(own === sample ? evidence : sample);
  }
  if (!onFarSign) return grade(own);
  let isAsked = false;
  const verdict = grade({
    ...own,
    inExample: () => {
      isAsked = true;
      return inExample();
    },
  });
  if (isAsked && hasLongDocumentation(path)) others.push({ ...own, inExample: () => !inExample() });
  if (others.some((other) => severityOf(grade(other)) !== severityOf(verdict)))
    noteLookBack({ onFarSign }, start, LONGEST_DOCUMENTATION);
  return verdict;
}

function severityOf(verdict: Grade | undefined): Grade['severity'] {
  return verdict?.severity ?? 'low';
}
