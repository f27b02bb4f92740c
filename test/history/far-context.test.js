import { describe, expect, test } from 'vitest';
import { scan } from '../../src/index.js';
import { importCommits } from '../support/history.js';
import { repository } from '../support/project.js';
import { fill } from '../support/secrets.js';

const PASSWORD = `winterglade${fill('{digit:2}')}`;
const SECRET = fill('{alnum:24}');
const lines = (count, line) => Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
const code = (name) => lines(40, (index) => `${name}_${index} = compute(${index})`);
const prose = lines(25, (index) => `    Line ${index} of what this does, at some length.`);
const starred = lines(25, (index) => ` * Line ${index} of what this does, at some length.`);
const assignment = `db_password = "${PASSWORD}"\n`;
const around = (path, head, line, tail) => [
  path,
  ...[line, ''].map((middle) => `${code('a')}${head}${middle}${tail}${code('b')}`),
];

/** Each has a path, a text in which the value is a finding, and one in which it is absent or an example. */
const CASES = {
  'a docstring far above is edited as the password is added': [
    'app.py',
    `def main():\n    """Runs.\n${prose}    """\n${code('a')}${assignment}${code('b')}`,
    `def main():\n    """Starts.\n${prose}    """\n${code('a')}${code('b')}`,
  ],
  'a docstring opens far above it': [
    'app.py',
    `${code('a')}${code('b')}${assignment}${code('c')}`,
    `${code('a')}"""Not in use.\n${code('b')}${assignment}${code('c')}"""\n`,
  ],
  'POD opens far above it': [
    'app.pl',
    `${code('a')}${code('b')}my $${assignment}${code('c')}`,
    `${code('a')}=head1 OLD\n${code('b')}my $${assignment}${code('c')}=cut\n`,
  ],
  'a comment gets its @example far above it': [
    'app.js',
    `/**\n${starred} * api_secret = "${SECRET}"\n${starred} */\n`,
    `/**\n * @example\n${starred} * api_secret = "${SECRET}"\n${starred} */\n`,
  ],
  'it is a late option of a command over many lines': around(
    'deploy.sh',
    `curl https://api.example.org \\\n${lines(8, (index) => `  -H "X-Header-Number-${index}: some value" \\`)}`,
    `  -u deploy:${PASSWORD} \\\n`,
    '  --fail\n',
  ),
  'it is a late argument of a call': around(
    'token.js',
    `jwt.sign({\n  role: 'reader',\n${lines(10, (index) => `  claimNumber${index}: user.claimNumber${index},`)}},\n`,
    `  '${SECRET}',\n`,
    ');\n',
  ),
  'it is a late item of a list': around(
    'settings.py',
    `API_KEYS = [\n${lines(10, (index) => `    os.environ.get(NAME_OF_NUMBER_${index}),`)}`,
    `    "${SECRET}",\n`,
    ']\n',
  ),
  'it is the text of an element with many attributes': around(
    'notes.md',
    `<password\n${lines(6, (index) => `    attributeNumber${index}="a value"`)}  >\n`,
    `  ${PASSWORD}\n`,
    '</password>\n',
  ),
  'it is the default of a parameter with a long description': around(
    'notes.md',
    `DBPassword:\n  Description: ${'What this is for. '.repeat(9)}\n  Type: String\n`,
    `  Default: ${PASSWORD}\n`,
    '',
  ),
  'it is a late argument of a format string': around(
    'store.go',
    `dsn := fmt.Sprintf(\n  "${'a=%s '.repeat(8)}password=%s",\n${lines(8, (index) => `  settings.Database.Option${index},`)}`,
    `  "${PASSWORD}",\n`,
    ')\n',
  ),
  'it is a late clause of a statement': around(
    'roles.sql',
    `CREATE USER shop\n${lines(11, () => '  -- a remark.')}`,
    `  IDENTIFIED BY '${PASSWORD}'\n`,
    ';\n',
  ),
};

describe.each(Object.entries(CASES))('%s', (_name, [path, leaking, harmless]) => {
  // git stores the shorter text as a delta on the longer.
  test.each([
    ['is the delta, and comes first', [leaking, harmless + code('z')]],
    ['is the delta, and comes last', [harmless + code('z'), leaking]],
    ['is the base, and comes first', [leaking + code('z'), harmless]],
    ['is the base, and comes last', [harmless, leaking + code('z')]],
  ])('the leak is found where its version %s', async (_order, texts) => {
    const project = importCommits(
      repository(),
      texts.map((text) => ({ files: { [path]: text } })),
    );
    project.git('repack', '-adfq');
    const commits = project.git('rev-list', '--reverse', '--all').trim().split('\n');
    const { findings } = await scan(project.dir, { history: true, cache: false, reveal: true });
    expect(findings.map(({ value, locations }) => [value, locations.map(({ commit }) => commit)])).toEqual([
      [leaking.includes(SECRET) ? SECRET : PASSWORD, [commits[texts.findIndex((text) => text.startsWith(leaking))]]],
    ]);
  });
});
