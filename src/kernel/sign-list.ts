/**
 * What a keyword can ask for between itself and the end of its line: one of up to two characters, or that the line may lead
 * to a value that counts beside a weak name (`loops/telling.ts`). There are bits for seven.
 */
export const SIGNS = ['@', '|', '(', ':', '/', `"'`, 'telling'] as const;

export type Sign = (typeof SIGNS)[number];

/** The lowest bit stands for no sign. */
export function bitOf(sign: Sign): number {
  return 2 << SIGNS.indexOf(sign);
}
