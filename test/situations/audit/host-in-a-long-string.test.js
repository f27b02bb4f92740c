import { expect, test } from 'vitest';
import { pathsOf, runAudit } from '../../support/audit.js';
import { folder } from '../../support/project.js';

const LINE = 'server db.zephyr.internal;';

test('a private host blocks in any kind of string', () => {
  const files = {
    'heredoc.rb': `conf = <<~X\n  ${LINE}\nX\n`,
    'numbered.rb': 'conf = <<~X\n  server db-1.zephyr.internal;\nX\n',
    'words.rb': 'HOSTS = %w[\n  db-main.zephyr.internal\n]\n',
    'words.pl': 'my @hosts = qw(db-main.zephyr.internal other);\n',
    'nowdoc.php': `<?php\n$conf = <<<'X'\n${LINE}\nX;\n`,
    'triple.py': `# it's here\nconf = '''\n${LINE}\n'''\n`,
    'template.ts': `const conf = \`\n${LINE}\n\`;\n`,
    'one-line.js': `const conf = "${LINE}";\n`,
    'comment.js': `connect(); // ${LINE}\n`,
    'raw.go': `var dir, conf = \`C:\\\`, \`\n${LINE}\n\`\n`,
    'raw.rs': `fn f(a: &'static str) { r#"\n"a" ${LINE}\n"# }\n`,
    'raw.cpp': `auto conf = R"x(\n${LINE}\n)x";\n`,
    'block.java': `String conf = """\n${LINE}\n""";\n`,
    'verbatim.cs': `var conf = @"\n${LINE}\n";\n`,
    'long.lua': `conf = [=[\n${LINE}\n]=]\n`,
    'sigil.ex': 'hosts = ~w(db-main.zephyr.internal other)\n',
  };
  const { verdict, findings } = runAudit(folder(files), '--no-git');
  expect(verdict).toBe('FAIL');
  expect(pathsOf({ findings: findings.filter(({ blocking }) => blocking) })).toEqual(Object.keys(files).sort());
});

test('a member of an object is no host, beside a string or inside one', () => {
  const files = {
    'a.rb': 'run(<<~X, host: zone.net.internal)\n  host #{pool.first.internal}\nX\nserver = zone.net.internal\n',
    'a.js': 'const a = `\nhost: ${n-zone.net.internal}\nserver = this.config.internal\n`;\nhost = zone.net.internal;\n',
    'a.py': '"""\nhost = app.settings.internal\n"""\nhost = zone.net.internal\n',
  };
  expect(runAudit(folder(files), '--no-git').findings).toEqual([]);
});
