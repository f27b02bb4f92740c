import { statSync } from 'node:fs';
import { reasonOf, UserError } from '../errors.js';
import { refuseDamagedClone } from '../git/enclosed.js';
import { findRepository, type Repository } from '../git/locate.js';
import { adviceOnPath, isDenial } from '../system-error.js';

/** The repository that holds an absolute path. */
export function requireRepository(folder: string): Repository {
  let isFolder: boolean;
  try {
    isFolder = statSync(folder).isDirectory();
  } catch (error) {
    const advice = isDenial(error) ? adviceOnPath(error) : 'Name the folder of a local clone.';
    throw new UserError(`Cannot open ${folder}, because ${reasonOf(error)}. ${advice}`);
  }
  const repository = isFolder ? findRepository(folder) : undefined;
  if (!repository)
    throw new UserError(`${folder} is not a git repository, so it has no history. Name the folder of a local clone.`);
  refuseDamagedClone(folder, repository.root);
  return repository;
}
