import { describe, expect, test } from 'vitest';
import { createDetector } from '../../src/detect/detector.js';
import { findRepository } from '../../src/git/locate.js';
import { openObjects } from '../../src/git/objects/store.js';
import { readRefs } from '../../src/git/refs.js';
import { scanVersions } from '../../src/history/blobs/index.js';
import { scanWhole } from '../../src/history/blobs/scan-whole.js';
import { Versions } from '../../src/history/blobs/versions.js';
import { readHistory } from '../../src/history/read-history.js';
import { candidatesOf } from '../../src/history/sightings.js';
import { readCases } from '../detect/context/cases.js';
import { importCommits, seeded } from '../support/history.js';
import { repository } from '../support/project.js';
import { fill } from '../support/secrets.js';

const PATHS = ['src/app.js', 'tests/app.js', 'README.md', 'deploy.yml', 'main.tf', 'run.sh', 'a.csv', 'a.sql', 'a.py'];
/** Bytes and characters count differently after all but the first. */
const OPENINGS = ['plain', '語'.repeat(400), `\ufeff${'é'.repeat(900)}`, 'ÿ'.repeat(900)];
const CIPHERTEXT = 'Ag{alnum:220}';
const BLANK = '${SOME_VALUE}';
const rows = (count, row) => Array.from({ length: count }, () => row).join('\n');
const wrapped = (lines) =>
  Buffer.from(lines.join('\n'))
    .toString('base64')
    .match(/.{1,76}/g);
const armour = (edge) => `-----${edge} RSA PRIVATE KEY-----`;

/** Each is several lines, so that a later edit can land far from what makes it a secret. */
const CONSTRUCTS = [
  'use("ghp_{alnum:36}") // é',
  'const password = "{alnum:14}";',
  'user: deploy\nhost: db1\npassword: {lower:9}',
  '- name: DB_PASSWORD\n  value: {alnum:16}',
  'url = "postgres://app:{alnum:12}@db.example.org/app"',
  `${armour('BEGIN')}\n${rows(14, '{base64:64}')}\n${armour('END')}`,
  `---\nkind: Secret\nstringData:\n${rows(12, '  {lower:8}: {alnum:24}')}`,
  `| Service | Password |\n|---|---|\n${rows(14, '| {lower:8} | {alnum:14} |')}`,
  `INSERT INTO users (name, password) VALUES\n${rows(14, "('{lower:8}', '{alnum:14}'),")}`,
  `variable "db_password" {\n${rows(6, '  # {lower:40}')}\n  default = "{alnum:16}"\n}`,
  `# cleanfork:allow-start\n${rows(9, '{lower:40}')}\nsk_live_{alnum:24}\n# cleanfork:allow-end`,
  `COPY users (name, password) FROM stdin;\n${rows(14, '{lower:20}\t{alnum:14}')}\n\\.`,
  `CREATE TABLE t (\n  password text,\n  note text\n);\n${rows(9, '-- {lower:40}')}\nINSERT INTO t VALUES ('{alnum:14}', 'a');`,
  `run("INSERT INTO users (name, password) VALUES " +\n${rows(12, `  "('{lower:20}', '{alnum:14}'), " +`)}\n  "('a', 'b')");`,
  `{\n  "kty": "EC",\n${rows(9, '  "{lower:6}": "{lower:30}",')}\n  "d": "{alnum:43}"\n}`,
  `<RSAKeyValue>\n${rows(9, '  <P>{alnum:28}</P>')}\n  <D>{alnum:28}</D>\n</RSAKeyValue>`,
  `"""Does this.\n${rows(9, '{lower:20} {lower:20}')}\ndb_password = "winter{lower:5}{digit:2}"\n"""`,
  `encryptedData:\n${rows(9, '  # {lower:30}')}\n  password: ${CIPHERTEXT}`,
  `LoginModule required\n${rows(12, '  user_{lower:12}="{alnum:14}"')};`,
];

/** Many files with one construct each, whose values are blank at first, and a few edits in and near it. */
function randomHistory(seed) {
  const random = seeded(seed);
  let holes = 0;
  const filled = (template) => fill(template, `${seed} ${holes++}`).split('\n');
  const filler = (count) => filled(rows(count, '{lower:7} {lower:12} ({lower:9});'));
  const padding = filler(500);
  const edits = [
    (lines) => {
      const last = lines.findLastIndex((line) => line.includes(BLANK));
      if (last >= 0) lines[last] = lines[last].replace(BLANK, filled('{alnum:18}')[0]);
    },
    (lines) => lines.splice(random(120), 0, ...filler(2)),
    (lines, at) => lines.splice(at, 0, ...wrapped([...filler(9), ...filled('AKIA{base32:16}'), ...filler(random(70))])),
    (lines, at) => lines.splice(at, 1 + random(3)),
    (lines, at) => lines.splice(at, 1, `${lines[at]}`.replace(/[A-Za-z\d]{4}(?=\W*$)/, filled('{alnum:4}')[0])),
    (lines, at) => lines.splice(at, 2, lines.slice(at, at + 2).join('')),
    (lines, at) => lines.splice(random(120), 0, ...lines.splice(at, 8)),
    (lines, at) => lines.splice(random(120), 0, ...lines.slice(at - 12, at)),
  ];
  return CONSTRUCTS.flatMap((construct, index) =>
    PATHS.flatMap((name) => {
      const written = random(2) ? construct : construct.replace(/\{alnum:[12]\d\}/g, BLANK);
      const other = filled(CONSTRUCTS[random(CONSTRUCTS.length)]);
      // Only in a long file is a close look cheaper than a search of all of it.
      const lines = [
        OPENINGS[random(4)],
        ...filler(59),
        ...filled(written),
        ...filler(random(20)),
        ...other,
        ...padding,
      ];
      const charset = lines[0].includes('ÿ') ? 'latin1' : 'utf8';
      let path = `${index}/${name}`;
      return Array.from({ length: 7 }, (_, step) => {
        if (step > 0) edits[random(3) ? random(edits.length) : 0](lines, 56 + random(22));
        if (random(12) === 0) path = `${index}/moved/${PATHS[random(PATHS.length)]}`;
        return { files: { [path]: Buffer.from(lines.join('\n'), charset) } };
      });
    }),
  );
}

/** Each construct that the detector is tested on gets its values in one commit, and loses them in the next. */
function everyConstruct() {
  const cases = ['leaks-in-code', 'leaks-in-settings', 'leaks-in-notes'].flatMap(readCases);
  const filler = (seed, count) => `${fill(rows(count, '{lower:7} {lower:12} ({lower:9});'), seed)}\n`;
  const version = (blank, after) => ({
    files: Object.fromEntries(
      cases.map(({ path, text, values }, index) => {
        const written = blank ? values.reduce((rest, value) => rest.replace(value, BLANK), text) : text;
        return [`${index}/${path || 'text'}`, filler(index, 50) + written + filler(-index, after)];
      }),
    ),
  });
  return [version(true, 50), version(false, 50), version(false, 51), version(true, 60)];
}

/** Scans along the deltas, and checks each version against a scan of all of it. */
async function comparedScan(commits) {
  const project = importCommits(repository(), commits);
  project.git('repack', '-adfq');
  const opened = findRepository(project.dir);
  const store = openObjects(opened);
  const versions = new Versions();
  for (const change of (await readHistory(opened, store, readRefs(opened))).changes) versions.add(change);
  const wanted = ({ rule }) => rule.severity !== 'low';
  const scan = { detector: createDetector(), lfsFolder: '', wanted, judgeFiles: true, reach: 0 };
  const keysOf = (version) => [...new Set(candidatesOf(version).map(({ key }) => key))].sort();

  await scanVersions(store, versions, scan);
  const quick = versions.all.map((version) => ({ inherited: version.inherited, keys: keysOf(version) }));
  for (const version of versions.all) await scanWhole(store, [version], scan);
  store.close();
  expect(quick.map(({ keys }) => keys)).toEqual(versions.all.map(keysOf));
  return quick.map(({ inherited, keys }) => ({ inherited, hits: keys.length }));
}

test.each([
  ...[1, 2, 3].map((seed) => [`seed ${seed}`, () => randomHistory(seed)]),
  ['every construct', everyConstruct],
])('reading along the deltas finds what reading each blob whole does (%s)', async (_name, history) => {
  const inherited = (await comparedScan(history())).filter((version) => version.inherited);
  expect(inherited.filter(({ hits }) => hits > 0).length).toBeGreaterThan(5);
  expect(inherited.filter(({ hits }) => hits === 0).length).toBeGreaterThan(5);
});

describe('a version that is a delta on a longer one', () => {
  const [first, second] = [1, 2].map((seed) => `use("${fill('ghp_{alnum:36}', seed)}")`);
  const call = (last) => `jwt.sign({\n${rows(12, '  claimOfTheUser: user.claim,')}\n},\n  ${last},\n);`;
  /** They make a file long enough for a close look. */
  const rest = Array.from({ length: 12 }, () => '');
  const deltaOf = async (base, delta, path = 'app.js') => {
    const filler = (seed) => fill(rows(40, '{lower:7} {lower:12} ({lower:9});'), seed);
    const text = (parts) => parts.map((part, index) => `${filler(index)}\n${part}\n`).join('');
    const texts = [text([...base, '', '']), text([...delta, ''])];
    return (await comparedScan(texts.map((each) => ({ files: { [path]: each } }))))[1];
  };

  test('is not searched whole for having lost one of two values', async () => {
    expect(await deltaOf([first, second], [first, ''])).toEqual({ inherited: true, hits: 1 });
  });

  test('keeps a value that it has lost in one of two places', async () => {
    expect(await deltaOf([first, first], [first, ''])).toMatchObject({ hits: 1 });
  });

  test('is not searched whole for a long call that is far from the change', async () => {
    expect(await deltaOf([call('key'), 'one();'], [call('key'), 'other();'])).toEqual({ inherited: true, hits: 0 });
  });

  test('keeps a value at the top of a long wrapped block when the line of another changes a few lines below', async () => {
    const block = wrapped([first, fill(rows(90, '{lower:30}'))]).join('\n');
    const text = (line) => `${block}\n\n${fill(rows(8, '{lower:12} {lower:12};'), 1)}\n${line}`;
    expect(await deltaOf([text(`${second} // a`), ...rest], [text(second), ...rest])).toEqual({
      inherited: true,
      hits: 2,
    });
  });

  test('shows a value that is added to a long call', async () => {
    expect(await deltaOf([call('key')], [call(fill("'{alnum:24}'"))])).toMatchObject({ hits: 1 });
  });

  test('shows a value that a copy of the opening of a long table makes a password', async () => {
    const head = `${fill(rows(12, '{lower:30};'))}\nCOPY users (name, password) FROM stdin;\n${fill(rows(12, '{lower:30}\t-'))}`;
    const table = `${head}\n${fill(rows(12, '{lower:30}\t-'), 2)}`;
    const tail = `${fill(rows(12, '{lower:30}\t-'), 1)}\n${fill('ada\t{alnum:14}')}`;
    expect(await deltaOf([table, tail, ...rest], [table, `${head}\n${tail}`, ...rest])).toMatchObject({ hits: 1 });
  });

  test('shows a value in a table once a row far above it is mended', async () => {
    const row = (seed) => fill(rows(12, '| {lower:30} | - |'), seed);
    const table = (middle) =>
      `| Name | Password |\n|---|---|\n${row(1)}\n${middle}\n${row(2)}\n${fill('| a | {alnum:14} |', 1)}`;
    expect(await deltaOf([table('| a')], [table('| a | - |')], 'a.md')).toMatchObject({ hits: 1 });
  });
});
