import { contains, type Span } from '../../../text/spans.js';
import { type Decoded, decode, valueAt } from '../decode.js';
import { type Draft, type NumberedHole, variableOf, WHY } from '../draft.js';
import { overlapping } from '../offsets.js';
import { type Joints, jointsOf } from './joined.js';
import { codeOf, type Language, type Literal, type Run, textsOf } from './literals.js';

interface Piece<L> extends Span {
  literal: L;
  decoded?: Decoded;
}

/** How far from a literal its context is read. */
const REACH = 300;
const JOINED_BY_LINES = /(?:join|implode)\w*\s*\([^"'`]*["']\\n["']|["']\\n["']\s*(?:\.join|\))/i;

/** Sorts the holes into the literals that hold them. A hole that is in none gets its placeholder here. */
export function findRuns<L extends Literal>(draft: Draft, language: Language<L>): Run<L>[] {
  const pieces: Piece<L>[] = language.literals
    .flatMap((literal) => textsOf(literal).map((span) => ({ ...span, literal })))
    .sort((a, b) => a.start - b.start);
  const code = codeOf(draft.text, language);
  const runs = new Map<L, Run<L>>();
  const joints = jointsOf(draft, code, language);
  for (const hole of draft.holes.map(joints.widen)) {
    if (draft.results.has(hole.id)) continue;
    const touched = overlapping(pieces, hole);
    const [first, last] = [touched[0], touched.at(-1)];
    if (!first || !last || !contains({ start: first.literal.start, end: last.literal.end }, hole)) {
      leaveOutside(draft, hole, language.comments);
      continue;
    }
    const values = touched.map((piece) => {
      piece.decoded ??= decode(draft.text, [piece], piece.literal.escapes);
      return valueAt(piece.decoded, hole);
    });
    const cut = [...first.literal.gaps, ...last.literal.gaps].filter((gap) => overlapping([gap], hole).length > 0);
    const span = {
      start: Math.min(...[...values, ...cut].map(({ start }) => start)),
      end: Math.max(...[...values, ...cut].map(({ end }) => end)),
    };
    const separator = cut.length > 0 ? undefined : separatorOf(draft.text, code, touched, joints);
    const value = values.map((part) => part.value).join(separator);
    const mismatched = openOf(draft, first.literal) !== openOf(draft, last.literal);
    const unjoinable = separator === undefined || (mismatched && span.end < last.literal.body.end);
    const why = unjoinable ? WHY.notString : draft.obstacle(hole, value);
    if (why) {
      // With other quotes at the far end, both literals must stay.
      const bridge = mismatched
        ? draft.slice({ start: first.literal.body.end, end: touched[1]?.literal.start ?? 0 })
        : '';
      draft.leave(hole, why, hole.placeholder + (bridge && bridge + openOf(draft, last.literal)), span);
      continue;
    }
    const run = runs.get(first.literal) ?? startRun(draft, first.literal);
    run.slots.push({
      ...span,
      hole,
      value,
      variable: variableOf(hole),
      otherwise: hole.fallback ? hole.placeholder : '',
    });
    run.end = last.literal.end;
    run.body.end = last.literal.body.end;
    run.whole = contains(span, run.body);
    run.before = code.slice(Math.max(0, run.start - REACH), run.start);
    run.after = code.slice(run.end, run.end + REACH);
    runs.set(first.literal, run).set(last.literal, run);
  }
  return [...new Set(runs.values())];
}

function startRun<L extends Literal>(draft: Draft, literal: L): Run<L> {
  const { start, end, body } = literal;
  const quotes = { open: openOf(draft, literal), close: draft.slice({ start: body.end, end }) };
  return { start, end, body: { ...body }, literal, ...quotes, slots: [], whole: false, before: '', after: '' };
}

function openOf(draft: Draft, { start, body }: Literal): string {
  return draft.slice({ start, end: body.start });
}

/** What stands between the values of these literals at run time, if the code makes one string of them. */
function separatorOf<L extends Literal>(
  text: string,
  code: string,
  pieces: readonly Piece<L>[],
  { join }: Joints<L>,
): string | undefined {
  const literals = pieces.map(({ literal }) => literal);
  const between = literals.slice(1).map((literal, index) => code.slice(literals[index]?.end, literal.start).trim());
  if (literals.slice(1, -1).some(({ gaps }) => gaps.length > 0)) return undefined;
  if (literals.slice(1).every((literal, index) => join(literals[index] as L, literal))) return '';
  const [start, end] = [literals[0]?.start ?? 0, literals.at(-1)?.end ?? 0];
  const around = `${text.slice(Math.max(0, start - 80), start)} ${text.slice(end, end + 80)}`;
  return between.every((joint) => joint === ',') && JOINED_BY_LINES.test(around) ? '\n' : undefined;
}

function leaveOutside(draft: Draft, hole: NumberedHole, comments: readonly Span[]): void {
  if (overlapping(comments, hole).length > 0) draft.leave(hole, WHY.comment);
  else draft.leave(hole, WHY.notString, /^\d+$/.test(draft.slice(hole)) ? '0' : hole.placeholder);
}
