import { answerAt } from '../../kernel/block.js';
import { kernel } from '../../kernel/index.js';
import { remembered } from '../../remembered.js';
import type { Span } from '../../text/spans.js';
import type { Blob } from './delta-forest.js';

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

  /** The parts of the windows that hold a passage not yet cleared under this name. */
  unseen({ bytes }: Blob, windows: readonly Span[], name: string, reach: number): Span[] {
    const { loops } = kernel();
    const origin = bytes.byteOffset;
    const spans: Span[] = [];
    loops.beginPassages(this.ownerOf(name));
    for (const { start, end } of windows) {
      const count = loops.listUnseen(origin + start, origin + end, reach, end === bytes.length);
      for (let index = 0; index < count; index++)
        spans.push({ start: answerAt(2 * index) - origin, end: answerAt(2 * index + 1) - origin });
    }
    return spans;
  }

  /** Nothing was found in what `unseen` gave last. */
  clear(): void {
    kernel().loops.clearPassages();
  }
}
