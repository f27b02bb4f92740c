export interface Position {
  /** From 1. */
  line: number;
  /** From 1. */
  column: number;
}

/** Maps offsets to lines and columns. LF, CRLF and a lone CR each end a line. The index is built on first use. */
export function positionsIn(text: string): (offset: number) => Position {
  let starts: number[] | undefined;
  return (offset) => {
    starts ??= lineStarts(text);
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] as number) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - (starts[low] as number) + 1 };
  };
}

function lineStarts(text: string): number[] {
  const starts = [0];
  const ending = text.includes('\r') ? /\r\n?|\n/g : undefined;
  if (ending) while (ending.test(text)) starts.push(ending.lastIndex);
  else for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return starts;
}

/** Where the line that holds `offset` starts, looking back `limit` characters at most. */
export function lineStart(text: string, offset: number, limit = Number.POSITIVE_INFINITY): number {
  const floor = Math.max(0, offset - limit);
  let at = offset;
  while (at > floor && !isLineEnd(text.charCodeAt(at - 1))) at--;
  return at;
}

/** Where the line that holds `offset` ends, before its line ending, looking ahead `limit` characters at most. */
export function lineEnd(text: string, offset: number, limit = Number.POSITIVE_INFINITY): number {
  const ceiling = Math.min(text.length, offset + limit);
  let at = offset;
  while (at < ceiling && !isLineEnd(text.charCodeAt(at))) at++;
  return at;
}

function isLineEnd(code: number): boolean {
  return code === 10 || code === 13;
}

export function splitLines(text: string): string[] {
  return text.split(/\r\n?|\n/);
}

/** The line ending that new lines in this text should use. */
export function lineEndingOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}
