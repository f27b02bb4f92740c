import type { Detector, Match } from '../detect/types.js';
import { applyEdits, mergeSpans, overlaps, type Span } from '../text/spans.js';
import { byLiteral, joinedTo } from './joined.js';

const MOST_ROUNDS = 16;

/**
 * A detector that also gives what would be left of a secret once its matches are replaced: the literals that are joined
 * to one, and whatever a scan of the result would find. `goes` tells which matches are to be replaced.
 */
export function thoroughDetector(detector: Detector, replacement: string, goes: (match: Match) => boolean): Detector {
  return {
    scanText: (text, path, ranges, onLimit) => {
      const all = detector.scanText(text, path, ranges, onLimit).flatMap((match) => byLiteral(match, text, path));
      for (let fresh = all.filter(goes), round = 1; fresh.length > 0; round++) {
        if (round > MOST_ROUNDS) {
          onLimit?.(`a scan still finds a secret after ${MOST_ROUNDS} rounds of replacing; edit it by hand`);
          break;
        }
        for (const match of fresh)
          all.push(...joinedTo(match, text, path).filter((part) => !overlaps(part, match) || part.end > match.end));
        fresh = laidBare(detector, text, path, mergeSpans(all.filter(goes)), replacement).filter(goes);
        for (const match of fresh) all.push(match);
      }
      return all.sort((a, b) => a.start - b.start);
    },
  };
}

/** What a scan finds once the cuts are replaced, with offsets into the text as it is. */
function laidBare(detector: Detector, text: string, path: string, cuts: readonly Span[], replacement: string): Match[] {
  const edits = cuts.map((cut) => ({ ...cut, text: replacement }));
  const matches = detector.scanText(applyEdits(text, edits), path);
  // Each replacement's place in the new text.
  let shift = 0;
  const placed = cuts.map((cut) => {
    const start = cut.start - shift;
    shift += cut.end - cut.start - replacement.length;
    return { cut, start, end: start + replacement.length };
  });
  let next = 0;
  return matches.flatMap((match) => {
    while ((placed[next]?.start ?? match.end) <= match.start) next++;
    let past = next;
    while ((placed[past]?.start ?? match.end) < match.end) past++;
    const [first, last] = [placed[next - 1], placed[past - 1]];
    // The replacement may look like a secret itself.
    if (first && match.end <= first.end) return [];
    const start =
      first && match.start < first.end ? first.cut.start : match.start + (first ? first.cut.end - first.end : 0);
    const end = last ? last.cut.end + Math.max(0, match.end - last.end) : match.end;
    return { ...match, start, end };
  });
}
