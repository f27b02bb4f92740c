import { basename, resolve } from 'node:path';
import type { Command } from 'commander';
import { loadUserConfig } from '../../../config/user.js';
import { findProjects, type NamedProject, type ProjectSummary, summarize } from '../../../env/list/index.js';
import { renderProjects, renderVariables, variablesOf } from '../../../env/list/render.js';
import { UserError } from '../../../errors.js';
import type { Skipped } from '../../../findings/types.js';
import { refuseIfHidden } from '../../../system-error.js';
import { defineCommand, type ExitCode, type Finish } from '../../define-command.js';
import type { Invocation } from '../../invocation.js';
import { askText } from '../../prompts.js';
import { isFolder } from './files.js';

export function registerList(env: Command, finish: Finish): void {
  defineCommand<{ project?: string }>(env, finish, {
    usage: 'list [folders...]',
    description: 'List every project with .env files below the folders, or the keys of one project',
    examples: ['env list ~/work ~/side', 'env list shop', 'env list ~/work --project shop --reveal'],
    output: { env: 'never' },
    options: (command) => command.option('--project <name>', 'show the keys of this project, masked'),
    run,
  });
}

async function run(args: string[], flags: { project?: string }, cli: Invocation): Promise<ExitCode> {
  const { tops, name } = whatToList(args, flags.project, cli);
  const skipped: Skipped[] = [];
  const found = await findProjects(tops, skipped);
  const onlyTop = args.length === 1 && found.length === 1 && found[0]?.folder === tops[0] ? found[0] : undefined;
  const named = name === undefined ? onlyTop : projectNamed(name, found);
  if (cli.reveal) await confirmReveal(named, cli);

  const projects: ProjectSummary[] = [];
  for (const project of named ? [named] : found) projects.push(await summarize(project, skipped));
  const variables = named && variablesOf(named, cli.reveal);
  const complete = !skipped.some(({ failed }) => failed);
  for (const { path, reason, failed } of skipped) (failed ? cli.warn : cli.note)(`${path} was not read: ${reason}`);
  await cli.emitResult({ version: 1, complete, projects, variables, skipped }, () => {
    if (projects.length === 0) return 'No project with .env files was found.\n';
    const keys = variables?.length ? `\n${renderVariables(variables, cli.style)}` : '';
    return renderProjects(projects, cli.style) + keys;
  });
  return cli.exitCode({ complete, failing: false });
}

/** A last argument that is no folder, and no path either, is the name of a project. */
function whatToList(args: string[], project: string | undefined, cli: Invocation): { tops: string[]; name?: string } {
  const last = args.at(-1);
  if (last !== undefined) refuseIfHidden(resolve(cli.cwd, last), last);
  const endsInName = !project && last !== undefined && !isFolder(resolve(cli.cwd, last)) && !/^[./~]/.test(last);
  const folders = (endsInName ? args.slice(0, -1) : args).map((folder) => resolve(cli.cwd, folder));
  const saved = folders.length > 0 ? folders : (loadUserConfig().projects ?? []);
  const absent = saved.find((folder) => !isFolder(folder));
  if (absent) refuseIfHidden(absent);
  if (absent) throw new UserError(`${absent} is not a folder. Check the path and try again.`);
  return { tops: saved.length > 0 ? saved : [cli.cwd], name: endsInName ? last : project };
}

function projectNamed(name: string, projects: readonly NamedProject[]): NamedProject {
  const exact = projects.filter((project) => project.name === name);
  const [first, ...others] = exact.length > 0 ? exact : projects.filter(({ folder }) => basename(folder) === name);
  if (!first) throw new UserError(`There is no folder or project "${name}". Run "cleanfork env list" to see them all.`);
  if (others.length === 0) return first;
  const names = [first, ...others].map((project) => project.name).join(', ');
  throw new UserError(`"${name}" could be any of: ${names}. Use one of those names.`);
}

async function confirmReveal(project: NamedProject | undefined, cli: Invocation): Promise<void> {
  if (!project) throw new UserError('--reveal shows the values of one project. Name it with --project NAME.');
  if (cli.yes) return;
  if (!cli.interactive)
    throw new UserError("--reveal asks for the project's name, and there is no terminal to ask on.");
  const answer = await askText(`Type "${project.name}" to show its values`);
  if (answer.trim() !== project.name) throw new UserError("That is not the project's name, so nothing was shown.");
}
