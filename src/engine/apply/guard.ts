import { ImmutifyError, messageOf } from '../../model/errors.ts';
import { groupBy } from '../../model/maps.ts';
import { parentOf, relative } from '../../project/files/paths.ts';
import { checkoutAround, uncommittedFiles } from '../../project/git/git.ts';
import type { Change } from '../changes.ts';
import type { MigrateOptions } from '../options.ts';
import type { Scope } from '../scope/scope.ts';

const NAMED_FILES = 5;

/** Refuses to write over work that git could not bring back, or to put it in a commit of ours. */
export function guardUncommitted(
  { repository, cwd }: Scope,
  changes: readonly Change[],
  { allowDirty, commit }: MigrateOptions,
): void {
  if (changes.length === 0 || (allowDirty && !commit)) return;
  // A commit is only as safe as the committed code around it, so then every source file must be clean.
  const watched = [...(commit ? repository.files.keys() : new Set(changes.map(({ file }) => file)))].map(
    (file) => repository.onDisk(file).path,
  );
  // Outside git, or past a ceiling, each file may still lie in a checkout of its own.
  const checkouts = groupBy(watched, (file) => (repository.inGit ? repository.root : checkoutAround(parentOf(file))));
  const files = [...checkouts].flatMap(([root, own]) => (root ? uncommittedAmong(root, own) : [])).toSorted();
  if (files.length === 0) return;
  const more = files.length > NAMED_FILES ? ` and ${files.length - NAMED_FILES} more` : '';
  const names = files.slice(0, NAMED_FILES).map((file) => relative(cwd, file));
  const advice = commit ? 'Commit or stash them first.' : 'Commit or stash them, or add --allow-dirty.';
  throw new ImmutifyError(
    `Nothing was written, because of uncommitted changes in ${names.join(', ')}${more}. ${advice}`,
  );
}

function uncommittedAmong(root: string, files: readonly string[]): readonly string[] {
  try {
    const uncommitted = uncommittedFiles(root);
    return files.filter((file) => uncommitted.has(file));
  } catch (error) {
    throw new ImmutifyError(
      `Nothing was written, because git cannot say what is uncommitted. Mend that, or add --allow-dirty.\n${messageOf(error)}`,
    );
  }
}
