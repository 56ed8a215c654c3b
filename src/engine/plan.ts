import { Analyser } from '../analysis/analysis.ts';
import { ImmutifyError, type Problem, isCompilerCrash, messageOf } from '../model/errors.ts';
import { type Batch, planBatches } from '../project/batches.ts';
import type { Repository } from '../project/repository.ts';
import libraries from '../syntax/libraries.cjs';
import type { Change, Skip } from './changes.ts';
import { Checker } from './checker.ts';
import type { ScopeOptions } from './options.ts';
import type { Policy } from './policy.ts';
import { type Proposals, Rounds } from './rounds.ts';
import type { Scope } from './scope.ts';
import { verify } from './verify.ts';

/** Verified changes, the sites left alone, and the files that could not be read. Nothing is written yet. */
export interface Plan extends Proposals {
  readonly problems: readonly Problem[];
}

/** Opens the compiler on a batch, and stops its process afterwards whatever happens. */
export function withAnalyser<Result>(
  repository: Repository,
  { files }: Batch,
  work: (analyser: Analyser) => Result,
  meanwhile?: () => void,
): Result {
  let analyser: Analyser | undefined;
  try {
    analyser = new Analyser(repository, files, meanwhile);
    return work(analyser);
  } catch (error) {
    if (!isCompilerCrash(error)) throw error;
    throw new ImmutifyError(
      `The TypeScript compiler's process ended unexpectedly; it may have run out of memory. ${messageOf(error)}`,
    );
  } finally {
    analyser?.close();
  }
}

export function makePlan(
  { repository, files }: Scope,
  policyFor: (file: string) => Policy,
  onProgress: ScopeOptions['onProgress'],
): Plan {
  const batches = planBatches(repository, files);
  const problems = new Map(repository.problems.map((problem) => [problem.file, problem]));
  let changes: readonly Change[] = [];
  const skips: (readonly Skip[])[] = [];
  for (const [index, batch] of batches.entries()) {
    onProgress?.({ phase: 'Analysing', fraction: (index + 0.1) / batches.length });
    withAnalyser(
      repository,
      batch,
      (analyser) => {
        const proposed = new Rounds(analyser, repository, policyFor, changes).run(batch.targets);
        analyser.endAnalysis();
        onProgress?.({ phase: 'Verifying', fraction: (index + 0.6) / batches.length });
        const verified = verify(new Checker(analyser, repository, batch.files), repository, changes, proposed.changes);
        changes = [...changes, ...verified.changes];
        skips.push(proposed.skips, verified.skips);
        for (const [file, problem] of analyser.problems) problems.set(file, problem);
      },
      libraries.preload,
    );
  }
  return { changes, skips: skips.flat(), problems: [...problems.values()] };
}

/** Verifies what is left of a plan's changes after some were taken out. */
export function verifyAgain(repository: Repository, candidates: readonly Change[]): Proposals {
  let changes: readonly Change[] = [];
  const skips = planBatches(repository, [...new Set(candidates.map(({ file }) => file))]).flatMap((batch) => {
    const targets = new Set(batch.targets);
    const own = candidates.filter(({ file }) => targets.has(file));
    const verified = withAnalyser(repository, batch, (analyser) =>
      verify(new Checker(analyser, repository, batch.files), repository, changes, own),
    );
    changes = [...changes, ...verified.changes];
    return verified.skips;
  });
  return { changes, skips };
}
