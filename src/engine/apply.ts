
import { commitFiles } from '../project/git.ts';

import { Transaction } from '../project/transaction.ts';
import type { Change } from './changes.ts';
import { planCommits } from './commits.ts';
import type { MigrateOptions } from './options.ts';
import type { Renderer } from './render.ts';
import type { Proposals } from './rounds.ts';
import type { Scope } from './scope.ts';
import { keepPassing } from './test-gate.ts';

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
