import { type Content, contentOf, openContent } from '../../content/content.js';
import { fsPath } from '../../text/paths.js';

/** A file up to this size is read once and held; a larger one is read piece by piece. */
export const SMALL_BYTES = 4 << 20;

export async function withFile<Result>(path: string, use: (content: Content) => Promise<Result>): Promise<Result> {
  const file = openContent(fsPath(path));
  try {
    return await use(file.size <= SMALL_BYTES ? contentOf(file.read(0, file.size)) : file);
  } finally {
    file.close();
  }
}

/** All of a file that is held, and so cannot change any more. */
export function heldBytes(content: Content): Buffer | undefined {
  return content.size <= SMALL_BYTES ? content.read(0, content.size) : undefined;
}
