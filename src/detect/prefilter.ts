import { answerAt, copyBlock } from '../kernel/block.js';
import { kernel } from '../kernel/index.js';
import { tableOf } from '../kernel/keyword-tables.js';
import { BLOCK_SIZE, KEYWORD_START } from '../kernel/layout.js';
import type { Span } from '../text/spans.js';

export type KeywordSearch = (text: string, range: Span, onHit: (keyword: number, offset: number) => void) => void;

/** Blocks overlap, so that the start of a keyword is always whole in one. */
const STEP = BLOCK_SIZE - KEYWORD_START;

/**
 * Finds many keywords in one pass, in any ASCII letter case, in the order of their offsets. The cost of a character
 * does not depend on the number of keywords. Each must have 3 characters or more. `onHit` may not search in its turn.
 */
export function createPrefilter(keywords: readonly string[]): KeywordSearch {
  // The keywords that start with the same three characters form a chain.
  const firsts = new Int32Array(1 << 15);
  const nexts = new Int32Array(keywords.length + 1);
  for (let link = keywords.length; link > 0; link--) {
    const triple = tripleAt(keywords[link - 1] as string, 0);
    nexts[link] = firsts[triple] as number;
    firsts[triple] = link;
  }

  return (text, range, onHit) => {
    const table = tableOf(keywords);
    for (let start = range.start; start < range.end; start += STEP) {
      const length = Math.min(STEP, range.end - start);
      copyBlock(text, start, start + length + KEYWORD_START);
      const count = kernel().loops.listKeywords(table, length);
      for (let index = 0; index < count; index++) {
        const offset = start + answerAt(index);
        if (offset + 3 > text.length) break;
        for (let link = firsts[tripleAt(text, offset)] as number; link > 0; link = nexts[link] as number)
          if (startsWith(text, keywords[link - 1] as string, offset)) onHit(link - 1, offset);
      }
    }
  };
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
