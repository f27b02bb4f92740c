import { createScanner, type ParseError, parse } from 'jsonc-parser';
import { contains, type Span } from '../../../text/spans.js';
import { ANY_QUOTED, controls, decode, type Escape, UNICODE, valueAt } from '../decode.js';
import { type Draft, type Syntax, WHY } from '../draft.js';
import { overlapping } from '../offsets.js';

export const JSON_ESCAPES: Escape[] = [controls('bfnrt'), UNICODE, ANY_QUOTED];

const LONGEST_ESCAPE = 10;

export const syntax: Syntax = { edit: editJson, findErrors: jsonErrors };

/** Gives each hole that is still open a placeholder. */
export function editJson(draft: Draft, why: string = WHY.noVariables): void {
  const tokens: Span[] = [];
  const scanner = createScanner(draft.text);
  while (scanner.getPosition() < draft.text.length) {
    scanner.scan();
    const token = { start: scanner.getTokenOffset(), end: scanner.getPosition() };
    if (overlapping(draft.holes, token).length > 0) tokens.push(token);
  }
  leaveInTokens(draft, tokens, why, (token) => (token.startsWith("'") ? [] : JSON_ESCAPES));
}

/** For formats whose tokens are strings, comments and bare values: a bare value must get quotes. */
export function leaveInTokens(
  draft: Draft,
  tokens: readonly Span[],
  why: string,
  escapesOf: (token: string) => readonly Escape[],
): void {
  for (const hole of draft.holes) {
    const [token] = overlapping(tokens, hole);
    if (!token || draft.results.has(hole.id)) continue;
    const written = draft.slice(token);
    const quotes = /^(?:"""|'''|["'])/.exec(written)?.[0].length ?? 0;
    if (/^(?:#|\/[/*])/.test(written)) draft.leave(hole, WHY.comment);
    else if (!contains(token, hole)) draft.leave(hole, why);
    else if (quotes === 0) draft.leave(hole, why, JSON.stringify(hole.placeholder), token);
    else {
      const escapes = escapesOf(written);
      const body = nearby(draft.text, hole, { start: token.start + quotes, end: token.end - quotes });
      const text = escapes.length > 0 ? JSON.stringify(hole.placeholder).slice(1, -1) : hole.placeholder;
      draft.leave(hole, why, text, valueAt(decode(draft.text, [body], escapes), hole));
    }
  }
}

export function jsonErrors(text: string): number[] {
  const errors: ParseError[] = [];
  parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  return errors.map(({ offset }) => offset);
}

/** The part of a string, which may be megabytes long, that holds the hole and every escape that it cuts. */
function nearby(text: string, hole: Span, body: Span): Span {
  let start = hole.start;
  while (start > body.start && text.slice(Math.max(0, start - LONGEST_ESCAPE), start).includes('\\')) start--;
  return { start: Math.max(start, body.start), end: Math.min(hole.end + LONGEST_ESCAPE, body.end) };
}
