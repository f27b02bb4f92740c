// Permissions do not bind root. Where the tests run as root, these helpers run the command and git as nobody.
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, readFileSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { BIN, folder, ROOT, run } from './project.js';

const NOBODY = 65534;
const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};

function handOver(dir) {
  if (user.uid === undefined) return;
  chmodSync(tmpdir(), 0o711);
  run('chown', ['-hR', `${NOBODY}:${NOBODY}`, dir]);
}

/** A copy of the built package that anyone may read, without compiled code: `{ dir, bin }`. */
export function copyOfPackage() {
  const { dir } = folder();
  const { packages } = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'));
  const needed = Object.keys(packages).filter((name) => name && !packages[name].dev && !packages[name].optional);
  const filter = (path) => path !== join(ROOT, 'dist/compiled');
  for (const name of ['bin', 'dist', 'hooks', 'schema', 'package.json', ...needed])
    cpSync(join(ROOT, name), join(dir, name), { recursive: true, filter });
  run('chmod', ['-R', 'a+rX', dir]);
  return { dir, bin: join(dir, 'bin/cleanfork.js') };
}

let reachable;

/** Node and the command, copied if they lie where only root can go. */
function programs() {
  if (reachable) return reachable;
  const starts = (node, ...args) => spawnSync(node, [...args, '--version'], { ...user, cwd: '/' }).status === 0;
  let node = process.execPath;
  if (!starts(node)) {
    node = folder().path('node');
    cpSync(process.execPath, node);
    chmodSync(dirname(node), 0o755);
  }
  reachable = { node, bin: starts(node, BIN) ? BIN : copyOfPackage().bin };
  return reachable;
}

/** Gives a project that is ready to an ordinary user, with a home of their own. Call it inside a test. */
export function unprivileged(project) {
  const home = folder({ '.gitconfig': readFileSync(join(process.env.HOME, '.gitconfig')), 'tmp/.keep': '' });
  const dirs = [project.dir, home.dir];
  dirs.forEach(handOver);
  onTestFinished(() => void run('chmod', ['-R', 'u+rwX', ...dirs]));
  const { node, bin } = programs();
  const env = { HOME: home.dir, TMPDIR: home.path('tmp'), PATH: dirname(node) + delimiter + process.env.PATH };
  const start = (program, args) => run(program, args, { cwd: project.dir, env, ...user });
  return {
    ...project,
    home,
    cleanfork: (args, options = {}) => start(node, [options.bin ?? bin, ...args]),
    tryGit: (...args) => start('git', args),
    git(...args) {
      const { status, stdout, stderr } = start('git', args);
      if (status !== 0) throw new Error(stderr);
      return stdout.trim();
    },
    /** Sets a mode, and gives the function that puts the old one back. */
    chmod(name, mode) {
      const path = project.path(name);
      const before = statSync(path).mode;
      chmodSync(path, mode);
      return () => chmodSync(path, before);
    },
  };
}

export const looseObject = (id) => `.git/objects/${id.slice(0, 2)}/${id.slice(2)}`;

/** Packs a blob that nothing refers to, and gives the pack's path without its extension. */
export function strayPack(project, text) {
  const git = (args, input) => run('git', args, { cwd: project.dir, input }).stdout.trim();
  const name = git(
    ['pack-objects', '-q', '.git/objects/pack/pack'],
    `${git(['hash-object', '-w', '--stdin'], text)}\n`,
  );
  project.git('prune-packed');
  return `.git/objects/pack/pack-${name}`;
}
