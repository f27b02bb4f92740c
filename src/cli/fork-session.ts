import { setTimeout } from 'node:timers/promises';
import { UserError } from '../errors.js';
import { INFERRED_WORDS } from '../fork/report/wording.js';
import type { ForkOptions } from '../fork/types.js';
import type { Progress } from '../progress.js';
import type { InferredName } from '../references/types.js';
import type { Invocation } from './invocation.js';
import { askTicks } from './prompts.js';

type Hooks = Pick<ForkOptions, 'onProgress' | 'chooseNames' | 'signal'>;

interface Question {
  names: InferredName[];
  answer: (chosen: Promise<InferredName[]>) => void;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const SIGNAL_WAIT_MS = 50;

/** Runs a fork under a progress display that gives way to its one question, and lets it tidy up after Ctrl-C. */
export async function superviseFork<Result>(
  cli: Invocation,
  start: (hooks: Hooks) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  const cancel = (signal: NodeJS.Signals): void => {
    controller.abort(new UserError('Cancelled.'));
    // A second signal ends the process. Other listeners would end it at the first, if this one were gone by their turn.
    setImmediate(() => process.off(signal, cancel));
  };
  for (const signal of SIGNALS) process.on(signal, cancel);
  let show: Progress = () => {};
  const shown = <Value>(work: Promise<Value>): Promise<Value> =>
    cli.withProgress((progress) => {
      show = progress;
      // A display that has ended would draw its line again, and leave it there.
      return work.finally(() => {
        show = () => {};
      });
    });
  let ask: (question: Question) => void = () => {};
  const asked = new Promise<Question>((resolve) => {
    ask = resolve;
  });

  try {
    const running = start({
      onProgress: (stage, detail) => show(stage, detail),
      chooseNames: (names) => new Promise((answer) => ask({ names, answer })),
      signal: controller.signal,
    });
    // A failure waits here until the display is up, and is thrown below.
    const ended = running.then(
      () => undefined,
      () => undefined,
    );
    const question = await shown(Promise.race([asked, ended]));
    if (!question) return await running;
    const chosen = chooseNames(cli, question.names);
    await chosen.catch(() => {});
    question.answer(chosen);
    await shown(ended);
    return await running;
  } catch (error) {
    // The signal may have reached git first, whose failure is then no news.
    await setTimeout(SIGNAL_WAIT_MS);
    throw controller.signal.aborted ? controller.signal.reason : error;
  } finally {
    for (const signal of SIGNALS) process.off(signal, cancel);
  }
}

/** The names go to stderr: the result may be passed on, and must not hold them. */
async function chooseNames(cli: Invocation, names: InferredName[]): Promise<InferredName[]> {
  const choices = names.map((item) => ({
    item,
    label: labelOf(item),
  }));
  if (cli.interactive && !cli.yes) return askTicks('These names look internal. Replace them?', choices);
  const list = choices.map(({ label }) => `  ${label}\n`).join('');
  cli.note(`Inferred as internal; list a name under "internal.public" in .cleanfork.json to keep it:\n${list}`);
  return names;
}

/** A suffix that stands alone, as in "db.internal", means the hosts under it and not the word. */
function labelOf({ name, kind, why }: InferredName): string {
  const isSuffix = kind === 'domain' && !name.replace(/\.arpa$/, '').includes('.');
  return isSuffix ? `hosts under .${name} (${why})` : `${name} (${INFERRED_WORDS[kind]}, from ${why})`;
}
