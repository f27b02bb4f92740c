import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folder } from '../../support/project.js';
import { githubToken, password } from '../../support/secrets.js';

const EXAMPLE = 'PORT=\nDB_PASSWORD=\n';
const convert = (project, line) => project.cleanfork(['env', 'convert', ...line.split(' ')]);

test.each([
  '--to shell --output .env.example',
  '--to json --base64 --include DB_* --output .env.example',
  '--to shell --include CI --output .env.example',
  '--to shell --output link',
])('env convert %s is refused', (line) => {
  const project = folder({
    '.env': `PORT=80\nDB_PASSWORD=${password()}\nCI=${githubToken()}\n`,
    '.env.example': EXAMPLE,
  });
  symlinkSync('.env.example', project.path('link'));
  expect(convert(project, line)).toMatchObject({ status: 2, stderr: expect.stringContaining('is an example') });
  expect(project.read('.env.example')).toBe(EXAMPLE);
});

test('an example takes a result without secrets, and another .env file takes any', () => {
  const secret = password();
  const project = folder({ '.env': `PORT=80\nDB_PASSWORD=${secret}\n`, '.env.example': EXAMPLE, 'prod.env': 'A=1\n' });
  expect(convert(project, '--to shell --exclude DB_* --output .env.example').status).toBe(0);
  expect(project.read('.env.example')).toMatch(/PORT=.?80/);
  expect(convert(project, '--to shell --output prod.env').status).toBe(0);
  expect(project.read('prod.env')).toContain(secret);
});
