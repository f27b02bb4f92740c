import { parse } from 'dotenv';
import { expect, test } from 'vitest';
import { mayBeCredential } from '../../../src/fork/plan/defaults.js';
import { forkOf, warned } from '../../support/fork.js';
import { repository } from '../../support/project.js';
import { fill, githubToken } from '../../support/secrets.js';

const generated = () => fill('Zq7x{upper:2}4{lower:2}9{alnum:8}');

test('a default that may be a secret is not copied into the example, and its line is named', () => {
  const value = generated();
  const source = repository({
    'a.py': `from os import environ\nx = "${githubToken()}"\ny = (\n    environ.get("DB_FALLBACK")\n    or "${value}"\n)\n`,
    'b.js': "const a = process.env.SPARE ?? 'Tr0ub4dor&3';\nconst b = process.env.QUEUE || 'mail-out';\n",
    'c.js': `const c = process.env.GH || '${githubToken()}';\n`,
  });
  const { result, fork, stdout } = forkOf(source);
  expect(parse(fork.read('.env.example'))).toMatchObject({ DB_FALLBACK: '', SPARE: '', QUEUE: 'mail-out' });
  const line = fork.read('a.py').split(value)[0].split('\n').length;
  expect(warned(result, 'default')).toEqual([`a.py:${line}`, 'b.js:1']);
  expect(stdout + fork.read('FORK_REPORT.md')).not.toContain(value);
});

test('generated and chosen values are told from ordinary settings', () => {
  const doubted = (values) => values.filter((fallback) => mayBeCredential({ name: 'SPARE', fallback }));
  const secrets = [
    ...[
      'Summer2024!',
      'sunshine42',
      'h0rseb4ttery',
      'Blue-Falcon-42!',
      'xkqz-wvjp-qmzt-bfxk',
      fill('e3{hex:30}'),
      generated(),
    ],
    ...[fill('b7e4a91c-{hex:4}-4{hex:3}-a{hex:3}-{hex:12}'), `https://example.net/hook/${generated()}`],
  ];
  expect(doubted(secrets)).toEqual(secrets);
  const settings = `us-east-1 gpt-4o-mini text-embedding-3-small claude-3-5-sonnet-20241022 utf8mb4 HS256 python3.11 v1.2.3
    meta-llama/Llama-3.1-8B-Instruct all-MiniLM-L6-v2 redis://localhost:6379/0 http://localhost:8080/api/v1 0.0.0.0:8000
    /var/log/app2/out.log ./data/db.sqlite3 Europe/Berlin en_US.UTF-8 postgres:16-alpine t3.medium x86_64-linux-gnu
    2024-01-15 86400000 my-bucket-2024 application/json YYYY-MM-DD %Y%m%d%H%M%S #ff00aa your-key-here $HOME \${A:-b}
    ghcr.io/acme/app s3.amazonaws.com noreply@example.com AES-256-GCM PLAINTEXT SCRAM-SHA-512 linux/amd64 RelWithDebInfo`;
  expect(doubted(settings.split(/\s+/))).toEqual([]);
});
