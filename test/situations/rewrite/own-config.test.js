import { expect, test } from 'vitest';
import { allObjects, applyRewrite, listFile } from '../../support/history.js';
import { repository } from '../../support/project.js';

const CONFIG = '.cleanfork.json';
const names = JSON.stringify({ internal: { domains: ['heronworks.io'] } });
const page = { 'n.md': 'see db.heronworks.io\n' };

test.each([
  ['--internal', () => ['--internal']],
  ['--replace-text', () => ['--replace-text', listFile('heronworks.io==>example.com')]],
])('with %s, the config leaves the history and goes on naming the real domain', (_name, flags) => {
  const project = repository({ [CONFIG]: '{}' });
  project.commit({ [CONFIG]: names, ...page });
  const { status, json } = applyRewrite(project, ...flags());
  expect(status).toBe(0);
  expect(json.keptOnDisk).toEqual([CONFIG]);
  expect(json.warnings).toEqual([expect.stringMatching(/\.cleanfork\.json lists internal names.*stays on disk/)]);
  expect(allObjects(project)).not.toContain('heronworks');
  expect(project.read(CONFIG)).toBe(names);
  expect(project.git('status', '--porcelain')).toBe('');
  const scan = (path) => project.cleanfork(['scan', '--category', 'internal', path]).status;
  project.write({ 'new.md': 'see vpn.heronworks.io\n' });
  expect([scan('n.md'), scan('new.md')]).toEqual([0, 1]);

  expect(project.cleanfork(['rewrite', '--undo', '--yes']).status).toBe(0);
  expect(project.git('status', '--porcelain')).toBe('?? new.md');
});

test('so do a config that it extends, an inventory, and a config with only a pattern', () => {
  const lists = {
    [CONFIG]: JSON.stringify({ extends: ['team.json'], internal: { inventory: ['hosts.csv'] } }),
    'team.json': names,
    'hosts.csv': 'Host,Public name\nosprey-7,web-1\n',
    [`app/${CONFIG}`]: '// ours\n{ "internal": { "patterns": [{ "match": "hw-\\\\d+", "replace": "n" }] } }',
  };
  const project = repository({ ...lists, ...page });
  expect(applyRewrite(project, '--internal').json.keptOnDisk.sort()).toEqual(Object.keys(lists).sort());
  expect(project.git('ls-files')).toBe('n.md');
  for (const [path, text] of Object.entries(lists)) expect(project.read(path)).toBe(text);
});

test('a config stays if it no longer lists names, or if none of them is replaced', () => {
  const project = repository({ [CONFIG]: names, ...page });
  expect(applyRewrite(project, '--replace-text', listFile('see db==>try db')).json.files).toMatchObject([
    { path: 'n.md' },
  ]);
  project.commit({ [CONFIG]: '{ "internal": { "domains": [] }, "exclude": ["vendor/"] }' });
  expect(applyRewrite(project, '--internal').json.keptOnDisk).toEqual([]);
  expect(project.git('log', '--format=%s', '--', CONFIG)).toBe('Change');
  expect(project.git('status', '--porcelain')).toBe('');
});
