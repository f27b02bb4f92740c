import { lineEnd, lineStart } from '../text/lines.js';
import { mergeSpans, type Span } from '../text/spans.js';

const MARKER = /cleanfork:allow(?:-(start|end))?\b|gitleaks:allow|\bnosecret\b|pragma: ?allowlist secret/g;
/** Far quicker to rule out than the pattern. */
const IN_EACH_MARKER = [':allow', 'nosecret', 'allowlist secret'];

/** The parts of a text that allow comments cover. A block that is never closed covers only its first line. */
export function allowedSpans(text: string): Span[] {
  const spans: Span[] = [];
  if (!IN_EACH_MARKER.some((part) => text.includes(part))) return spans;
  let line: Span = { start: 0, end: 0 };
  let opened: number | undefined;
  for (const marker of text.matchAll(MARKER)) {
    if (marker.index >= line.end) line = { start: lineStart(text, marker.index), end: lineEnd(text, marker.index) };
    if (marker[1] === 'start') opened ??= line.start;
    if (marker[1] !== 'end') spans.push(line);
    else if (opened !== undefined) {
      spans.push({ start: opened, end: line.end });
      opened = undefined;
    }
  }
  return mergeSpans(spans);
}
