import type { Span } from '../text/spans.js';
import { capitalized, casedLike, endsWord, isUpperCase, startsWord } from './forms.js';
import type { Reference, Scope } from './scope.js';
import type { Source } from './source.js';
import { isInComment, isInUrl } from './surroundings.js';

/** On word boundaries. Between the humps of an identifier counts too, for a name that is long enough to be no accident. */
export function isWholeWord(text: string, { start, end }: Span): boolean {
  const isLong = end - start >= 5;
  const humpAt = (at: number): boolean =>
    isLong && /^(?:[\p{Ll}\d]\p{Lu}|\p{Lu}\p{Lu}\p{Ll})/u.test(text.slice(at - 1, at + 2));
  return (startsWord(text, start) || humpAt(start)) && (endsWord(text, end) || humpAt(end));
}

/** A word whose replacement takes the shape that its place needs: words in a sentence, one token, or an identifier. */
export function wordReference(
  source: Source,
  span: Span,
  word: { kind: 'org' | 'term'; name: string; replacement: () => string },
  scope: Scope,
): Reference {
  const value = word.name.toLowerCase();
  const written = source.text.slice(span.start, span.end);
  const { identifiers } = scope.facts;
  const isIdentifier = (): boolean => {
    const inCode = source.isBare(span.start) || source.regionAt(span.start)?.type === 'script';
    return inCode && !/[^\p{L}\d_]/u.test(written) && !isInMarkup(source, span);
  };
  const isFolder = (): boolean => /^\p{Lu}/u.test(written) && source.text[span.end] === '/';
  return {
    ...span,
    kind: word.kind,
    value,
    learn: () => (isIdentifier() || isFolder() ? identifiers.add(written) : undefined),
    write() {
      const replacement = word.replacement();
      // A link must agree with the file whose name has the space.
      if (written.includes('%20')) return encodeURI(inSentence(source, span, replacement, word.name));

      const isShown = isInSentence(source, span) || (!identifiers.has(written) && isTitle(source, span));
      if (!isIdentifier() && isShown) return inSentence(source, span, replacement, word.name);
      // A folder or a string that names a module must agree with the code that imports it.
      const isModule = isIdentifier() || (identifiers.has(written) && !isInUrl(source, span.start));
      const joiner = joinerOf(source, span) ?? (isModule ? '_' : undefined);
      return asToken(replacement, written, joiner);
    },
  };
}

function isFreeStanding({ text }: Source, { start, end }: Span): boolean {
  const [before, after] = [text.slice(Math.max(0, start - 2), start), text.slice(end, end + 2)];
  return (
    !/(?:[\p{L}\d_/@]|\w[-.:])$/u.test(before.replace(/\\[nt]$/, ' ')) && !/^(?:[\p{L}\d_/@]|[-.:]\w)/u.test(after)
  );
}

function isInMarkup(source: Source, span: Span): boolean {
  const isTemplate = /\.(?:[jt]sx|vue|svelte|astro|php)$/.test(source.path);
  return (
    isTemplate && /[^=]>[^<>{}=;()]*$/.test(source.before(span.start)) && /^[^<>{}=;()]*</.test(source.after(span.end))
  );
}

function isInSentence(source: Source, span: Span): boolean {
  const written = source.text.slice(span.start, span.end);
  if (/\s/.test(written)) return true;
  if (source.format === 'name' || /\w[+_]\w/.test(written)) return false;
  const [before, after] = [source.before(span.start), source.after(span.end)];
  const isStressed = source.format === 'prose' && /(?:^|\s)_+$/.test(before) && /^_+(?!\w)/.test(after);
  if (!isStressed && !isFreeStanding(source, span)) return false;
  const isLink = /(?:#|\]\(|\b(?:class|id|name|for|href|src)=["']?)$/.test(before);
  if (source.format === 'prose') return !isLink && !source.regionAt(span.start);
  if (isInComment(source, span.start) || isInMarkup(source, span)) return true;
  const hasNeighbour = /\p{L} $/u.test(before) || /^ \p{L}/u.test(after);
  const isText = source.format === 'code' || /["'>]|(?:title|description|summary): /.test(before);
  return isText && hasNeighbour && /^\p{Lu}\p{Ll}/u.test(written);
}

/** A capitalized name that is a whole string or value, as in `title: Osprey`. */
function isTitle(source: Source, { start, end }: Span): boolean {
  if (source.format === 'name' || source.format === 'prose') return false;
  const isWhole = /(?:["'>]|\w: )$/.test(source.before(start)) && /^(?:["'<]|$)/.test(source.after(end));
  return isWhole && /^\p{Lu}\p{Ll}+$/u.test(source.text.slice(start, end));
}

function inSentence(source: Source, span: Span, replacement: string, name: string): string {
  const written = source.text.slice(span.start, span.end);
  const text = isUpperCase(written) && !isUpperCase(name) ? replacement.toUpperCase() : replacement;
  // The replacement must not end the string or the element that it lands in.
  const isQuoted = source.format !== 'prose' && !isInComment(source, span.start);
  return isQuoted ? text.replace(/["'`\\<>&$]/g, '') : text;
}

/** What joins the words of the name itself, or joins it to its neighbours. */
function joinerOf({ text }: Source, { start, end }: Span): string | undefined {
  const own = /[-_+]/.exec(text.slice(start, end))?.[0];
  if (own) return own;
  if (/\p{L}/u.test(text[end] ?? '') || !startsWord(text, start) || /\p{Ll}\p{Lu}/u.test(text.slice(start, end)))
    return '';
  if (text[start - 1] === '_' || text[end] === '_') return '_';
  return text[start - 1] === '-' || text[end] === '-' ? '-' : undefined;
}

function asToken(replacement: string, written: string, joiner: string | undefined): string {
  const words = replacement.match(/[\p{L}\d]+/gu) ?? [];
  if (isUpperCase(written)) return words.join(joiner || '_').toUpperCase();
  const isPascal = /^\p{Lu}/u.test(written) && !/[-_+]/.test(written);
  if (joiner === '' || isPascal) {
    return words.map((part, index) => (index > 0 || isPascal ? capitalized(part) : part.toLowerCase())).join('');
  }
  if (joiner !== '_' && /^[\w.@-]+$/.test(replacement)) return casedLike(written, replacement);
  return casedLike(written, words.join(joiner ?? '-').toLowerCase());
}
