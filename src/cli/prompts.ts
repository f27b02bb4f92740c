import { UserError } from '../errors.js';
import { printable } from '../text/quote.js';

export interface Choice<Item> {
  label: string;
  item: Item;
  /** True unless given. */
  ticked?: boolean;
}

export function askYesNo(message: string, initial = false): Promise<boolean> {
  return ask({ type: 'confirm', message, initial, format: (yes: unknown) => (yes ? 'yes' : 'no') });
}

export function askText(message: string, options: { hidden?: boolean; initial?: string } = {}): Promise<string> {
  return ask({ type: options.hidden ? 'password' : 'input', message, initial: options.initial });
}

/** Lets the user tick a list, and gives the items left ticked. */
export async function askTicks<Item>(message: string, choices: readonly Choice<Item>[]): Promise<Item[]> {
  // A list that is taller or wider than the window cannot be redrawn.
  const [rows, width] = [process.stderr.rows || 24, Math.max(20, (process.stderr.columns || 80) - 6)];
  const fitted = (label: string): string =>
    label.length > width ? `${label.slice(0, (width - 1) >> 1)}…${label.slice(-(width >> 1))}` : label;
  const names = await ask<string[]>({
    type: 'multiselect',
    message,
    // The default marks differ in colour alone.
    indicator: (_state: unknown, { enabled }: { enabled: boolean }) => (enabled ? '[x]' : '[ ]'),
    // After Ctrl-C the library would say that nothing was ticked, and it takes an empty text for no setting.
    emptyError: ' ',
    hint: '(arrows move, space ticks, enter goes on)',
    choices: choices.map(({ label }, index) => ({ name: `#${index}`, message: fitted(printable(label)) })),
    limit: Math.max(3, rows - 3),
    initial: choices.flatMap(({ ticked = true }, index) => (ticked ? [`#${index}`] : [])),
    format: (ticked: unknown) => (Array.isArray(ticked) ? `${ticked.length} ticked` : ''),
  });
  return choices.filter((_choice, index) => names.includes(`#${index}`)).map(({ item }) => item);
}

async function ask<Answer>(question: { type: string; message: string } & Record<string, unknown>): Promise<Answer> {
  const { default: enquirer } = await import('enquirer');
  try {
    const asked = { ...question, name: 'answer', message: printable(question.message), stdout: process.stderr };
    return (await enquirer.prompt<{ answer: Answer }>(asked)).answer;
  } catch {
    throw new UserError('Cancelled.');
  }
}
