/** The key after `version` and `complete` in the document of a failure, a scan or an audit; after `version` in a fork's. */
const OPENING = /^\{\s*"version": ?1,\s*(?:"complete": ?\w+,\s*"(?:error|findings|verdict)"|"stack"):/;

export function opensAsJsonReport(start: string): boolean {
  return OPENING.test(start);
}

/** JSON in which the characters that a terminal would act on are escaped too. */
export function toJson(document: unknown): string {
  return JSON.stringify(document, undefined, 2).replace(
    /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
