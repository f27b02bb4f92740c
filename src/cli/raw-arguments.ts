import type { Command } from 'commander';

/** The first word after a command's name that is neither a flag nor a flag's value. */
export function firstOperand({ options }: Command, words: readonly string[]): string | undefined {
  const takesValue = (word?: string): boolean => options.some(({ long, required }) => required && long === word);
  return words.find((word, index) => !word.startsWith('-') && !takesValue(words[index - 1]));
}

/** What follows each use of a flag, for code that runs when the command line may not parse. */
export function valuesOf(flag: string, argv: readonly string[]): string[] {
  return argv.flatMap((word, index) => {
    if (argv[index - 1] === flag) return [word];
    return word.startsWith(`${flag}=`) ? [word.slice(flag.length + 1)] : [];
  });
}
