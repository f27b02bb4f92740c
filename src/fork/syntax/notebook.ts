import { findNodeAtLocation, type Node, parseTree } from 'jsonc-parser';
import { lineStart } from '../../text/lines.js';
import { contains, type Span } from '../../text/spans.js';
import { editJson, JSON_ESCAPES, jsonErrors } from './data/json.js';
import { decode } from './decode.js';
import { Draft, type Syntax, WHY } from './draft.js';
import { leaveAll } from './expand.js';
import { overlapping, spansOf } from './offsets.js';
import { syntax as python } from './python/index.js';
import { editShell } from './shell/index.js';

export const syntax: Syntax = { edit, findErrors: jsonErrors };

async function edit(draft: Draft): Promise<void> {
  const root = parseTree(draft.text);
  const at = (node: Node | undefined, ...path: string[]): Node | undefined => node && findNodeAtLocation(node, path);
  const language = at(root, 'metadata', 'kernelspec', 'language') ?? at(root, 'metadata', 'language_info', 'name');
  for (const cell of at(root, 'cells')?.children ?? []) {
    const source = at(cell, 'source');
    if (!source || at(cell, 'cell_type')?.value !== 'code') continue;
    const span = { start: source.offset, end: source.offset + source.length };
    const holes = overlapping(draft.holes, span).filter((hole) => contains(span, hole));
    if (holes.length === 0) continue;
    const lines = (source.children ?? [source]).map(({ offset, length }) => ({
      start: offset + 1,
      end: offset + length - 1,
    }));
    const decoded = decode(draft.text, lines, JSON_ESCAPES);
    const code = draft.inside(decoded, holes);
    await editCell(code, String(language?.value ?? 'python'));
    // Jupyter keeps each line of a cell in a string of its own.
    const first = (lines[0]?.start ?? 1) - 1;
    const indent = draft.text.slice(lineStart(draft.text, first, 100), first);
    const ending = draft.text.includes('\r\n') ? '\r\n' : '\n';
    const joint = source.children ? `",${indent.trim() ? ' ' : ending + indent}"` : '';
    const encode = (text: string): string =>
      text
        .split(/(?<=\n)/)
        .map((line) => JSON.stringify(line).slice(1, -1) + (line.endsWith('\n') ? joint : ''))
        .join('');
    draft.absorb(code, decoded, encode);
  }
  editJson(draft, WHY.prose);
}

async function editCell(cell: Draft, language: string): Promise<void> {
  if (/^%%(?:ba)?sh\b/.test(cell.text) || language === 'bash') return editShell(cell);
  if (!/^python/i.test(language) || /^%%(?!time|capture)/.test(cell.text)) return leaveAll(cell, WHY.noVariables);
  for (const line of spansOf(cell.text, /^[ \t]*(?:\w+\s*=\s*)?[!%].*/gm)) editCommand(cell, line);
  // As comments, IPython's commands do not upset the parser, and a cell magic stays the first line.
  const text = cell.text.replace(/^%%/, '#!').replace(/^([ \t]*)[!%]/gm, '$1#');
  const plain = new Draft(text, cell.path, cell.holes, cell.surroundings, cell.results);
  await python.edit(plain);
  cell.edits.push(...plain.edits);
}

function editCommand(cell: Draft, line: Span): void {
  const holes = overlapping(cell.holes, line);
  const [hole] = holes;
  if (!hole) return;
  const written = cell.slice(line);
  const [, name, value = ''] = /^%(?:set_)?env +(\w+)[= ] *([^\s"'${]+)$/.exec(written) ?? [];
  if (name && name === hole.variable && !hole.fallback && value === cell.slice(hole) && !cell.obstacle(hole, value)) {
    cell.replace(line, `# ${name} comes from the environment.`);
    cell.resolve(hole, name, value);
  } else if (/^[^!%]*(?:!|%pip\b)[^${]*$/.test(written)) {
    // IPython hands a line to the shell as it is if one of its names is not Python's, so the line must have no other.
    const decoded = decode(cell.text, [line], []);
    const script = cell.inside(decoded, holes);
    editShell(script);
    cell.absorb(script, decoded);
  } else leaveAll(cell, 'it is in an IPython command', holes);
}
