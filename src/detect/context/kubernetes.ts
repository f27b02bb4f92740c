import { isPlaceholder } from '../judge/index.js';
import { meaningOf } from '../judge/names.js';
import { readBelow } from './below.js';
import { noteExtent } from './far-context.js';
import { type Candidate, defineFinder, type Source } from './finder.js';
import { readScalar } from './pairs.js';
import { readQuoted } from './quoted.js';
import { kubernetesRule } from './rules.js';
import { endOf, matchAt } from './surroundings.js';

/** The values of a Secret manifest, whatever their keys are called. */
export const kubernetesFinder = defineFinder(
  ['kind: secret', 'kind: "secret', "kind: 'secret"],
  [kubernetesRule],
  readSecret,
);

const REACH = 4000;
const ENTRY = /(?:[ \t]{0,80}(?:#[^\r\n]{0,200})?(?:\r\n?|\n)){1,4}( {1,40})["']?([\w.-]{1,120})["']?: {1,40}/y;

function readSecret(source: Source, hit: number): Candidate[] | undefined {
  const { text } = source;
  if (!matchAt(/kind: ["']?Secret["']?[ \t]{0,9}(?:[\r\n#]|$)/y, text, hit)) return undefined;
  source.onFarSign?.({ start: Math.max(0, hit - REACH), end: hit + REACH });
  // The manifest ends at a document marker or another kind. `kubectl get` puts the data before the kind.
  const before = text.slice(Math.max(0, hit - REACH), hit);
  const marker = before.lastIndexOf('\n---');
  const start = before.lastIndexOf('kind: ') > marker ? hit : hit - before.length + Math.max(0, marker);
  const after = text.slice(hit + 6, hit + REACH);
  const end = hit + 6 + (/\n---|kind: /.exec(after)?.index ?? after.length);
  return [...text.slice(start, end).matchAll(/(?<!\S)(data|stringData):/g)].flatMap((found) =>
    readEntries(source, start + found.index + found[0].length, found[1] !== 'data'),
  );
}

function readEntries(source: Source, from: number, isPlain: boolean): Candidate[] {
  const { text } = source;
  const candidates: Candidate[] = [];
  let at = from;
  let indent: string | undefined;
  while (at < text.length) {
    const [whole, spaces, name] = matchAt(ENTRY, text, at) ?? [];
    indent ??= spaces;
    if (!whole || !name || spaces !== indent || name === 'kind') break;
    at += whole.length;
    const value = readQuoted(text, at) ?? readBelow(source, at - name.length - 2, at) ?? readScalar(text, at);
    const candidate = value && judgeEntry(name, text.slice(value.start, value.end), isPlain);
    if (candidate) candidates.push({ ...candidate, start: value.start, end: value.end });
    at = endOf(/[^\r\n]{0,8000}/y, text, Math.max(at, value?.end ?? 0));
  }
  noteExtent(source, from, Math.max(at, endOf(ENTRY, text, at)));
  return candidates;
}

function judgeEntry(name: string, written: string, isPlain: boolean): Omit<Candidate, 'start' | 'end'> | undefined {
  if (isPlaceholder(written) || /\.(?:crt|pub)$|(?:user|name|host|port|database|namespace|region|type)$/i.test(name))
    return undefined;
  const decoded =
    !isPlain && /^[A-Za-z\d+/]+={0,2}$/.test(written) ? Buffer.from(written, 'base64').toString('latin1').trim() : '';
  const meaning = /^[ -~]+$/.test(decoded) ? decoded : written;
  const kind = meaningOf(name)?.kind === 'password' ? 'password' : 'secret';
  return { construct: 'kubernetes-secret', name, kind, rule: kubernetesRule, meaning, doubtful: !meaningOf(name) };
}
