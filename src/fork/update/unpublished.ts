import { splitLines } from '../../text/lines.js';
import { textOf } from '../source/content.js';
import { filesOnDisk } from '../source/files.js';
import type { Project } from '../source/project.js';
import type { Survey } from '../survey/survey.js';

/** The lines and file names of the source that the fork in `root` does not have. Only these can give away something new. */
export function unpublishedTexts(root: string, project: Project, { exclusions, references }: Survey): string[] {
  const inFork = filesOnDisk(root);
  return project.files.flatMap((file) => {
    if (exclusions.byPath(file.path)) return [];
    const copy = inFork(references.replacePath(file.path));
    const [text, published] = [file, copy].map((each) => textOf(each)?.text ?? '') as [string, string];
    if (!copy) return exclusions.byContent(file.path, Buffer.from(text)) ? [] : [file.path, text];
    if (text === published) return [];
    const lines = new Set(splitLines(published));
    return splitLines(text)
      .filter((line) => !lines.has(line))
      .join('\n');
  });
}
