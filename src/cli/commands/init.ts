import { existsSync } from 'node:fs';
import { relative } from 'node:path';
import type { Command } from 'commander';
import { readBaseline, writeBaseline } from '../../findings/baseline.js';
import type { Finding } from '../../findings/types.js';
import { committedFindings } from '../../init/committed.js';
import { LINKED_IGNORE } from '../../init/linked-ignore.js';
import { type SetUp, setUp } from '../../init/set-up.js';
import { installAdvice } from '../../report/install-text.js';
import { renderText } from '../../report/text.js';
import { scan } from '../../scan/scan.js';
import { counted, printable, shellWord } from '../../text/quote.js';
import { defineCommand, type Finish } from '../define-command.js';
import type { Invocation } from '../invocation.js';

const HISTORY = 'This scan read the files as they are now. "cleanfork scan --history" reads the old commits.\n';

export function register(program: Command, finish: Finish): void {
  defineCommand<{ husky?: boolean }>(program, finish, {
    usage: 'init',
    description: 'Protect this repository: config, hooks, .gitignore lines and a first scan',
    examples: ['init', 'init --husky', 'init --yes    # also puts what is already committed in a baseline'],
    options: (command) => command.option('--husky', 'set husky up, so that a team gets the hooks on "npm install"'),
    run: async (_args, { husky }, cli) => {
      const done = await setUp(cli.cwd, { husky, config: cli.config, confirm: cli.confirm });
      for (const line of installAdvice(done.hooks)) cli.note(line);
      if (done.ignoreIsLink) cli.warn(LINKED_IGNORE);
      const options = { config: cli.config, reveal: cli.reveal };
      const result = await cli.withProgress((onProgress) => scan(done.root, { ...options, onProgress }));
      for (const warning of result.warnings ?? []) cli.warn(warning);

      const report = `${describe(done, cli)}\n${renderText(result, cli.style)}`;
      const old = await committedFindings(done.root, result.findings, cli.config);
      const asks = old.length > 0 && cli.interactive && !cli.yes;
      if (asks) process.stderr.write(`${report}\n`);
      // A baseline lets real secrets pass, so it is never made without a yes.
      const baselined =
        old.length > 0 &&
        (cli.yes || asks) &&
        (await cli.confirm(
          `Put ${counted(old.length, 'committed finding')} in a baseline, so that only new ones fail?`,
        ));
      if (baselined) await addToBaseline(done.baseline, old);

      const failing = done.ignoreIsLink || result.findings.length > (baselined ? old.length : 0);
      const text = `${asks ? '' : report}${oldAdvice(done, old, baselined, cli)}${newAdvice(result.findings.length - old.length)}${HISTORY}`;
      await cli.emitResult({ ...result, ...done, baselined }, () =>
        cli.quiet && !failing && result.complete ? '' : text,
      );
      return cli.exitCode({ complete: result.complete, failing });
    },
  });
}

async function addToBaseline(path: string, findings: Finding[]): Promise<void> {
  await writeBaseline(path, [...(existsSync(path) ? readBaseline(path) : []), ...findings]);
}

function describe({ configCreated, hooks, ignored, ignoreIsLink }: SetUp, cli: Invocation): string {
  const lines = [
    configCreated ? 'Wrote .cleanfork.json.' : 'Kept .cleanfork.json.',
    `${hooks.changed ? 'Installed the hooks in' : 'The hooks are in'} ${printable(relative(cli.cwd, hooks.folder))}: commits, merges and pushes are checked.`,
    ignored.length > 0
      ? `Added ${counted(ignored.length, 'line')} to .gitignore for env files, keys and reports.`
      : `Kept .gitignore${ignoreIsLink ? ', but git does not read it' : ''}.`,
  ];
  return `${lines.join('\n')}\n`;
}

function oldAdvice({ baseline }: SetUp, findings: Finding[], baselined: boolean, cli: Invocation): string {
  if (findings.length === 0) return '';
  const file = printable(shellWord(relative(cli.cwd, baseline)));
  if (baselined)
    return `Put ${counted(findings.length, 'finding')} in ${file}. Commit it, and still change each real credential.\n`;
  return `To live with ${counted(findings.length, 'committed finding')} for now, "cleanfork init --yes" makes a baseline.\n`;
}

function newAdvice(count: number): string {
  if (count === 0) return '';
  return `Mend or allow the ${counted(count, 'finding')} not yet committed: the baseline is not for those, and the hooks block them.\n`;
}
