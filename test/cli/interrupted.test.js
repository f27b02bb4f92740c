import { existsSync, readdirSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { BIN, folder, isInstalled, run } from '../support/project.js';

const SPINNER = /Starting|Scanning/;

/** Runs `command` in a terminal, with `cleanfork` standing for the built program. */
function terminal(command, files = {}) {
  const script = `trap : INT\ncleanfork() { "$NODE" "$BIN" "$@"; }\nNODE=$1 BIN=$2\n${command}\necho "exit $?"\ncat\n`;
  const work = folder({ ...files, 'run.sh': script });
  const tmux = (...args) => run('tmux', ['-S', work.path('socket'), '-f', '/dev/null', ...args]).stdout;
  tmux('new-session', '-d', '-c', work.dir, 'sh', 'run.sh', process.execPath, BIN);
  onTestFinished(() => tmux('kill-server'));
  return { work, tmux, screen: () => tmux('capture-pane', '-p') };
}

test.skipIf(!isInstalled('tmux'))('Ctrl-C clears the progress line and shows the cursor', async () => {
  // The scan waits on a pipe that stays open.
  const { tmux, screen } = terminal('mkfifo pipe; cleanfork scan - <>pipe');
  const cursor = () => tmux('display-message', '-p', '#{cursor_flag}').trim();

  await expect.poll(screen, { timeout: 30_000 }).toMatch(SPINNER);
  expect(cursor()).toBe('0');
  tmux('send-keys', 'C-c');
  await expect.poll(screen, { timeout: 30_000 }).toContain('exit 130');
  expect(screen()).not.toMatch(SPINNER);
  expect(cursor()).toBe('1');
});

test.skipIf(!isInstalled('tmux'))('Ctrl-C in a terminal while a fork is being written leaves nothing', async () => {
  const files = Object.fromEntries(Array.from({ length: 6000 }, (_, index) => [`private/${index}.txt`, `${index}`]));
  const { work, tmux, screen } = terminal('cleanfork fork private out/public', { ...files, 'out/kept': '' });

  // The library that runs git listens for signals too, as long as git is at work.
  const isAdding = (name) =>
    ['index.lock', 'index'].some((file) => existsSync(work.path(`out/${name}/fork/.git/${file}`)));
  await expect.poll(() => readdirSync(work.path('out')).some(isAdding), { timeout: 60_000, interval: 2 }).toBe(true);
  tmux('send-keys', 'C-c');
  await expect.poll(screen, { timeout: 30_000 }).toContain('exit');
  expect([screen().trim(), readdirSync(work.path('out'))]).toEqual([
    expect.stringMatching(/Cancelled[\s\S]*exit 2$/),
    ['kept'],
  ]);
});
