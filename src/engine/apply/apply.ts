import { commitFiles } from '../../project/git/git.ts';
import { Transaction } from '../../project/writing/transaction.ts';
import type { Change, Proposals } from '../changes.ts';
import type { MigrateOptions } from '../options.ts';
import type { Renderer } from '../report/render.ts';
import type { Check } from '../report/types.ts';
import type { Scope } from '../scope/scope.ts';
import { planCommits } from './commits.ts';
import { openCheckGates, openTestGate } from './gates.ts';
import { keepPassing } from './test-gate.ts';

/** Writes the changes, all or none. Gives those that stayed, and the skips for those that the tests rejected. */
export function apply(
  scope: Scope,
  renderer: Renderer,
  changes: readonly Change[],
  options: MigrateOptions,
): Promise<Proposals & { readonly checks: readonly Check[] | undefined }> {
  const { repository, config } = scope;
  const files = [...new Set(changes.map(({ file }) => file))].toSorted();
  const originals = new Map(files.map((file) => [repository.onDisk(file).path, renderer.original(file).bytes]));
  return Transaction.run(originals, async (transaction) => {
    const verifies = options.verify ?? config.verify;
    if (verifies || (options.test ?? config.test)) options.onProgress?.({ phase: 'Testing', fraction: 1 });
    const workbench = { repository, renderer, transaction };
    const tests = await openTestGate(scope, options, workbench);
    const own = verifies ? await openCheckGates(scope, options, workbench, files) : undefined;
    const kept = {
      ...(await keepPassing([...(own?.gates ?? []), ...tests], repository, changes)),
      checks: own?.checks,
    };
    for (const build of own?.builds ?? []) await build.catchUp(kept.changes);
    options.onProgress?.({ phase: 'Writing', fraction: 1 });
    if (!options.commit) {
      await transaction.writeState(await renderer.bytes(kept.changes));
      return kept;
    }
    const done: Change[] = [];
    for (const commit of await planCommits(repository, kept.changes, options.commitMessage ?? config.commitMessage)) {
      for (const change of commit.changes) done.push(change);
      const touched = new Set(commit.changes.map(({ file }) => file));
      await transaction.writeState(await renderer.bytes(done.filter(({ file }) => touched.has(file))));
      commitFiles(
        repository.root,
        [...touched].map((file) => repository.onDisk(file).path),
        commit.message,
      );
      transaction.keep();
    }
    if (done.length === 0) await transaction.writeState(new Map());
    return kept;
  });
}
