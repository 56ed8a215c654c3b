import { withAnalyser } from '../../analysis/with-analyser.ts';
import { planBatches } from '../../project/repository/batches.ts';
import type { Repository } from '../../project/repository/repository.ts';
import type { Change, Proposals, Skip } from '../changes.ts';
import { Checker } from './checker.ts';
import { verify } from './verify.ts';

/** Verifies what is left of a plan's changes after some were taken out. */
export async function verifyAgain(repository: Repository, candidates: readonly Change[]): Promise<Proposals> {
  let changes: readonly Change[] = [];
  const skips: Skip[] = [];
  for (const batch of planBatches(repository, [...new Set(candidates.map(({ file }) => file))])) {
    const targets = new Set(batch.targets);
    const own = candidates.filter(({ file }) => targets.has(file));
    const verified = await withAnalyser(repository, batch, (analyser) =>
      verify(new Checker(analyser, repository, batch.files), repository, changes, own),
    );
    changes = [...changes, ...verified.changes];
    for (const skip of verified.skips) skips.push(skip);
  }
  return { changes, skips };
}
