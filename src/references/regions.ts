import type { Span } from '../text/spans.js';

export interface Region extends Span {
  type: 'string' | 'comment' | 'sample' | 'script';
}

/** The fenced blocks, code spans and scripts of prose, in order. */
export function sampleRegions(text: string): Region[] {
  const opener = /```|~~~|`[^`\r\n]{1,400}`|<(pre|code|script|style)\b/g;
  const regions: Region[] = [];
  for (let open = opener.exec(text); open; open = opener.exec(text)) {
    if (open[1] || /^(?:```|~~~)$/.test(open[0])) {
      const close = text.indexOf(open[1] ? `</${open[1]}` : open[0], opener.lastIndex);
      opener.lastIndex = close < 0 ? text.length : close + 3;
    }
    regions.push({ start: open.index, end: opener.lastIndex, type: open[1] === 'script' ? 'script' : 'sample' });
  }
  return regions;
}

/** The span that holds `offset`, among sorted spans that do not overlap. */
export function spanAt<Item extends Span>(spans: readonly Item[], offset: number): Item | undefined {
  let low = 0;
  let high = spans.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((spans[middle] as Item).end <= offset) low = middle + 1;
    else high = middle;
  }
  const span = spans[low];
  return span && span.start <= offset ? span : undefined;
}
