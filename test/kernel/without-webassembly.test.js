import { expect, test } from 'vitest';
import { compiledKernel } from '../../src/kernel/index.js';
import { MOST_LINES } from '../../src/kernel/layout.js';
import { readCases } from '../detect/context/cases.js';
import { importCommits } from '../support/history.js';
import { BIN, repository, run } from '../support/project.js';
import { fill, githubToken } from '../support/secrets.js';

const SCAN = ['scan', '--history', '--no-cache', '--reveal', '--format', 'json'];
const hidden = Array.from({ length: 4 }, githubToken);

/** Every kind of construct and of encoding, in files that are edited, so that each loop has work. */
function history() {
  const cases = ['leaks-in-code', 'leaks-in-settings'].flatMap(readCases).filter((_, index) => index % 12 === 0);
  const filler = (seed) => `${fill('{lower:7} é {lower:12} ({alnum:30});\n'.repeat(40), seed)}\n`;
  const lines = '\n'.repeat(MOST_LINES + 9);
  const files = {
    ...Object.fromEntries(cases.map(({ path, text }, index) => [`${index}/${path || 'text'}`, text])),
    'base64.txt': Buffer.from(` ${hidden[0]} `).toString('base64'),
    'hex.txt': Buffer.from(hidden[1]).toString('hex'),
    'joined.py': `use("${hidden[2].slice(0, 20)}"\n  "${hidden[2].slice(20)}")`,
    'many-lines.txt': `${lines}${hidden[3]}`,
  };
  const version = (write) => ({
    files: Object.fromEntries(Object.entries(files).map(([path, text], index) => [path, write(text, filler(index))])),
  });
  const project = importCommits(repository(), [
    version((_text, around) => around + around),
    version((text, around) => `${around}${text}\n${around}`),
    version((text, around) => `${around}${text}\n${around}${around}`),
  ]);
  project.git('repack', '-adfq');
  return project;
}

const project = history();
const findingsOf = (program, ...args) => run(program, [...args, BIN, ...SCAN], { cwd: project.dir }).json.findings;
const usual = findingsOf(process.execPath);

test('the compiled kernel loads, and a scan with it finds what is encoded, joined or far down a file', () => {
  expect(compiledKernel()).toBeDefined();
  expect(usual.map(({ value }) => value)).toEqual(expect.arrayContaining(hidden));
});

test('a scan finds the same where Node has no WebAssembly', () => {
  expect(findingsOf(process.execPath, '--jitless')).toEqual(usual);
});

test.runIf(process.platform === 'linux')('a scan finds the same under a cap on addresses', () => {
  expect(findingsOf('sh', '-c', 'ulimit -v 4000000 && exec "$@"', 'sh', process.execPath)).toEqual(usual);
});

test.runIf(process.platform === 'linux')('a cap that WebAssembly would fit under is left to the scan', () => {
  const status = "fs.readFileSync('/proc/self/status')";
  const probe = `data:text/javascript,import fs from 'node:fs';process.on('exit',()=>fs.writeSync(2,${status}))`;
  const capped = ['-c', 'ulimit -v 16000000 && exec "$@"', 'sh', process.execPath, '--import', probe, BIN, ...SCAN];
  const { json, stderr } = run('sh', capped, { cwd: project.dir });
  expect(json.findings).toEqual(usual);
  expect(Number(/VmPeak:\s*(\d+)/.exec(stderr)[1])).toBeLessThan(8_000_000);
});
