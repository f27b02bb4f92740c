import { expect, it } from 'vitest';
import { isEnvExample, isEnvFile } from '../../src/detect/files/env-names.js';
import { findEnvReads } from '../../src/env/usage.js';

const reads = (path, text) =>
  findEnvReads(text, path).map(({ name, fallback }) => (fallback === undefined ? name : `${name}=${fallback}`));

it.each([
  ['a.js', 'process.env.A || 3000; process.env["B"] ?? "x"; process.env?.C', ['A=3000', 'B=x', 'C']],
  ['a.js', 'process.env.SET = "1"; process.env.A === "1"; process.env.hasOwnProperty(k)', ['A']],
  ['a.ts', 'const {\n  A, // one, two\n  B = "http://b",\n  C: c, ...rest } = process.env;', ['A', 'B=http://b', 'C']],
  ['a.tsx', 'import.meta.env.VITE_A; import.meta.env.MODE; Deno.env.get("B")', ['VITE_A', 'B']],
  ['a.svelte', "import { A, B as b } from '$env/static/private';", ['A', 'B']],
  ['a.js', '// process.env.OLD\n/*\n * process.env.DOC\n */', []],
  [
    'a.py',
    'os.environ["A"]; os.getenv("B", "b"); os.environ.get(\n  "C") or "c"; env.int("DD", 4)',
    ['A', 'B=b', 'C=c', 'DD=4'],
  ],
  ['a.py', 'request.environ["REMOTE_ADDR"]; os.environ["SET"] = "1"', []],
  ['a.rb', 'ENV["A"]; ENV.fetch("B", 5); ENV.fetch("C") { 6 }', ['A', 'B=5', 'C=6']],
  ['a.go', 'os.Getenv("A"); os.LookupEnv(`B`)', ['A', 'B']],
  ['a.rs', 'std::env::var("A").unwrap_or("a".into()); env!("B")', ['A=a', 'B']],
  ['A.kt', 'System.getenv("A") ?: "a"; System.getenv().getOrDefault("B", "b")', ['A=a', 'B=b']],
  ['A.cs', 'Environment.GetEnvironmentVariable("A") ?? "a"', ['A=a']],
  ['a.php', "getenv('A'); $_ENV['B']; env('C', 'c')", ['A', 'B', 'C=c']],
  ['compose.yml', 'a: ${AA:-1} $BB $${NOT} ${CC:?set it} ${{ secrets.NO }}', ['AA=1', 'BB', 'CC']],
  ['application.properties', 'a=${AA:one} ${server.port}', ['AA=one']],
  ['run.sh', 'OWN=1\nPORT="${PORT:-80}"\nfor EACH in $OWN $OUTER; do echo $EACH; done', ['PORT=80', 'OUTER']],
  ['schema.prisma', 'url = env("A")', ['A']],
  ['README.md', 'process.env.A', []],
])('finds the reads in %s: %j', (path, text, expected) => {
  expect(reads(path, text)).toEqual(expected);
});

it('counts lines with any line ending', () => {
  expect(findEnvReads('\r\n\r\nprocess.env.A', 'a.js')[0].line).toBe(3);
});

it.each([
  ['.env', true, false],
  ['api/.env.production.local', true, false],
  ['prod.env', true, false],
  ['.env.example', true, true],
  ['.env.local.sample', true, true],
  ['example.env', true, true],
  ['env.example', true, true],
  ['.env.d.ts', false, false],
  ['.envrc', false, false],
  ['env', false, false],
  ['.env/bin/python', false, false],
])('knows what %s is', (path, file, example) => {
  expect([isEnvFile(path), isEnvExample(path)]).toEqual([file, example]);
});
