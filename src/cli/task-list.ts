import { DefaultRenderer, Listr, ListrLogger, ProcessOutput } from 'listr2';
import type { Progress } from '../progress.js';
import { printable } from '../text/quote.js';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Draws the current stage with a spinner on stderr, and clears it when the work ends. */
export async function showTaskList<Result>(work: (progress: Progress) => Promise<Result>): Promise<Result> {
  let outcome: Promise<Result> | undefined;
  const logger = new ListrLogger({ useIcons: false, processOutput: new ProcessOutput(process.stderr, process.stderr) });
  const list = new Listr(
    {
      title: 'Starting',
      task: async (_context, task) => {
        outcome = work((stage, detail) => {
          task.title = printable(detail ? `${stage}: ${detail}` : stage);
        });
        // The caller reports a failure, masked; the list must not print it.
        await outcome.catch(() => {});
      },
    },
    {
      forceTTY: true,
      registerSignalListeners: false,
      renderer: InterruptibleRenderer,
      rendererOptions: { logger, clearOutput: true },
    },
  );
  await list.run();
  return outcome as Promise<Result>;
}

/** Clears its lines and shows the cursor at a signal too, before anything else answers that. */
class InterruptibleRenderer extends DefaultRenderer {
  private shown = false;

  private readonly interrupt = (signal: NodeJS.Signals): void => {
    this.end();
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };

  override async render(): Promise<void> {
    await super.render();
    this.shown = true;
    for (const signal of SIGNALS) process.prependListener(signal, this.interrupt);
  }

  override update(): void {
    if (this.shown) super.update();
  }

  override end(): void {
    if (!this.shown) return;
    this.shown = false;
    for (const signal of SIGNALS) process.off(signal, this.interrupt);
    super.end();
  }
}
