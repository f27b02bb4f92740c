import { spansAt } from '../../kernel/block.js';
import { kernel } from '../../kernel/index.js';
import { ANSWERS, GATHERED } from '../../kernel/layout.js';
import { remembered } from '../../remembered.js';
import { decodeText } from '../../text/encoding.js';
import type { Span } from '../../text/spans.js';
import type { Blob } from './delta-forest.js';
import { linesAround } from './offsets.js';

/** As the kernel joins them. */
export const BETWEEN_PARTS = '\n\n';

/** All scans of a thread share the kernel's table, so a number is never given out twice. */
let lastOwner = 0;

/**
 * Remembers the passages in which nothing was found. A passage is a line and the `reach` bytes of lines after it, so
 * whatever makes a match lies within one. Most of any version is passages of other versions.
 */
export class Passages {
  private readonly ownerOf = remembered(() => ++lastOwner, 100_000);

  constructor() {
    // Chosen anew by each process, so that no file can be written to collide with another.
    if (lastOwner === 0) kernel().loops.seedPassages((Math.random() * 2 ** 32) | 0, (Math.random() * 2 ** 32) | 0);
  }

  /** The parts of the marked windows that hold a passage not yet cleared under this name; undefined if none do. */
  unseen(blob: Blob, windows: number, name: string, reach: number): string | undefined {
    const { loops, bytes: memory } = kernel();
    const count = this.list(blob, windows, name, reach);
    if (count === 0) return undefined;
    const text = memory.toString('utf8', GATHERED, loops.gatherParts(count));
    if (!text.includes('\ufffd') && !text.includes('\ufeff')) return text;
    return spansAt(ANSWERS, count, 0)
      .map(({ start, end }) => decodeText(memory.subarray(start, end)).text)
      .join(BETWEEN_PARTS);
  }

  /** Nothing was found in what `unseen` gave last. */
  clear(): void {
    kernel().loops.clearPassages();
  }

  /** As `unseen`, but gives where the parts are in the blob. */
  unseenSpans(blob: Blob, windows: number, name: string, reach: number): Span[] {
    return spansAt(ANSWERS, this.list(blob, windows, name, reach), blob.bytes.byteOffset);
  }

  /** Nothing was found in these parts of a blob, but on the lines of the `places`. */
  clearBeside(blob: Blob, parts: readonly Span[], places: readonly Span[], name: string, reach: number): void {
    const { bytes } = blob;
    const busy = linesAround(bytes, places, 0);
    const clearLines = (start: number, end: number): void => {
      if (start >= end) return;
      this.list(blob, kernel().loops.markWhole(bytes.byteOffset + start, bytes.byteOffset + end), name, reach);
      this.clear();
    };
    let next = 0;
    for (const part of parts) {
      let { start } = part;
      for (let lines = busy[next]; lines && lines.start <= part.end; lines = busy[++next]) {
        clearLines(start, lines.start - 1);
        start = Math.max(start, lines.end + 1);
        if (lines.end > part.end) break;
      }
      clearLines(start, part.end);
    }
  }

  /** Has the kernel list the unseen parts, which `clear` then goes by, and gives their number. */
  private list({ bytes }: Blob, windows: number, name: string, reach: number): number {
    return kernel().loops.listUnseen(this.ownerOf(name), windows, reach, bytes.byteOffset + bytes.length);
  }
}

/** Has the kernel mark the parts of a blob in which a match can differ from its base's, and gives their number. */
export function markWindows({ bytes, pieces, baseSize }: Blob, hasBase: boolean, reach: number): number {
  const { loops } = kernel();
  const start = bytes.byteOffset;
  const end = start + bytes.length;
  return hasBase ? loops.markWindows(pieces, baseSize, start, end, reach) : loops.markWhole(start, end);
}
