import { copyBlock } from './block.js';
import { kernel } from './index.js';
import { BLOCK_SIZE, KEYWORD_START, KEYWORD_TABLE_COUNT, KEYWORD_TABLE_SIZE, KEYWORD_TABLES } from './layout.js';

const PER_BLOCK = Math.floor(BLOCK_SIZE / (KEYWORD_START + 2));

/** The list that each table was made from. */
const lists: (readonly string[])[] = [];
let made = 0;

/**
 * Where the table of these keywords is, given the bits of the signs that each `needs`. There is room for a few, so it is
 * made anew if others have pushed it out.
 */
export function tableOf(keywords: readonly string[], needs: Uint8Array): number {
  const known = lists.indexOf(keywords);
  if (known >= 0) return KEYWORD_TABLES + known * KEYWORD_TABLE_SIZE;
  const { bytes, loops } = kernel();
  const place = made++ % KEYWORD_TABLE_COUNT;
  const table = KEYWORD_TABLES + place * KEYWORD_TABLE_SIZE;
  if (lists[place]) bytes.fill(0, table, table + KEYWORD_TABLE_SIZE);
  lists[place] = keywords;
  for (let first = 0; first < keywords.length; first += PER_BLOCK) {
    const starts = keywords
      .slice(first, first + PER_BLOCK)
      .map(
        (keyword, index) =>
          String.fromCharCode(needs[first + index] as number, Math.min(keyword.length, KEYWORD_START)) +
          keyword.slice(0, KEYWORD_START),
      )
      .join('');
    loops.addKeywords(table, copyBlock(starts, 0, starts.length));
  }
  return table;
}
