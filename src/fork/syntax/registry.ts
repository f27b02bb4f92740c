import { posix } from 'node:path';
import { COMPOSE_FILE, MAKEFILE } from '../../tool-files.js';
import type { Syntax } from './draft.js';
import { leaveAll } from './expand.js';
import { roleOf } from './named-by.js';
import type { Surroundings } from './types.js';

interface Entry {
  /** Matches the path, in lower case. */
  path: RegExp;
  /** Matches the program that the first line names, in a file that no path claims. */
  interpreter?: RegExp;
  /** Must match the text too. */
  content?: RegExp;
  /** One of these must exist, seen from the file's folder. */
  beside?: readonly string[];
  /** Its placeholders need escaping or no warning, so it is used however long the file is. */
  anyLength?: boolean;
  /** A grammar is loaded only when a file needs it. */
  load: () => Promise<{ syntax: Syntax }>;
}

export const RAILS_CONFIG = /(?:^|\/)config\/(?:database|secrets|storage|cable|mongoid|sidekiq)\.yml$/;

/** The first entry that fits wins. */
const ENTRIES: readonly Entry[] = [
  { path: /\.[cm]?[jt]sx?$/, interpreter: /^(?:node|nodejs|bun)$/, load: () => import('./javascript/index.js') },
  { path: /\.py[iw]?$/, interpreter: /^python/, load: () => import('./python/index.js') },
  {
    path: /\.(?:(?:ba|z|k|da)?sh|bats|envrc|bashrc|zshrc|profile|bash_profile)$|(?:^|\/)procfile(?:\.\w+)?$/,
    interpreter: /^(?:ba|z|k|da|a)?sh$/,
    load: () => import('./shell/index.js'),
  },
  { path: /\.go$/, load: () => import('./go/index.js') },
  { path: /\.java$/, load: () => import('./java.js') },
  { path: /\.kts?$/, load: () => import('./kotlin.js') },
  { path: /\.cs$/, load: () => import('./csharp.js') },
  {
    path: /\.(?:rb|rake|ru|gemspec)$|(?:^|\/)(?:gem|rake|vagrant|fast|pod)file$/,
    interpreter: /^ruby/,
    load: () => import('./ruby.js'),
  },
  { path: /\.(?:php|phtml)$/, interpreter: /^php/, load: () => import('./php.js') },
  { path: /\.rs$/, load: () => import('./rust/index.js') },
  { path: /\.(?:tf|tfvars|hcl)$/, load: () => import('./terraform/index.js') },
  { path: /\.ipynb$/, load: () => import('./notebook.js') },
  { path: MAKEFILE, load: () => import('./makefile.js') },
  { path: /(?:^|\/)(?:\.npmrc|requirements(?:[^/]*|\/[^/]*)\.txt)$/, load: () => import('./installers.js') },
  { path: /(?:^|\/)package\.json$/, load: () => import('./npm-scripts.js') },
  { path: /(?:^|\/)(?:application|bootstrap)(?:-[^/]*)?\.properties$/, load: () => import('./spring.js') },
  { path: /(?:^|\/)\.github\/workflows\/[^/]*\.ya?ml$/, load: () => import('./yaml/github-actions.js') },
  { path: /\.gitlab-ci\.ya?ml$|(?:^|\/)\.gitlab\/ci\/.*\.ya?ml$/, load: () => import('./yaml/gitlab-ci.js') },
  {
    path: /(?:^|\/)resources\/(?:config\/)?(?:application|bootstrap)(?:-[^/]*)?\.ya?ml$/,
    load: () => import('./yaml/spring.js'),
  },
  {
    path: /(?:^|\/)(?:application|bootstrap)(?:-[^/]*)?\.ya?ml$/,
    content: /^(?:spring|server)[:.]/m,
    load: () => import('./yaml/spring.js'),
  },
  {
    path: RAILS_CONFIG,
    // Other frameworks have files of these names too.
    beside: ['application.rb', 'environment.rb', '../Gemfile'],
    load: () => import('./yaml/rails.js'),
  },
  { path: /\.ya?ml$/, content: /^apiVersion:/m, load: () => import('./yaml/kubernetes.js') },
  { path: COMPOSE_FILE, load: () => import('./yaml/compose.js') },
  { path: /(?:^|[/.-])(?:docker|stack)[^/]*\.ya?ml$/, content: /^services:/m, load: () => import('./yaml/compose.js') },
  { path: /\.ya?ml$/, load: () => import('./yaml/plain.js') },
  {
    path: /\.(?:json[cl]?|ndjson|har|tfstate|webmanifest|babelrc|eslintrc)$|(?:composer|pipfile)\.lock$/,
    anyLength: true,
    load: () => import('./data/json.js'),
  },
  { path: /\.toml$|(?:^|\/)(?:pipfile|(?:cargo|poetry|uv)\.lock)$/, load: () => import('./data/toml.js') },
  {
    path: /\.(?:xml|xsd|xslt?|svg|plist|xaml|resx|wsdl|props|targets|pubxml|nuspec|iml|jmx|\w\wproj)$/,
    anyLength: true,
    load: () => import('./data/xml.js'),
  },
  {
    path: /\.(?:html?|xhtml|vue|svelte|astro|ejs|hbs|erb|jsp|cshtml|twig|njk)$/,
    anyLength: true,
    load: () => import('./data/markup.js'),
  },
  {
    path: /\.(?:md|mdx|markdown|rst|txt|adoc|org|tex|log)$|(?:^|\/)(?:readme|changelog|notes|todo)$/,
    anyLength: true,
    load: () => import('./data/prose.js'),
  },
  { path: /(?:^|[/.])(?:docker|container)file(?:[.-][^/]*)?$/, load: () => import('./dockerfile.js') },
  { path: /(?:)/, content: /^\s*<(?:\?xml|configuration)\b/, anyLength: true, load: () => import('./data/xml.js') },
];

/** Past this length a file is generated or data, and a syntax tree of it would cost minutes and gigabytes. */
const LONGEST = 4_000_000;

export async function syntaxOf(path: string, text: string, surroundings?: Surroundings): Promise<Syntax> {
  const paths = surroundings?.paths ?? [];
  const name = surroundings && roleOf(path, surroundings) === 'compose' ? 'compose.yml' : path.toLowerCase();
  const program = /^#!\s*\S*\/(?:env\s+(?:-\S+\s+)*)?([\w.]+)/.exec(text)?.[1] ?? '';
  const exists = (other: string): boolean => paths.includes(posix.join(posix.dirname(path), other));
  const fits = (entry: Entry): boolean =>
    entry.path.test(name) && (entry.content?.test(text) ?? true) && (entry.beside?.some(exists) ?? true);
  const entry = ENTRIES.find(fits) ?? ENTRIES.find(({ interpreter }) => interpreter?.test(program));
  if (entry && text.length > LONGEST && !entry.anyLength) {
    return { edit: (draft) => leaveAll(draft, 'the file is too large to parse') };
  }
  return (await (entry?.load() ?? import('./data/lines.js'))).syntax;
}
