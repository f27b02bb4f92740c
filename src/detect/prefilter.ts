import { answerAt, copyBlock } from '../kernel/block.js';
import { kernel } from '../kernel/index.js';
import { tableOf } from '../kernel/keyword-tables.js';
import { BLOCK_SIZE, KEYWORD_START } from '../kernel/layout.js';
import { LENGTHS_SHIFT } from '../kernel/loops/keywords.js';
import { ALL_SIGNS, ANY_LINE, SIGNS_SHIFT } from '../kernel/loops/signs.js';
import { bitOf, type Sign } from '../kernel/sign-list.js';
import type { Span } from '../text/spans.js';

/** `onHit` may not search in its turn. The `granted` signs count as being on every line. */
export type KeywordSearch = (
  text: string,
  range: Span,
  onHit: (keyword: number, offset: number) => void,
  granted?: readonly Sign[],
) => void;

/** Blocks overlap, so that the start of a keyword is always whole in one. */
const STEP = BLOCK_SIZE - KEYWORD_START;

/**
 * Finds many keywords in one pass, in any ASCII letter case, in the order of their offsets. The cost of a character
 * does not depend on the number of keywords. Each must have 3 characters or more. One that has `signs` may be passed
 * over where none of them stands between its start and the end of its line.
 */
export function createPrefilter(
  keywords: readonly string[],
  signs: readonly (readonly Sign[] | undefined)[] = [],
): KeywordSearch {
  // The keywords that start with the same three characters form a chain.
  const firsts = new Int32Array(1 << 15);
  const nexts = new Int32Array(keywords.length + 1);
  /** The bit of its length and those of its signs, as the kernel answers with them. */
  const wanted = new Int32Array(keywords.length + 1);
  const needs = new Uint8Array(keywords.length);
  for (let link = keywords.length; link > 0; link--) {
    const keyword = keywords[link - 1] as string;
    const asked = signs[link - 1];
    const bits = asked ? bitsOf(asked) : ANY_LINE;
    needs[link - 1] = bits;
    const triple = tripleAt(keyword, 0);
    nexts[link] = firsts[triple] as number;
    firsts[triple] = link;
    const shortBy = keyword.length < KEYWORD_START ? KEYWORD_START - keyword.length : 0;
    wanted[link] = (1 << (LENGTHS_SHIFT + shortBy)) | (bits << SIGNS_SHIFT);
  }

  return (text, range, onHit, granted = []) => {
    const table = tableOf(keywords, needs);
    const given = bitsOf(granted);
    for (let start = range.start; start < range.end; start += STEP) {
      const length = Math.min(STEP, range.end - start);
      copyBlock(text, start, start + length + KEYWORD_START);
      const { loops } = kernel();
      const beyond = start + length < text.length ? ALL_SIGNS : ANY_LINE;
      const count = loops.keepWithSigns(table, loops.listKeywords(table, length), length, given, beyond);
      for (let index = 0; index < count; index++) {
        const answer = answerAt(index);
        const offset = start + (answer & 0xffff);
        if (offset + 3 > text.length) break;
        for (let link = firsts[tripleAt(text, offset)] as number; link > 0; link = nexts[link] as number) {
          const met = answer & (wanted[link] as number);
          if (met >> SIGNS_SHIFT === 0 || met << (32 - SIGNS_SHIFT) === 0) continue;
          if (startsWith(text, keywords[link - 1] as string, offset)) onHit(link - 1, offset);
        }
      }
    }
  };
}

/** After these words, a keyword has the sign `telling` whatever follows. */
export function addStrongWords(words: readonly string[]): void {
  const list = `${words.join(' ')} `;
  kernel().loops.addStrongWords(copyBlock(list, 0, list.length));
}

function bitsOf(signs: readonly Sign[]): number {
  return signs.reduce((bits, sign) => bits | bitOf(sign), 0);
}

function tripleAt(text: string, at: number): number {
  return (text.charCodeAt(at) & 31) | ((text.charCodeAt(at + 1) & 31) << 5) | ((text.charCodeAt(at + 2) & 31) << 10);
}

function startsWith(text: string, keyword: string, offset: number): boolean {
  if (offset + keyword.length > text.length) return false;
  for (let at = keyword.length - 1; at >= 0; at--) {
    const code = text.charCodeAt(offset + at);
    const wanted = keyword.charCodeAt(at);
    if (code === wanted) continue;
    const lower = code | 32;
    if (lower !== (wanted | 32) || lower < 97 || lower > 122) return false;
  }
  return true;
}
