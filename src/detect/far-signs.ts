import { createPrefilter, type KeywordSearch } from './prefilter.js';

/** What bears on text at any distance, and is no finder's to report: gzip and zip in base64, and a block that is allowed. */
export const FAR_KEYWORDS = ['H4sI', 'UEsDB', 'k:allow-'];

let findKeywords: KeywordSearch | undefined;

export function holdsFarSign(text: string): boolean {
  let holds = false;
  findKeywords ??= createPrefilter(FAR_KEYWORDS);
  findKeywords(text, { start: 0, end: text.length }, () => {
    holds = true;
  });
  return holds;
}
