import type { Config } from '../../config/types.js';
import { scanContent } from '../../content/scan-content.js';
import { createDetector } from '../../detect/detector.js';
import { isEnvFile } from '../../detect/files/env-names.js';
import type { Detector } from '../../detect/types.js';
import { type EnvRead, findEnvReads } from '../../env/usage.js';
import { dropPrivatePassages, type References } from '../../references/index.js';
import { type NoteOn, type SurveyNote, surveyAhead } from '../look-ahead/index.js';
import type { Pace } from '../pace.js';
import { readContent } from '../source/content.js';
import { type ProjectFile, withContent } from '../source/files.js';
import type { Project } from '../source/project.js';
import { unreadWarning } from '../source/unread.js';
import type { Warning } from '../types.js';
import { type Assignments, learnAssignments } from './assignments.js';
import { byPrecedence, type EnvFile, readEnvFile } from './env-files.js';
import { createExclusions, type Exclusions } from './exclusions.js';
import { createHunt, type Hunt, huntedValues } from './hunt.js';
import { learnOwnNames, type OwnNames } from './own-names.js';
import { projectWords } from './project-words.js';
import { mayBeReal, SecretCatalog } from './secrets.js';
import { soleCredential } from './sole-credential.js';

/** What reading the whole project once has shown. No file is changed before this is known. */
export interface Survey {
  detector: Detector;
  references: References;
  secrets: SecretCatalog;
  exclusions: Exclusions;
  /** The values that are sought everywhere. */
  hunted: string[];
  hunt: Hunt;
  /** Of the present project, by precedence. */
  envFiles: EnvFile[];
  reads: (EnvRead & { path: string })[];
  ownNames: OwnNames;
  assignments: Assignments;
  /** Files in which the detector finds nothing, so that it need not read them again. */
  quiet: Set<ProjectFile>;
  /** Likewise, files with no internal reference. */
  plain: Set<ProjectFile>;
  /** For the .env files whose settings could not be read, by their paths in the source. */
  warnings: Warning[];
}

export interface Surveyed {
  project: Project;
  /** The earlier versions of its files, when the history is published too. */
  past: readonly ProjectFile[];
  messages: Iterable<string>;
  config: Config;
  references: References;
}

type Role = 'present' | 'past' | 'local' | 'outer';

/** A file that stays behind is read for its secrets up to this size. */
const LEFT_BEHIND_BYTES = 1 << 20;

export async function surveyProject(
  { project, past, messages, config, references }: Surveyed,
  pace: Pace,
): Promise<Survey> {
  const paths = [...new Set([...project.files, ...past].map(({ path }) => path))];
  const survey: Survey = {
    detector: createDetector({ rules: config.rules }),
    references,
    secrets: new SecretCatalog(config.allow),
    exclusions: createExclusions(paths, config, project.root),
    hunted: [],
    hunt: () => [],
    envFiles: [],
    reads: [],
    ownNames: new Map(),
    assignments: new Map(),
    quiet: new Set(),
    plain: new Set(),
    warnings: [],
  };
  const groups: [Role, readonly ProjectFile[]][] = [
    ['present', project.files],
    ['local', project.local],
    ['outer', project.outer],
    ['past', past],
  ];
  const total = groups.reduce((sum, [, files]) => sum + files.length, 0);
  let done = 0;
  const ahead = surveyAhead(project, survey, config.rules);
  try {
    for (const [role, files] of groups) {
      for (const [index, file] of files.entries()) {
        await pace('Reading the source', done++, total);
        await surveyFile(survey, file, role, (bytes) => (role === 'present' ? ahead?.noteOn(index, bytes) : undefined));
      }
    }
  } finally {
    ahead?.stop();
  }
  for (const message of messages) {
    references.observe(message, '');
    await survey.secrets.learn(survey.detector.scanText(message, ''), '');
  }
  await survey.secrets.learn(survey.detector.scanText(paths.join('\n'), '').filter(isOfProvider), '');
  survey.envFiles.sort(byPrecedence);
  return survey;
}

/** Once all secrets are known, settles which of them are sought everywhere. */
export function startHunt(survey: Survey, files: readonly ProjectFile[]): void {
  const values = huntedValues(survey.secrets.all());
  const published = files.filter(({ path }) => !survey.exclusions.byPath(path));
  const { names, nouns } = projectWords(values, published, survey.envFiles);
  survey.hunted = values.filter((value) => !names.has(value));
  survey.hunt = createHunt(survey.hunted, nouns, survey.references);
}

async function surveyFile(survey: Survey, file: ProjectFile, role: Role, noteOn: NoteOn<SurveyNote>): Promise<void> {
  const { path } = file;
  const { detector, secrets, references, exclusions } = survey;
  const excluded = exclusions.byPath(path);
  const leftBehind = role === 'local' || role === 'outer' || excluded !== undefined;
  if (!leftBehind) references.observe(file.kind === 'link' ? `${path}\n${file.bytes()}` : path, '');
  if (file.kind !== 'file' || excluded?.foreign) return;
  const tellUnread = (why: string): void => {
    if (role !== 'past' && isEnvFile(path)) survey.warnings.push(unreadWarning(path, why));
  };
  if (leftBehind && file.size > LEFT_BEHIND_BYTES) return tellUnread('it is over 1 MB');

  const content = await readContent(file).catch((error) =>
    leftBehind && !isEnvFile(path) ? undefined : Promise.reject(error),
  );
  if (!content) return;
  const text = content.decoded?.text;
  if (text === undefined) {
    tellUnread('it is not text');
    return surveyOpaque(survey, file);
  }

  const note = noteOn(content.head);
  const matches = note?.noMatch ? [] : detector.scanText(text, path);
  if (!matches.some(mayBeReal)) survey.quiet.add(file);
  const dangerous = exclusions.byContent(path, content.head) !== undefined;
  if (isEnvFile(path)) {
    const envFile = readEnvFile(text, path, matches);
    await secrets.learn(envFile.secrets, path);
    if (role === 'present' || (role === 'local' && !envFile.example)) survey.envFiles.push(envFile);
  } else if (dangerous || excluded?.private) await secrets.learn(soleCredential(text, path, matches), path);
  await secrets.learn(matches, path, text);
  if (leftBehind || dangerous) return;
  // The path of a blank text still has something to tell.
  if (!references.observe(note?.blank ? '' : text, path)) survey.plain.add(file);
  if (role !== 'present') return;
  const published = dropPrivatePassages(text, path).text;
  for (const read of findEnvReads(published, path)) survey.reads.push({ ...read, path });
  learnOwnNames(survey.ownNames, published, path);
  learnAssignments(survey.assignments, published, path);
}

async function surveyOpaque({ detector, secrets, quiet }: Survey, file: ProjectFile): Promise<void> {
  const { hits, unread } = await withContent(file, (content) => scanContent(detector, content, file.path));
  if (!hits.some(mayBeReal) && unread.length === 0) quiet.add(file);
  await secrets.learn(hits, file.path);
}

function isOfProvider({ rule }: { rule: { provider: string } }): boolean {
  return rule.provider !== 'Generic';
}
