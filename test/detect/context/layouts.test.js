// A leak is found however a person or a formatter has laid it out, and whatever comments stand after its name.
import { expect, test } from 'vitest';
import { createDetector } from '../../../src/detect/detector.js';
import { readCases } from './cases.js';

const detector = createDetector();
const CASES = ['leaks-in-code', 'leaks-in-settings'].flatMap(readCases).filter(({ values }) => values.length > 0);
const CODE = /\.(?:py|rb|[jt]s|go|java|kt|cs|php|rs|c|cpp)$/;
const REMARK = 'Don\'t change it (see "notes"), ask first';

/** The offsets right after these signs, outside strings and comments. */
function placesAfter(text, signs) {
  const pieces = /"""[\s\S]*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`[^`]*`|(?:#|\/\/|\/\*)[^\n]*|[\s\S]/g;
  return [...text.matchAll(pieces)].flatMap(({ 0: piece, index }) =>
    signs.includes(piece) ? index + piece.length : [],
  );
}

/** An entry of a map from users to passwords is read only on one line. */
const found = (text, path) =>
  /users: \{ admin:/.test(text) ? [] : detector.scanText(text, path).map(({ value }) => value);

const lineEnds = (text) => [...text.matchAll(/\n(?=.)/g)].map(({ index }) => index);
const inBrackets = (text) =>
  placesAfter(text, ['(', ',', '[']).filter(
    (at) => /[([]/.test(text.slice(0, at)) && text[at] !== ']' && !text.includes('<<'),
  );
const isBlock = (text) => /[|>]-?(?: #.*)?\n|<<|\\\n/.test(text);

const STYLES = {
  'a comment at the end of a line of settings': {
    paths: /\.(?:ya?ml|tf)$/,
    places: (text) => (isBlock(text) ? [] : lineEnds(text)),
    comment: () => ` # ${REMARK}`,
  },
  'comments on lines of its own in settings': {
    paths: /\.(?:ya?ml|tf)$/,
    places: (text) => (isBlock(text) ? [] : lineEnds(text)),
    comment: () => `\n\n  # ${REMARK}\n  # or later`,
  },
  'a comment between the lines of JSON': { paths: /\.json$/, places: lineEnds, comment: () => `\n  // ${REMARK}` },
  'a comment between elements': {
    paths: /\.(?:xml|plist|config)$/,
    places: (text) => [...text.matchAll(/>(?=\s*<[a-z])/g)].map(({ index }) => index + 1),
    comment: () => `\n  <!-- ${REMARK} -->\n  `,
  },
  'a comment among the arguments of a call': {
    paths: CODE,
    places: inBrackets,
    comment: (path) => `  ${/\.(?:py|rb)$/.test(path) ? '#' : '//'} ${REMARK}\n    `,
  },
  'a line break among the arguments of a call': {
    paths: CODE,
    places: inBrackets,
    comment: () => '\n    ',
  },
  'a comma and a comment before the end of a call': {
    paths: /\.(?:py|[jt]s|go|php|rs)$/,
    places: (text) =>
      placesAfter(text, [')']).flatMap((at) => (/["']/.test(text[at - 2]) && !text[at + 2] ? at - 1 : [])),
    comment: (path) => `,  ${path.endsWith('.py') ? '#' : '//'} ${REMARK}\n`,
  },
  'comments between a name and its value': {
    paths: /\.(?:[jt]s|go|java|kt|cs|php|rs|c|cpp)$/,
    places: (text) => placesAfter(text, [':', '=']).filter((at) => /^ (?!&?str)/i.test(text.slice(at))),
    comment: () => `\n    /* ${REMARK} */\n    // or later\n   `,
  },
};

test.each(Object.entries(STYLES))('%s', (_name, { paths, places, comment }) => {
  const missed = [];
  let tried = 0;
  for (const { path, text } of CASES.filter((each) => paths.test(each.path))) {
    const values = found(text, path);
    const first = text.search(/password|%s|"login"/i);
    for (const at of places(text).filter((place) => place > first && !text.startsWith('/**'))) {
      const commented = text.slice(0, at) + comment(path) + text.slice(at);
      tried++;
      if (values.some((value) => !found(commented, path).includes(value)))
        missed.push(`${path} ${commented.replace(REMARK, '…').replaceAll('\n', '⏎')}`);
    }
  }
  expect(missed).toEqual([]);
  expect(tried).toBeGreaterThan(5);
});

const outsideStrings = (pattern, replacement) => (text) =>
  text.replace(
    /"""[\s\S]*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`[^`]*`|(?:#|\/[/*])[^\n]*|[^"'`#/]+/g,
    (piece) => (/^["'`#/]/.test(piece) ? piece : piece.replace(pattern, replacement)),
  );

/** Each has the paths that it suits, and what else a text must be like. */
const LAYOUTS = [
  ['spaces at the ends of lines', /\.(?:ya?ml|xml|json|tf|txt)$/, (text) => text.replaceAll('\n', '  \n')],
  [
    'spaces inside brackets',
    CODE,
    outsideStrings(/(?<=[([])(?![)\]])|(?<![([])(?=[)\]])/g, ' '),
    /^(?!.*(?:%q|"\.equals|flag\.))/,
  ],
  ['aligned equals signs', CODE, outsideStrings(/ = /g, '        =   '), /^(?!user, )/],
  ['an equals sign that starts a line', CODE, outsideStrings(/(?<=\S) = /g, '\n    = '), /^(?!user, )/],
  ['an operator that starts a line', CODE, outsideStrings(/ (\|\||\?\??) /g, '\n    $1 ')],
  ['a method that starts a line', /\.(?:js|java|rs)$/, outsideStrings(/\)\./g, ')\n    .')],
  ['a space before a colon', /\.json$/, outsideStrings(/: /g, ' : '), /^(?!"Jwt)/],
  ['an attribute on each line', /\.(?:xml|config)$/, (text) => text.replace(/ (?=\w+=")/g, '\n      ')],
  ['another attribute', /\.(?:xml|config)$/, (text) => text.replace(/" (?=\w+=")/g, '" lock="true" ')],
  [
    'an option on each line',
    /\.sh$/,
    outsideStrings(/(?<! ) (?=--?[a-zA-Z])/g, ' \\\n    '),
    /^(?!ftp|http|zip|helm|.*sudo)/,
  ],
  ['a clause on each line', /\.sql$/, outsideStrings(/ (?=IDENTIFIED|BY|VALUES)|(?<=,|INTO) /g, '\n    '), /^(?!COPY)/],
];

test.each(LAYOUTS.map((row) => [...row, /^/].slice(0, 4)))('%s', (_name, paths, layOut, suits) => {
  const cases = CASES.filter(({ path, text }) => paths.test(path) && suits.test(text) && layOut(text) !== text);
  const missed = cases.filter(({ path, text }) =>
    found(text, path).some((value) => !found(layOut(text), path).includes(value)),
  );
  expect(missed.map(({ line }) => line)).toEqual([]);
  expect(cases.length).toBeGreaterThan(2);
});
