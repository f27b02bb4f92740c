/** The signs that a keyword can ask for on its line. There are bits for seven. */
export const SIGNS = ['@', '|', '(', ':', '/', '"', "'"] as const;

export type Sign = (typeof SIGNS)[number];

/** The lowest bit stands for no sign. */
export function bitOf(sign: Sign): number {
  return 2 << SIGNS.indexOf(sign);
}
