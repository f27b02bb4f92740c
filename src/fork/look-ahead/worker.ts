import { createDetector } from '../../detect/detector.js';
import type { Reader } from '../../look-ahead/worker.js';
import { createReferences } from '../../references/index.js';
import { readContent } from '../source/content.js';
import { filesOnDisk } from '../source/files.js';
import { createHunt } from '../survey/hunt.js';
import type { FilesJob, HuntJob, HuntNote, SurveyJob, SurveyNote } from './index.js';

export async function surveyReader(job: SurveyJob): Promise<Reader<SurveyNote>> {
  const detector = createDetector({ rules: job.rules });
  const references = await createReferences(...job.references);
  return textReader(job, (text, path) => ({
    noMatch: detector.scanText(text, path).length === 0,
    blank: references.isBlank(text, path),
  }));
}

/** Whatever might be a reference counts as a find, and so does a value that is an ordinary word in its place. */
export async function huntReader(job: HuntJob): Promise<Reader<HuntNote>> {
  const references = await createReferences(...job.references);
  let isBlank = true;
  const find = (text: string, path: string): [] => {
    isBlank &&= references.isBlank(text, path);
    return [];
  };
  const hunt = createHunt(job.values, new Set(), { ...references, find });
  return textReader(job, (text, path) => {
    isBlank = true;
    return { barren: hunt(text, path).length === 0 && isBlank };
  });
}

function textReader<Note>({ root, paths }: FilesJob, noteOn: (text: string, path: string) => Note): Reader<Note> {
  const onDisk = filesOnDisk(root);
  return async (index) => {
    const path = paths[index];
    const file = path === undefined ? undefined : onDisk(path);
    if (file?.kind !== 'file') return undefined;
    const { head, decoded } = await readContent(file);
    return decoded && { note: noteOn(decoded.text, file.path), bytes: head };
  };
}
