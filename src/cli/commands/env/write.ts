import { basename, dirname } from 'node:path';
import type { Command } from 'commander';
import { isEnvExample } from '../../../detect/files/env-names.js';
import { backUp, type EnvChange, refuseDisguised, saveEnvFile } from '../../../env/file.js';
import { trackingIn } from '../../../git/tracking.js';
import { counted, printable } from '../../../text/quote.js';
import { createInvocation, type Invocation } from '../../invocation.js';

export interface WriteFlags {
  dryRun?: boolean;
  backup?: boolean;
}

interface Plan {
  change: EnvChange;
  /** Masked. */
  preview: string;
  /** The keys that the change adds. */
  added: string[];
  /** Whether the user must agree first. */
  ask: boolean;
}

export function addWriteFlags(command: Command): Command {
  return command
    .option('--dry-run', 'show the change, masked, and write nothing')
    .option('--backup', 'keep the old file as FILE.bak');
}

/** Shows a change, asks, writes it and reports. Gives whether the file is now as planned. */
export async function carryOut(plan: Plan, flags: WriteFlags, cli: Invocation): Promise<boolean> {
  const { change, preview, added } = plan;
  const { name, text } = change.file;
  const differs = change.text !== text;
  if (differs) refuseDisguised(change.file);
  const asks = differs && plan.ask && !flags.dryRun && !cli.yes;
  if (asks) cli.note(preview.trimEnd());
  const written = differs && !flags.dryRun && (!asks || (await cli.confirm(`Write ${name}?`)));
  const backup = written ? await write(change, flags, cli) : undefined;

  const adds = added.length > 0 ? `: ${counted(added.length, 'key')} added` : '';
  const outcome = written
    ? `Wrote ${name}${adds}.${backup ? ` The old file is ${backup}.` : ''}`
    : `${name} was not written.`;
  const summary = `${asks ? '' : preview}${printable(differs ? outcome : `${name} is up to date.`)}\n`;
  const document = { version: 1, file: name, added, written, backup, patch: preview };
  await cli.emitResult(document, () => (cli.quiet && (written || !differs) ? '' : summary));
  return written || !differs;
}

async function write(change: EnvChange, flags: WriteFlags, cli: Invocation): Promise<string | undefined> {
  const { path, name, text } = change.file;
  const suffix = flags.backup && text !== '' ? await backUp(change.file) : undefined;
  await saveEnvFile(change);
  const names = isEnvExample(path) ? [] : ['', ...(suffix ? [suffix] : [])].map((end) => basename(path) + end);
  for (const [written, standing] of (await trackingIn(dirname(path), names)) ?? []) {
    if (standing !== 'ignored') cli.warn(`git would track ${written}. Add it to .gitignore.`);
  }
  return suffix && name + suffix;
}

export function noteDroppedComments(name: string, lines: readonly number[], cli: Invocation): void {
  if (lines.length === 0) return;
  cli.note(`Left out of the example, in case of a secret: the comments in ${name} on line ${lines.join(', ')}.`);
}

/** For a command whose `--output` names the file to edit, so that the report on the edit must not go there. */
export function reportingToStdout(cli: Invocation): Invocation {
  const { format, quiet, yes } = cli;
  return createInvocation({ format, quiet, yes });
}
