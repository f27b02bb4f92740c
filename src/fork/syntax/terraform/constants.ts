import { contains, type Span } from '../../../text/spans.js';
import { bracketed, openerBefore } from '../code/brackets.js';
import { WHY } from '../draft.js';
import { type Block, type Hcl, settingOf } from './parse.js';

const AT_DESTROY = /\bwhen\s*=\s*destroy\b/;

/** Why Terraform would refuse `var.name` at this place of a block. */
export function whyConstant(hcl: Hcl, block: Block, place: Span): string | undefined {
  const { code } = hcl;
  const isIn = (name: string): boolean => {
    const setting = settingOf(hcl, block, name);
    return setting !== undefined && contains(setting, place);
  };
  if (/^(?:output|variable)$/.test(block.kind) && isIn('description')) return WHY.prose;
  if (block.kind === 'variable') return isIn('default') ? undefined : WHY.constant;
  const isSource = block.kind === 'module' && (isIn('source') || isIn('version'));
  const isLabel = openerBefore(code, place.start) < 0;
  if (/^(?:terraform|moved|removed)$/.test(block.kind) || isSource || isLabel) return WHY.constant;

  const inner = code.slice(block.start, block.end);
  const at = { start: place.start - block.start, end: place.end - block.start };
  const around = (opening: RegExp): Span | undefined => bracketed(inner, opening).find((span) => contains(span, at));
  if (around(/\b(?:depends_on|ignore_changes|replace_triggered_by)\s*=\s*\[/g)) return WHY.constant;
  const provisioner = around(/^\s*provisioner\b[^\n{=]*\{/gm);
  const runsAtDestroy = provisioner
    ? AT_DESTROY.test(inner.slice(provisioner.start, provisioner.end))
    : around(/^\s*connection\s*\{/gm) && AT_DESTROY.test(inner);
  return runsAtDestroy ? 'what runs when a resource is destroyed can read no variable' : undefined;
}
