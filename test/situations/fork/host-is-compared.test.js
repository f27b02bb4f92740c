import { expect, test } from 'vitest';
import { leaked, warned } from '../../support/fork.js';
import { accepted, forkWithValues } from '../../support/tools.js';

const SCRIPT = `DB_HOST=db.heronworks.io
case "$DB_HOST" in
  db.heronworks.io) echo production;;
  *) echo other;;
esac
[ "$DB_HOST" = db.heronworks.io ] && echo same
echo rsync -a site/ db.heronworks.io:/srv/
echo host=NAME | sed 's/NAME/db.heronworks.io/'
`;

test('a script takes the same branches and names the same host once that is read from a variable', () => {
  const { source, fork, env } = forkWithValues({ 'a.sh': SCRIPT });
  const before = accepted(source, 'sh a.sh');
  expect(accepted(fork, 'sh a.sh', env)).toBe(before);
  expect(accepted(fork, 'sh a.sh')).toBe(before.replaceAll('heronworks.io', 'your-domain.com'));
});

test('so does code that compares with a host of the .env', () => {
  const { fork, env } = forkWithValues({
    '.env': 'DB_HOST=db.heronworks.io\n',
    'a.js': "console.log(process.env.DB_HOST === 'db.heronworks.io', 'ping -c 1 db.heronworks.io');\n",
  });
  expect([accepted(fork, 'node a.js', env), leaked(fork, ['heronworks'])]).toEqual([
    'true ping -c 1 db.heronworks.io\n',
    [],
  ]);
});

test('a docstring, a title, a module, a file of the project and the domain itself keep their placeholders', () => {
  const files = {
    'a.py': '"""Talks to git.heronworks.io all day."""\n',
    'a.test.js': "test('talks to git.heronworks.io', run);\n",
    'b.sh': 'go build -X git.heronworks.io/team/app.Version\ncp www.heronworks.io /etc/\necho heronworks.io\n',
  };
  const { fork } = forkWithValues({
    ...files,
    '.env': 'GIT_HOST=git.heronworks.io\nWEB_HOST=www.heronworks.io\nSITE=https://heronworks.io\n',
    'www.heronworks.io': 'listen 80;\n',
  });
  for (const [path, text] of Object.entries(files))
    expect(fork.read(path)).toBe(text.replaceAll('heronworks.io', 'your-domain.com'));
});

test('a comparison or a pattern that must keep its placeholder gets a warning, and a package does not', () => {
  const { result } = forkWithValues({
    'A.java':
      'package io.heronworks;\nclass A {\n  String host = "db.heronworks.io";\n  void f() { switch (host) { case "db.heronworks.io": } }\n}\n',
    'b.sh': 'case $1 in *.heronworks.io) ;; esac\necho "${1%.heronworks.io}"\ngrep \'heronworks\\.io$\'\n',
  });
  expect(warned(result, 'host-pattern')).toEqual(['A.java:4', 'b.sh:1', 'b.sh:2', 'b.sh:3']);
});
