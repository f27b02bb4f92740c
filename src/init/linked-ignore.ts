export const LINKED_IGNORE =
  '.gitignore is a symbolic link, which git does not follow, so it ignores nothing. No line was added. Replace it with a copy, and run this again.';
