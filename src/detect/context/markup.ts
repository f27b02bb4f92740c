import type { Span } from '../../text/spans.js';
import { noteExtent } from './far-context.js';
import type { Source } from './finder.js';
import type { Name, Reading } from './name.js';
import { endOf, lineAfter, matchAt } from './surroundings.js';

/** `<password>x</password>`, with a namespace, attributes or CDATA. */
export function readElement(source: Source, name: Name): Reading | undefined {
  const { text } = source;
  const before = text[name.start - 1];
  if (before !== '<' && !(before === ':' && /<\w+:$/.test(text.slice(Math.max(0, name.start - 20), name.start))))
    return undefined;
  const attributesEnd = endOf(/(?:\s[^<>]{0,200})?/y, text, name.end);
  noteExtent(source, name.end, attributesEnd);
  const inside = endOf(/(?<!\/)>/y, text, attributesEnd);
  const wrapped = inside < 0 ? -1 : endOf(/\s{0,80}<value>/iy, text, inside);
  const value = inside < 0 ? undefined : readElementText(source, name.end, Math.max(inside, wrapped));
  if (value && (wrapped >= 0 || `${lineAfter(text, text.indexOf('</', value.end), 200)}>`.includes(`${name.text}>`)))
    return { ...value, construct: 'xml-element' };
  const attribute = matchAt(/ value=(["'])([^"'<\r\n]{1,1000})\1/diy, text, name.end)?.indices?.[2];
  return attribute && { start: attribute[0], end: attribute[1], construct: 'xml-attribute' };
}

/** The text from an opening tag's end to the closing tag, if it is one line. The construct opens at `from`. */
export function readElementText(source: Source, from: number, at: number): Span | undefined {
  const { text } = source;
  noteExtent(
    source,
    from,
    endOf(/\s{0,80}(?:<!\[CDATA\[\s{0,60}[^\r\n]{0,503}(?:\s{1,60}\]\]>)?|[^<\r\n]{0,1000})\s{0,80}/y, text, at),
  );
  const found = matchAt(
    /\s{0,80}(?:<!\[CDATA\[\s{0,60}([^\r\n]{1,500}?)\s{0,60}\]\]>|([^<\s][^<\r\n]{0,999}))\s{0,80}<\//dy,
    text,
    at,
  );
  const start = (found?.indices?.[1] ?? found?.indices?.[2])?.[0];
  if (!found || start === undefined) return undefined;
  return { start, end: start + (found[1] ?? (found[2] as string).trimEnd()).length };
}
