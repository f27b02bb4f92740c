// The names by which tools find their files, in lower case.

export const COMPOSE_FILE = /(?:^|[/.-])compose(?:[.-][^/]*)?\.ya?ml$/;
export const MAKEFILE = /(?:^|\/)(?:gnu)?makefile$|\.mk$/;

/** By its name, or by the program that its first line names. */
export function isShellScript(path: string, text: string): boolean {
  return /\.(?:(?:ba|z|k|da)?sh|bats)$/.test(path) || /^#!.*\b(?:ba|z|k|da|a)?sh\b/.test(text.slice(0, 100));
}
