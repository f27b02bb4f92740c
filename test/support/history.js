import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { folder } from './project.js';

export const scanHistory = (project, ...args) => project.cleanfork(['scan', '--history', '--format', 'json', ...args]);

/** The finding for a value, from a scan with `--reveal`. */
export const findingOf = (result, value) => result.json.findings.find((finding) => finding.value === value);

export const applyRewrite = (project, ...args) =>
  project.cleanfork(['rewrite', '--apply', '--yes', '--format', 'json', ...args]);

/** A file outside any repository, for `--replace-text` or `--mailmap`. */
export const listFile = (...lines) => folder({ list: `${lines.join('\n')}\n` }).path('list');

/** git with bytes in and out. */
export const rawGit = (project, args, input, env) =>
  execFileSync('git', args, {
    cwd: project.dir,
    input,
    maxBuffer: 1 << 30,
    stdio: 'pipe',
    env: { ...process.env, ...env },
  });

export const writeObject = (project, type, content) =>
  rawGit(project, ['hash-object', '-w', '--literally', '-t', type, '--stdin'], content).toString().trim();

/** Every object in the store, reachable or not. */
export const allObjects = (project) =>
  rawGit(project, ['cat-file', '--batch-all-objects', '--batch']).toString('latin1');

/** The refs, HEAD and the stash list. */
export const refsOf = (project) =>
  [
    project.git('show-ref', '--head'),
    project.git('log', '-g', '--ignore-missing', '--date=raw', '--format=%H %gd %gs', 'refs/stash'),
  ].join('\n');

/** Each file under a folder, with a hash of its content. */
export function snapshot(dir) {
  const files = readdirSync(dir, { recursive: true }).filter((name) => statSync(join(dir, name)).isFile());
  return Object.fromEntries(
    files.map((name) => [
      name,
      createHash('md5')
        .update(readFileSync(join(dir, name)))
        .digest('hex'),
    ]),
  );
}

/** Numbers from 0 up to a limit, the same for the same seed. */
export function seeded(seed) {
  let calls = 0;
  return (limit) => createHash('md5').update(`${seed} ${calls++}`).digest().readUInt32BE() % limit;
}

/** Makes commits quickly. Each is `{ ref, parents (indexes), files (null deletes), message, author, time, tag }`. */
export function importCommits(project, commits) {
  const data = (text) => [`data ${Buffer.byteLength(text)}\n`, text, '\n'];
  const stream = commits.map((commit, index) => {
    const { ref = 'refs/heads/main', parents = index > 0 ? [index - 1] : [], files = {}, tag } = commit;
    const who = `${commit.author ?? 'Test <test@example.com>'} ${commit.time ?? 1_600_000_000 + index * 60} +0130`;
    return [
      `commit ${ref}\nmark :${index + 1}\nauthor ${who}\ncommitter ${who}\n`,
      data(commit.message ?? `Change ${index}\n`),
      ...parents.map((parent, order) => `${order === 0 ? 'from' : 'merge'} :${parent + 1}\n`),
      ...Object.entries(files).map(([path, text]) =>
        text === null ? `D ${path}\n` : [`M ${path.endsWith('.sh') ? 755 : 644} inline ${path}\n`, data(text)],
      ),
      tag ? [`tag ${tag}\nfrom :${index + 1}\ntagger ${who}\n`, data(`Release ${tag}\n`)] : '',
    ];
  });
  rawGit(
    project,
    ['fast-import', '--quiet', '--force'],
    Buffer.concat(stream.flat(3).map((part) => Buffer.from(part))),
  );
  return project;
}
