/** How one family of files reads the environment. Each pattern has the group `name`, and may have `fallback`. */
export interface ReadSyntax {
  files: RegExp;
  patterns: readonly RegExp[];
  /** The file may set variables of its own, which are no part of the environment. */
  ownVariables?: RegExp;
}

const NAME = String.raw`(?<name>[A-Za-z_]\w{0,127})`;
const UPPER = String.raw`(?<name>[A-Z][A-Z\d_]{1,127})`;
const LITERAL = String.raw`(?<fallback>"[^"\n]{0,300}"|'[^'\n]{0,300}'|\x60[^\x60$\n]{0,300}\x60|-?\d[\d.]{0,20}\b|(?:[Tt]rue|[Ff]alse)\b)`;
const GAP = String.raw`\s{0,80}`;
const OR = String.raw`${GAP}(?:\|\||\?\?|\?:|or\b|\.unwrap_or\()${GAP}`;
/** Ruby takes a default from a block too. */
const BLOCK = String.raw`(?:${OR}| ?\{${GAP})`;
const OR_ELSE = `(?:${OR}${LITERAL})?`;
const NOT_SET = String.raw`(?![ \t]{0,8}=[^=>~])`;

const quoted = (name: string): string => String.raw`${GAP}["'\x60]${name}["'\x60]${GAP}`;
const call = (callee: string, name = NAME, or = OR): RegExp =>
  new RegExp(String.raw`(?:${callee})\(${quoted(name)}(?:(?:,${GAP}(?:default ?= ?)?|\)${or})${LITERAL}|[,)])`, 'g');
const index = (table: string, name = NAME): RegExp =>
  new RegExp(String.raw`(?:${table})\[${quoted(name)}\]${NOT_SET}${OR_ELSE}`, 'g');
const pattern = (source: string): RegExp => new RegExp(source, 'g');

const JS_TABLE = String.raw`\b(?:process|import\.meta|Bun)\.env`;
const BRACED = pattern(String.raw`(?<![$\\])\$\{${UPPER}(?:(?::?[-=]|:(?![?+]))(?<fallback>[^{}\n]{0,300})\}|[}:?])`);
const UNBRACED = pattern(String.raw`(?<![$\\])\$${UPPER}\b`);

/** `const { A, B = 1 } = process.env`, and SvelteKit's `import { A } from '$env/static/private'`. */
export const JS_NAME_LIST = pattern(
  String.raw`\{(?<names>[^{}]{1,4000})\}${GAP}(?:=${GAP}${JS_TABLE}(?![\w.[?])|from${GAP}["']\$env/static/)`,
);

export const JS_FILES = /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/;

export const READ_SYNTAXES: readonly ReadSyntax[] = [
  {
    files: JS_FILES,
    patterns: [
      pattern(String.raw`${JS_TABLE}\??\.${NAME}(?![\w(])${NOT_SET}${OR_ELSE}`),
      index(String.raw`${JS_TABLE}(?:\?\.)?`),
      call(String.raw`\b(?:Deno|Netlify)\.env\.get`),
    ],
  },
  {
    files: /\.(?:py|pyw|ipynb)$/,
    patterns: [
      index(String.raw`(?<!request\.)\benviron`),
      call(String.raw`\bgetenv|(?<!request\.)\benviron\.get`),
      call(String.raw`(?<![\w.])(?:env(?:\.(?:str|int|bool|float|list|url|db|json))?|config)`, UPPER),
    ],
  },
  {
    files: /\.(?:rb|erb|rake|ru|cr|ya?ml)$|(?:^|\/)(?:gem|rake|vagrant)file$/,
    patterns: [index(String.raw`\bENV`), call(String.raw`\bENV\.fetch`, NAME, BLOCK)],
  },
  {
    files: /\.go$/,
    patterns: [call(String.raw`\bos\.(?:Getenv|LookupEnv)`), pattern(String.raw`\benv:"${UPPER}[",]`)],
  },
  { files: /\.rs$/, patterns: [call(String.raw`\b(?:env|dotenvy?)::var(?:_os)?|\b(?:option_)?env!`)] },
  {
    files: /\.(?:java|kts?|scala|groovy|gradle)$/,
    patterns: [call(String.raw`\bSystem\.getenv(?:\(\)\.get(?:OrDefault)?)?|\bsys\.env(?:\.get(?:OrElse)?)?`)],
  },
  { files: /\.(?:cs|fs|vb)$/, patterns: [call(String.raw`\bGetEnvironmentVariable`)] },
  { files: /\.php$/, patterns: [call(String.raw`\bgetenv|(?<![\w>:])env`), index(String.raw`\$_ENV`)] },
  { files: /\.(?:c|cc|cpp|cxx|h|hpp|m|mm|lua|r)$/, patterns: [call(String.raw`\bgetenv`)] },
  { files: /\.exs?$/, patterns: [call(String.raw`\bSystem\.(?:get_env|fetch_env!?)`)] },
  { files: /\.(?:swift|dart)$/, patterns: [index(String.raw`\.environment|\bdotenv\.env`)] },
  { files: /\.p[lm]$/, patterns: [pattern(String.raw`\$ENV\{["']?${NAME}["']?\}${NOT_SET}`)] },
  { files: /\.psm?1$/, patterns: [pattern(String.raw`\$[Ee]nv:${NAME}\b${NOT_SET}`)] },
  { files: /\.prisma$/, patterns: [call(String.raw`\benv`)] },
  { files: /\.(?:ya?ml|properties|toml|ini|conf|cfg|xml|json|template)$/, patterns: [BRACED] },
  { files: /(?:^|\/)(?:docker-)?compose[^/]*\.ya?ml$/, patterns: [UNBRACED] },
  {
    files: /\.(?:sh|bash|zsh|ksh)$/,
    patterns: [BRACED, UNBRACED],
    ownVariables: /(?<![\w${-])(\w{1,128})\+?=(?!"?\$\{?\1\b)|\b(?:for|read(?: -\w{1,4}){0,3}) (\w{1,128})/g,
  },
];
