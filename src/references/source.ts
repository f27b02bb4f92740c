import { lineEnd, lineStart } from '../text/lines.js';
import { codeRegions, type Family } from './code-regions.js';
import { type Region, sampleRegions, spanAt } from './regions.js';
import { wordSet } from './words.js';

/** A text that is being searched, with what its surroundings say about a place in it. */
export interface Source {
  text: string;
  path: string;
  /** `config` is all that is neither prose nor a programming language, shell included; `name` is a path or a label. */
  format: 'prose' | 'code' | 'config' | 'name';
  /** The line up to this offset, and from it. Both are short, so that a huge line costs no more than a small one. */
  before: (offset: number) => string;
  after: (offset: number) => string;
  regionAt: (offset: number) => Region | undefined;
  /** In a programming language, and outside its strings and comments. */
  isBare: (offset: number) => boolean;
}

const REACH = 120;
const PROSE = wordSet('md markdown mdx rst txt adoc asciidoc org tex textile rdoc pod wiki html htm');
const EXTENSIONS: [Family, string][] = [
  ['hash', 'py pyi pyw r jl nim'],
  ['slash', 'go java kt kts scala groovy gradle fs c h cc cpp cxx hpp m mm swift dart zig proto sol'],
  ['javascript', 'js mjs cjs jsx ts mts cts tsx vue svelte astro'],
  ['ruby', 'rb rake gemspec cr'],
  ['perl', 'pl pm'],
  ['elixir', 'ex exs'],
  ['csharp', 'cs'],
  ['rust', 'rs'],
  ['page', 'php'],
  ['lua', 'lua'],
  ['haskell', 'hs'],
  ['lisp', 'clj'],
  ['erlang', 'erl'],
];
const FAMILIES = new Map(EXTENSIONS.flatMap(([family, all]) => all.split(' ').map((each) => [each, family] as const)));

export function sourceOf(text: string, path: string, format = formatOf(path)): Source {
  let regions: Region[] | undefined;
  const regionAt = (offset: number): Region | undefined => {
    if (format !== 'code' && format !== 'prose') return undefined;
    regions ??= format === 'code' ? codeRegions(text, FAMILIES.get(extensionOf(path)) ?? 'slash') : sampleRegions(text);
    return spanAt(regions, offset);
  };
  let last = { offset: 0, line: '' };
  const before = (offset: number): string => {
    if (last.offset !== offset) last = { offset, line: text.slice(lineStart(text, offset, REACH), offset) };
    return last.line;
  };
  return {
    text,
    path,
    format,
    before,
    after: (offset) => text.slice(offset, lineEnd(text, offset, REACH)),
    regionAt,
    isBare: (offset) =>
      format === 'code' && (!regionAt(offset) || /(?:[$#]\{|\bf["'].*\{)[^}"'`]*$/.test(before(offset))),
  };
}

/** Config by its comments and names, and yet a language, whose strings may be parsed as addresses anywhere. */
export function isTerraform({ path }: Source): boolean {
  return /\.tf(?:vars)?$/.test(path);
}

function formatOf(path: string): Source['format'] {
  const extension = extensionOf(path);
  if (FAMILIES.has(extension)) return 'code';
  if (/(?:requirements|constraints|CMakeLists|hosts|robots)[^/]*\.txt$/.test(path)) return 'config';
  const named = /(?:^|\/)(?:README|CHANGELOG|CHANGES|NEWS|NOTES|TODO|INSTALL|CONTRIBUTING)$/i.test(path);
  return path === '' || named || PROSE.has(extension) ? 'prose' : 'config';
}

function extensionOf(path: string): string {
  return /\.(\w+)$/.exec(path)?.[1]?.toLowerCase() ?? '';
}
