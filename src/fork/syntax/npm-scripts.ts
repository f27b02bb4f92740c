import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import { contains } from '../../text/spans.js';
import { editJson, JSON_ESCAPES, jsonErrors } from './data/json.js';
import { decode } from './decode.js';
import type { Draft, Syntax } from './draft.js';
import { overlapping } from './offsets.js';
import { editShell } from './shell/index.js';

/** package.json, whose scripts are shell commands. */
export const syntax: Syntax = { edit, findErrors: jsonErrors };

function edit(draft: Draft): void {
  const root = parseTree(draft.text);
  for (const script of (root && findNodeAtLocation(root, ['scripts']))?.children ?? []) {
    const value = script.children?.[1];
    if (value?.type !== 'string') continue;
    const body = { start: value.offset + 1, end: value.offset + value.length - 1 };
    const holes = overlapping(draft.holes, body).filter((hole) => contains(body, hole));
    const decoded = decode(draft.text, [body], JSON_ESCAPES);
    const command = draft.inside(decoded, holes);
    editShell(command);
    draft.absorb(command, decoded, (text) => JSON.stringify(text).slice(1, -1));
  }
  editJson(draft);
}
