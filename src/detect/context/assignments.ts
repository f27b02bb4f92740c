import type { Span } from '../../text/spans.js';
import { looksLikePassword } from '../judge/chosen.js';
import { characterClasses } from '../judge/shape.js';
import { readBare } from './bare.js';
import { readBelow } from './below.js';
import type { Source } from './finder.js';
import { endOfFormatHole } from './format-strings.js';
import { readExpansion, readFilledHole } from './holes.js';
import { type Name, opensBlock, type Reading } from './name.js';
import { readQuoted } from './quoted.js';
import { endOf, isInComment, lineBefore, matchAt, openQuote } from './surroundings.js';

const OPERATOR =
  /(?:\]|(?<=["'])\)(?= [=!]=)|\[\d{0,4}\]|\*\*|__|<\/(?:b|strong)>)?[ \t]{0,60}(===?|!==?|=>|[:?]=|\|\|=|\?\?=|<-|(?<=" )(?:->|to(?= "))|=|:(?!:)|：)(?:\*\*?(?= [^\s*])|<\/(?:b|strong)>)?[ \t]{0,60}/y;
/** What may stand between a name and its `=`: `: string`, ` string`, ` As String`, ` { get; set; }`. */
const TYPE =
  /(?:[?!]? ?: ?[&A-Za-z][\w&'<>[\]|?.; ]{0,40}?| (?:string|\[\]byte|As String|text)| \{ get;[\w; ]{0,20}\})[ \t]{0,20}:?=[ \t]{0,20}/y;
/** Calls that only convert the string they are given. */
const WRAPPER =
  /(?:(?:new )?(?:String(?:::from)?|\[\]byte|Buffer\.from|Secret(?:Str|String|::new)?|str|bytes|Some|TEXT|_T|Encoding\.\w{4,7}\.GetBytes|(?:aws|pulumi)\.String|QString(?:Literal)?|Sensitive|TextEncoder\(\)\.encode|MD5|SHA1|md5|b?crypt|concat!|(?:cdk\.)?SecretValue\.(?:unsafeP|p)lainText)\(|\{(?="[^"\r\n]{1,200}"\})|\((?=["'][^"'\r\n]{1,200}["']\)))/y;
/** A lookup, and the operator or comma before the value that is used when it gives nothing. */
const FALLBACK =
  /(?:[\w.$:]{1,60}(?:[[(]["'][\w.:-]{1,60}["'][\])])?(?: as\?? String\??)? ?(?:\|\||\?\?|\?:| or)|(?:os\.getenv|os\.environ\.get|env|getEnv(?:Or\w{0,7})?|ENV\.fetch|System\.get(?:Property|env\(\)\.getOrDefault))\(["'][\w.]{1,60}["'],|(?:cmp\.Or|coalesce)\([\w.]{1,60}(?:\("\w{1,60}"\))?,|(?:Joi|z|yup)\.string\(\)(?:\.(?!default)\w{1,20}\(\d{0,4}\)){0,4}\.default\(|[\w.]{1,30}\(["']\w{1,60}["'], (?:\w{1,20}=[\w.]{1,20}, ){0,2}default=|Field\((?:default=)?)\s{0,40}/y;

/** `name = value` in all its spellings, comparisons and shell defaults (`${NAME:-value}`) included. */
export function readAssignment(source: Source, name: Name): Reading | undefined {
  const { text } = source;
  if (text[name.start - 1] === '{' && text[name.start - 2] === '$') return readShellDefault(source, name);
  const typed = endOf(TYPE, text, name.after);
  const declared = typed < 0 ? undefined : readString(text, typed);
  if (declared) return { ...declared, construct: 'assignment' };
  const operator = matchAt(OPERATOR, text, name.after);
  // The bracket of `[enter the password]:` closes no index.
  if (!operator || (text[name.after] === ']' && text[name.start - 1] === ' ')) return undefined;
  const sign = operator[1] as string;
  const at = name.after + operator[0].length;
  const isComparison = /^[=!]=/.test(sign);
  if (isComparison && name.quoted && !/[\])]/.test(text.charAt(name.after))) return undefined;
  // `:password="form.password"` binds an expression in Vue.
  if (sign === '=' && text.startsWith(' :', name.start - 2)) return undefined;
  const hole = isComparison ? undefined : readFilledHole(source, at);
  if (hole) return { ...hole, construct: 'assignment' };
  const string = readString(text, at);
  if (string) {
    // In a comment, backticks quote code.
    if (text[string.end] === '`' && /[=?(]/.test(text.slice(string.start, string.end)) && isInComment(text, at))
      return undefined;
    if (isSomethingElse(text, name, sign, string)) return undefined;
    return { ...string, construct: isComparison ? 'comparison' : 'assignment' };
  }
  if (isComparison || /=>|<-|->|to/.test(sign)) return undefined;
  // A key of YAML may be two words too, and then the sign of its block shows that it is one.
  const hasNoneBelow = opensBlock(text, name) && text[at] !== '|' && text[at] !== '>';
  const value = (hasNoneBelow ? undefined : readBelow(source, name.start, at)) ?? readUnquoted(source, name, sign, at);
  return value && { ...value, construct: constructOf(text, name) };
}

function readString(text: string, at: number): Span | undefined {
  // Go starts a long string on the next line with an empty one.
  const direct = readQuoted(text, text.startsWith('"" + ', at) ? at + 5 : at);
  const inner = direct ? -1 : Math.max(endOf(WRAPPER, text, at), endOfLookups(text, at));
  const string = direct ?? (inner < 0 ? undefined : readQuoted(text, inner));
  if (!string) return undefined;
  // The start of a longer expression, such as `"Bearer " + token` or `"-".join(parts)`.
  if (
    endOf(
      / ?(?:\+|\.\.?) ?[$A-Za-z_]{1,40}(?![\w(])|\.(?:join|format|repeat)\(| [*%] |\s{1,3}in /y,
      text,
      string.after,
    ) >= 0
  )
    return undefined;
  return { start: string.start, end: string.end };
}

/** Past a chain of lookups, which may be in brackets; -1 if there is none. */
function endOfLookups(text: string, from: number): number {
  let end = -1;
  for (let at = text[from] === '(' ? from + 1 : from, count = 0; count < 4; count++) {
    at = endOf(FALLBACK, text, at);
    if (at < 0) break;
    end = at;
  }
  return end;
}

/** A branch of `? :` or of a `switch`, or a quote that closes the string in which the name stands. */
function isSomethingElse(text: string, name: Name, sign: string, string: Span): boolean {
  const before = lineBefore(text, name.start, 80);
  if (sign === ':' && /(?:\?|\bcase)\s*(?:["'`]|[\w$]*\)?)$/.test(before)) return true;
  if (name.quoted || !/[\s,;)\]}+.:%<]/.test(text.charAt(string.start))) return false;
  const value = text.slice(string.start, string.end);
  if (!openQuote(before) && before.length < 80 && characterClasses(value) === 4 && !/[ +.]$|^[+,] /.test(value))
    return false;
  return text[name.after] !== ' ' || openQuote(before) === text[string.start - 1];
}

function readUnquoted(source: Source, name: Name, sign: string, at: number): Span | undefined {
  const { text, place } = source;
  if (/["'`\\]/.test(text.charAt(at))) return undefined;
  // The verdict of a test, and `user/pass: a/b`, which is a login.
  if (/(?:--- |user(?:name)? ?\/ ?)$/i.test(text.slice(Math.max(0, name.start - 11), name.start))) return undefined;
  // `user:password:host`, `arn:secret:name` and `PASSWORD= command` assign nothing.
  if (sign === ':' && at === name.after + 1 && (name.quoted || /\S/.test(text.charAt(name.start - 1))))
    return undefined;
  if (sign === '=' && text[name.after] === '=' && at > name.after + 1 && place.format !== 'settings') return undefined;
  const hole = endOfFormatHole(text, at);
  if (hole >= 0 && endOf(/[\s"'`;&,\\]/y, text, hole) >= 0) return { start: at, end: hole };
  // ODBC puts braces around a value that has signs in it.
  const braced = text[name.start - 1] === ';' ? endOf(/\{[^\s{}]{1,200}\}/y, text, at) : -1;
  if (braced >= 0 && looksLikePassword(text.slice(at + 1, braced - 1))) return { start: at + 1, end: braced - 1 };
  // A number in JSON.
  const digits =
    name.quoted && name.text === 'password' && place.format === 'settings' ? endOf(/\d{5,20}\b/y, text, at) : -1;
  if (digits >= 0) return { start: at, end: digits };
  return readBare(source, name.start, Math.max(at, endOf(/&[\w-]{1,40} |!!str /y, text, at)));
}

function readShellDefault(source: Source, name: Name): Reading | undefined {
  const { text } = source;
  const innermost = readExpansion(source, name.start - 2);
  if (innermost) return { ...innermost, construct: 'default-value' };
  // Spring's names may have dashes, and its defaults follow a bare colon.
  const found = matchAt(/(:[-=]?|=)(["']?)([^\s{}"'?+][^\r\n{}"']{0,300})\2\}/y, text, name.end);
  // `${token:0:4}` and zsh's `${path:t}` take a part of the value.
  if (!found || /^:(?:\d{1,2}[:}]|s\W|[a-z]\})/.test(found[0])) return undefined;
  const start = name.end + (found[1] as string).length + (found[2] as string).length;
  return { start, end: start + (found[3] as string).length, construct: 'default-value' };
}

function constructOf(text: string, name: Name): string {
  const before = text.slice(Math.max(0, name.start - 2), name.start);
  if (before === '--') return 'command-line';
  if (/[?&]$/.test(before)) return 'url';
  return /; ?$/.test(before) && text[name.end] === '=' ? 'connection-string' : 'assignment';
}
