import { createDetector } from '../detect/detector.js';
import { UserError } from '../errors.js';
import type { Repository } from '../git/locate.js';
import type { Masker } from '../report/mask.js';
import { prepareScan } from '../scan/context.js';
import { causeOf } from './failure.js';
import { lazyHistoryScan } from './history-scan.js';
import { knownSecrets, LONG_REF, nameMasker } from './present.js';
import type { RewriteOptions, RewriteResult } from './types.js';
import { undoRewrite } from './undo.js';

/** An undo whose question, result and errors hide the secrets in the names of refs and files. */
export async function maskedUndo(repository: Repository, options: RewriteOptions): Promise<RewriteResult> {
  const scanHistory = lazyHistoryScan(repository, options);
  // Neither a broken config nor a history that cannot be scanned may stand in the way of an undo.
  const maskerOf = async (needsScan: boolean): Promise<Masker> => {
    const settings = { history: true, config: options.config };
    const context = await prepareScan(settings, repository.root).catch(() => ({ detector: createDetector() }));
    return nameMasker({ context }, [], needsScan ? await knownSecrets({ scanHistory }).catch(() => []) : []);
  };
  const masked = async (result: RewriteResult): Promise<RewriteResult> => {
    const { refs, warnings } = result;
    const mask = await maskerOf(warnings.length > 0 || refs.some(({ name }) => LONG_REF.test(name)));
    return { ...result, refs: refs.map((move) => ({ ...move, name: mask(move.name) })), warnings: warnings.map(mask) };
  };
  const { confirm } = options;
  const asking = { ...options, confirm: confirm && (async (preview: RewriteResult) => confirm(await masked(preview))) };
  const result = await undoRewrite(repository, asking).catch(async (error: unknown) => {
    const message = (await maskerOf(true))(causeOf(error));
    throw message === causeOf(error) ? error : new UserError(message);
  });
  return options.reveal ? result : masked(result);
}
