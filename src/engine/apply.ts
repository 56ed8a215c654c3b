import { ImmutifyError } from '../model/errors.ts';
import { commitFiles, uncommittedFiles } from '../project/git.ts';
import { relative } from '../project/paths.ts';
import { Transaction } from '../project/transaction.ts';
import type { Change } from './changes.ts';
import { planCommits } from './commits.ts';
import type { MigrateOptions } from './options.ts';
import type { Renderer } from './render.ts';
import type { Proposals } from './rounds.ts';
import type { Scope } from './scope.ts';
import { keepPassing } from './test-gate.ts';

const NAMED_FILES = 5;

/** Refuses to write over work that git could not bring back, or to put it in a commit of ours. */
export function guardUncommitted(
  { repository, cwd }: Scope,
  changes: readonly Change[],
  { allowDirty, commit }: MigrateOptions,
): void {
  if (!repository.inGit || changes.length === 0 || (allowDirty && !commit)) return;
  const uncommitted = uncommittedFiles(repository.root);
  // A commit is only as safe as the committed code around it, so then every source file must be clean.
  const watched = commit ? repository.files.keys() : new Set(changes.map(({ file }) => file));
  const files = [...watched].filter((file) => uncommitted.has(file)).toSorted();
  if (files.length === 0) return;
  const more = files.length > NAMED_FILES ? ` and ${files.length - NAMED_FILES} more` : '';
  const names = files.slice(0, NAMED_FILES).map((file) => relative(cwd, file));
  const advice = commit ? 'Commit or stash them first.' : 'Commit or stash them, or add --allow-dirty.';
  throw new ImmutifyError(
    `Nothing was written, because of uncommitted changes in ${names.join(', ')}${more}. ${advice}`,
  );
}

/** Writes the changes, all or none. Gives those that stayed, and the skips for those that the tests rejected. */
export function apply(
  scope: Scope,
  renderer: Renderer,
  changes: readonly Change[],
  options: MigrateOptions,
): Promise<Proposals> {
  const { repository, config } = scope;
  const [command, cwd] = options.test === undefined ? [config.test, config.folder] : [options.test, scope.cwd];
  const files = [...new Set(changes.map(({ file }) => file))].toSorted();
  const originals = new Map(files.map((file) => [file, renderer.original(file).bytes]));
  return Transaction.run(originals, async (transaction) => {
    if (command) options.onProgress?.({ phase: 'Testing', fraction: 1 });
    const kept = command
      ? await keepPassing({ command, cwd, repository, renderer, transaction }, changes)
      : { changes, skips: [] };
    options.onProgress?.({ phase: 'Writing', fraction: 1 });
    if (!options.commit) {
      await transaction.writeState(await renderer.bytes(kept.changes));
      return kept;
    }
    const done: Change[] = [];
    for (const commit of planCommits(repository, kept.changes)) {
      for (const change of commit.changes) done.push(change);
      const touched = new Set(commit.changes.map(({ file }) => file));
      await transaction.writeState(await renderer.bytes(done.filter(({ file }) => touched.has(file))));
      commitFiles(repository.root, [...touched], commit.message);
      transaction.keep();
    }
    if (done.length === 0) await transaction.writeState(new Map());
    return kept;
  });
}
