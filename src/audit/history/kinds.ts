import { blocking, warning } from '../kind.js';

export const COMMIT_COUNT = blocking('history', {
  id: 'commit-count',
  title: 'The history is not exactly one commit',
  advice: 'Make the copy with "cleanfork fork". If the history is meant to be published, audit with --keep-history.',
  named: true,
});

export const EXTRA_REF = blocking('history', {
  id: 'extra-ref',
  title: 'Another branch, a stash or some other ref',
  advice: 'Delete it: "git push --mirror" and a copy of the folder both publish it.',
  named: true,
});

export const UNREACHABLE = blocking('history', {
  id: 'unreachable-objects',
  title: 'Objects that are in no published commit',
  advice: 'Commit or unstage what is staged, then run "git reflog expire --expire=now --all" and "git gc --prune=now".',
  named: true,
});

export const BORROWED = blocking('history', {
  id: 'borrowed-history',
  title: 'The repository borrows or hides objects',
  advice: 'Publish a repository that stands alone, with no alternates or grafts.',
  named: true,
});

export const BACKUP = blocking('history', {
  id: 'rewrite-backup',
  title: 'Backup of the history from before a rewrite',
  advice: 'Once you are sure of the rewrite, run "cleanfork rewrite --drop-backup".',
  named: true,
});

export const SAVED_EDITS = blocking('history', {
  id: 'rewrite-saved-edits',
  title: 'Stashed versions of files that a rewrite removed',
  advice: 'Take what you need from this folder, and delete it.',
  named: true,
});

export const PRIVATE_IDENTITY = blocking('history', {
  id: 'private-identity',
  title: 'Private identity in a commit or tag',
  advice: 'Commit under a public identity. If this one is meant to be public, name it with --author.',
});

export const PRIVATE_REMOTE = blocking('history', {
  id: 'private-remote',
  title: 'Remote that is private',
  advice: 'Remove it with "git remote remove". If it is the public one, list it under "hooks.publicRemotes".',
  named: true,
});

export const REMOTE = warning('history', {
  id: 'remote',
  title: 'Remote',
  advice: 'Check that it is the public repository, and not the private one.',
  named: true,
});

export const LEFTOVER = warning('history', {
  id: 'git-leftover',
  title: 'Hook in the git directory',
  advice: 'A push does not publish it, but a copy of the folder does.',
  named: true,
});

export const OTHER_HISTORY = blocking('history', {
  id: 'submodule-history',
  title: "Another repository's history in the git directory",
  advice: 'Delete .git/modules: its commits are not audited, and a copy of the folder publishes them.',
  named: true,
});

export const UNAUDITED = warning('history', {
  id: 'history-not-audited',
  title: 'Git history that this audit did not read',
  advice: "Keep it out of what you publish, or audit the repository's top folder without --no-git.",
  named: true,
});
