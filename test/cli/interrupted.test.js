import { expect, onTestFinished, test } from 'vitest';
import { BIN, folder, isInstalled, run } from '../support/project.js';

const SPINNER = /Starting|Scanning/;

test.skipIf(!isInstalled('tmux'))('Ctrl-C clears the progress line and shows the cursor', async () => {
  // The scan waits on a pipe that stays open.
  const work = folder({ 'run.sh': 'trap : INT\n"$1" "$2" scan - <>pipe\necho "exit $?"\ncat\n' });
  const tmux = (...args) => run('tmux', ['-S', work.path('socket'), '-f', '/dev/null', ...args]).stdout;
  const screen = () => tmux('capture-pane', '-p');
  const cursor = () => tmux('display-message', '-p', '#{cursor_flag}').trim();
  run('mkfifo', [work.path('pipe')]);
  tmux('new-session', '-d', '-c', work.dir, 'sh', 'run.sh', process.execPath, BIN);
  onTestFinished(() => tmux('kill-server'));

  await expect.poll(screen, { timeout: 30_000 }).toMatch(SPINNER);
  expect(cursor()).toBe('0');
  tmux('send-keys', 'C-c');
  await expect.poll(screen, { timeout: 30_000 }).toContain('exit 130');
  expect(screen()).not.toMatch(SPINNER);
  expect(cursor()).toBe('1');
});
