import { contains, type Span } from '../../text/spans.js';
import { outsideComments } from './data/lines.js';
import { decode } from './decode.js';
import { type Draft, type NumberedHole, type Syntax, WHY } from './draft.js';
import { leaveAll } from './expand.js';
import { matchAt, overlapping } from './offsets.js';
import { editShell } from './shell/index.js';

interface Instruction extends Span {
  keyword: string;
  /** Its arguments, or the heredoc that is its whole script. */
  script: Span;
}

/** Comments and blank lines may stand between continued lines. */
const INSTRUCTION = /^[ \t]*([A-Za-z]+)[ \t]+(?:\\[ \t]*\r?\n(?:[ \t]*(?:#.*)?\r?\n)*|.)*/gm;
const EXPANDED_AT_BUILD = /^(?:ARG|ENV|RUN|ADD|COPY|LABEL|WORKDIR|USER)$/;
const EXPANDED_AT_START = /^(?:CMD|ENTRYPOINT|HEALTHCHECK)$/;

export const syntax: Syntax = { edit };

function edit(draft: Draft): void {
  const open = outsideComments(draft, /^\s*#/);
  const declared = new Set<string>();
  for (const instruction of instructionsOf(draft.text)) {
    const { keyword, script } = instruction;
    const written = draft.slice(script);
    // An argument reaches only to the end of its stage.
    if (keyword === 'FROM') declared.clear();
    if (keyword === 'ARG') declared.add(/\w*/.exec(written)?.[0] ?? '');
    const holes = overlapping(open, script).filter((hole) => contains(script, hole));
    if (holes.length === 0 || (keyword === 'ARG' && dropDefault(draft, script, holes))) continue;
    const isExecForm = /^(?:--\S+\s+|CMD\s+|\\\s+)*\[\s*(?:\\\s+)?"/i.test(written);
    if (isExecForm || !(EXPANDED_AT_BUILD.test(keyword) || EXPANDED_AT_START.test(keyword))) {
      leaveAll(draft, 'no shell expands variables in this instruction', holes);
      continue;
    }
    const decoded = decode(draft.text, [script], []);
    const inner = draft.inside(decoded, holes);
    editShell(inner, draft);
    draft.absorb(inner, decoded);
    for (const { id } of EXPANDED_AT_BUILD.test(keyword) ? holes : []) {
      const outcome = draft.results.get(id)?.outcome;
      if (outcome?.kind !== 'variable' || declared.has(outcome.variable)) continue;
      declared.add(outcome.variable);
      draft.insert(instruction.start, `ARG ${outcome.variable}\n`);
    }
  }
  leaveAll(
    draft,
    WHY.notString,
    open.filter(({ id }) => !draft.results.has(id)),
  );
}

/** `ARG NAME=secret` is a variable already. */
function dropDefault(draft: Draft, script: Span, [hole]: readonly NumberedHole[]): boolean {
  const [, name, , value = ''] = /^(\w+)=(["']?)([^\s\\$"']*)\2\s*$/.exec(draft.slice(script)) ?? [];
  if (!hole || !name || value !== draft.slice(hole) || draft.obstacle(hole, value)) return false;
  if (hole.fallback) draft.replace(hole, hole.placeholder);
  else draft.replace({ start: script.start + name.length, end: script.end }, '');
  draft.resolve(hole, name, value);
  return true;
}

function instructionsOf(text: string): Instruction[] {
  const instructions: Instruction[] = [];
  for (let match = matchAt(INSTRUCTION, text, 0); match; ) {
    const [all, keyword = ''] = match;
    const script = { start: match.index + (/^\s*\w+\s+/.exec(all)?.[0].length ?? 0), end: match.index + all.length };
    let end = script.end;
    for (const [, word] of all.matchAll(/(?<!<)<<-?["']?([A-Za-z_]\w*)/g)) {
      const last = matchAt(new RegExp(`^\\t*${word}$`, 'gm'), text, end);
      if (last) end = last.index + last[0].length;
    }
    const isScript = /^\s*RUN\s+(?:--\S+\s+)*<<\S+\s*$/i.test(all);
    const span = { start: isScript ? script.end : script.start, end };
    instructions.push({ start: match.index, end, keyword: keyword.toUpperCase(), script: span });
    match = matchAt(INSTRUCTION, text, end);
  }
  return instructions;
}
