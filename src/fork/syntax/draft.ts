import { lineEndingOf } from '../../text/lines.js';
import { applyEdits, type Edit, type Span } from '../../text/spans.js';
import { type Decoded, UNDECODABLE } from './decode.js';
import type { Hole, Outcome, Surroundings } from './types.js';

/** What the file of a language or format exports as `syntax`. */
export interface Syntax {
  /** Settles the draft's holes. One that it passes over gets its placeholder as it stands. */
  edit: (draft: Draft) => void | Promise<void>;
  /** The offsets of syntax errors. Absent where any text is valid. */
  findErrors?: (text: string, path: string) => number[];
  /** Restores the layout that the language's formatter demands. It changes only spaces within lines. */
  tidy?: (edited: string, original: string) => string;
}

export interface NumberedHole extends Hole {
  id: number;
  /** Why it may not become a variable, wherever it lies. */
  barred?: string | undefined;
}

/** The reasons for a placeholder that several languages share. */
export const WHY = {
  comment: 'it is in a comment',
  prose: 'it is in prose',
  type: 'it is in a type',
  noVariables: 'this format has no variables',
  notAsked: 'no variable was chosen for it',
  constant: 'only a constant may stand here',
  notString: 'it is not inside one string',
  unfit: 'an environment variable cannot hold its value',
  browser: 'this code runs in a browser, where every visitor could read a secret: move the call to a server',
  app: 'this code runs on a phone, which has no environment and where a secret can be read out of the app',
  template: 'Terraform fills this file in as a template: pass the value to it there',
  wouldNotParse: 'reading a variable here would break the syntax',
} as const;

const HARMLESS: readonly string[] = [WHY.comment, WHY.prose, WHY.type];

/** A default that needs no escaping in any language's quotes. */
const PLAIN_DEFAULT = /^[\w.:/@~?=&+-]+$/;

/** The edits to one text, and what became of each hole, while a language works on it. */
export class Draft {
  edits: Edit[] = [];

  constructor(
    readonly text: string,
    readonly path: string,
    readonly holes: readonly NumberedHole[],
    readonly surroundings: Surroundings,
    readonly results: Map<number, { outcome: Outcome; warning?: string | undefined }> = new Map(),
  ) {}

  slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  replace({ start, end }: Span, text: string): void {
    this.edits.push({ start, end, text });
  }

  /** Line feeds in `text` become the file's own line ending. */
  insert(at: number, text: string): void {
    this.replace({ start: at, end: at }, text.includes('\n') ? text.replaceAll('\n', lineEndingOf(this.text)) : text);
  }

  /** Why this hole cannot become a variable with this value, whatever the language. */
  obstacle(hole: NumberedHole, value: string): string | undefined {
    if (!hole.variable || (hole.fallback && !PLAIN_DEFAULT.test(hole.placeholder))) return WHY.notAsked;
    return hole.barred ?? (value.includes('\0') || value.includes(UNDECODABLE) ? WHY.unfit : undefined);
  }

  /** Records that the hole is now a read of `variable`. The caller makes the edit. */
  resolve(hole: NumberedHole, variable: string, value: string, warning?: string, example?: string): void {
    this.results.set(hole.id, { outcome: { kind: 'variable', variable, value, example }, warning });
  }

  /** Puts a placeholder over the hole, or over a wider span. */
  leave(hole: NumberedHole, why: string, text = hole.placeholder, span: Span = hole): void {
    this.replace(span, text);
    const mustFill = !HARMLESS.includes(why);
    const warns = mustFill && !hole.fallback;
    const warning = warns ? `${hole.placeholder} stands in for a secret, because ${why}.` : undefined;
    this.results.set(hole.id, { outcome: { kind: 'placeholder', why, mustFill }, warning });
  }

  /** A draft of text that this one holds in escaped form, such as a script in YAML. It shares the results. */
  inside(decoded: Decoded, holes: readonly NumberedHole[], path = this.path): Draft {
    const moved = holes.map((hole) => ({ ...hole, ...decoded.innerSpan(hole) }));
    return new Draft(decoded.text, path, moved, this.surroundings, this.results);
  }

  /** Takes over the edits of a draft made by `inside`. */
  absorb(inner: Draft, decoded: Decoded, encode: (text: string) => string = (text) => text): void {
    inner.finish();
    for (const edit of inner.edits) this.replace(decoded.outerSpan(edit), encode(edit.text));
  }

  /** Gives each hole that is still open its placeholder, and returns the edited text. */
  finish(): string {
    for (const hole of this.holes) if (!this.results.has(hole.id)) this.leave(hole, WHY.noVariables);
    return applyEdits(this.text, this.edits);
  }
}

/** The variable of a hole for which `Draft.obstacle` found nothing. */
export function variableOf(hole: NumberedHole): string {
  return hole.variable as string;
}
