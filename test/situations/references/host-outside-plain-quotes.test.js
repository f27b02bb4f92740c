import { expect, test } from 'vitest';
import { forkOf, leaked, warned } from '../../support/fork.js';
import { repository } from '../../support/project.js';

const HOST = 'db.zephyr.internal';
const PLACES = {
  'list.rb': `ALL = %w[a ${HOST}]\nONE = %q(${HOST})\n`,
  'heredoc.rb': `TEXT = <<~END\n  It's ${HOST};\n  or ${HOST}\nEND\n`,
  'block.rb': `=begin\nsee ${HOST}\n=end\n`,
  'list.pl': `my @all = qw(${HOST});\n`,
  'list.ex': `all = ~w(${HOST})\n`,
  'strings.php': `<?php # see ${HOST}\n$a = <<<'END'\nsee ${HOST}\nEND;\n$b = "\n${HOST}\n";\n`,
  'page.php': `<p>It's here.</p>\n<?php $a = '\n${HOST}\n'; ?>\n<p>See ${HOST} too</p>\n`,
  'text.jsx': `export default ({ who }) => (\n  <p>\n    {who} is on\n    ${HOST}\n  </p>\n);\n`,
  'text.vue': `<template><p>See ${HOST} or <b>ask</b></p></template>\n`,
  'patterns.js': `a.replace(/'/g, '${HOST}');\na.split(/[/\`]/);\nuse(\`${HOST}\`, /${HOST}/);\n`,
  'raw.rs': `let a = r#"say "\n${HOST}\n"#;\nlet b = "\n${HOST}";\n`,
  'verbatim.cs': `var a = @"C:\\"; var b = @"say ""a""\n${HOST}";\n`,
  'comments.lua': `-- see ${HOST}\nlocal a = [[\n${HOST}]]\n`,
  'comment.hs': `-- see ${HOST}\n`,
  'comment.clj': `; see ${HOST}\n`,
  'comment.erl': `% see ${HOST}\n`,
};

test('a host goes from every kind of string and comment, and from the text of markup', () => {
  const { status, fork } = forkOf(repository(PLACES));
  const left = Object.keys(PLACES).filter((path) => fork.read(path).includes('zephyr'));
  expect([status, left, leaked(fork, ['zephyr'])]).toEqual([0, [], []]);
});

test('the code after each of them is still code', () => {
  const member = '\nuse(editor.view.internal)\n';
  const files = Object.entries(PLACES).map(([path, text]) => [path, text + member]);
  const { fork } = forkOf(repository(Object.fromEntries(files)), ['--no-audit']);
  expect(Object.keys(PLACES).filter((path) => !fork.read(path).includes(member))).toEqual([]);
});

test('what is under a known domain and seems to be code stays, with a warning', () => {
  const source = repository({ 'a.yml': `host: ${HOST}\n`, 'b.js': 'use(sdk.zephyr.internal);\n' });
  const { fork, result } = forkOf(source, ['--no-audit']);
  expect([fork.read('b.js'), warned(result, 'name')]).toEqual(['use(sdk.zephyr.internal);\n', ['b.js:1']]);
});
