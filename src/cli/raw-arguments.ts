/** What follows each use of a flag, for code that runs when the command line may not parse. */
export function valuesOf(flag: string, argv: readonly string[]): string[] {
  return argv.flatMap((word, index) => {
    if (argv[index - 1] === flag) return [word];
    return word.startsWith(`${flag}=`) ? [word.slice(flag.length + 1)] : [];
  });
}
