import { Analyser } from '../analysis/analyser.ts';
import type { Problem } from '../model/errors.ts';
import { planBatches } from '../project/repository/batches.ts';
import type { Repository } from '../project/repository/repository.ts';
import libraries from '../syntax/libraries.cjs';
import { type Change, type Proposals, type Skip, idOf } from './changes.ts';
import { Checker } from './verify/checker.ts';
import type { ScopeOptions } from './options.ts';
import type { Policy } from './scope/policy.ts';
import { Rounds } from './propose/rounds.ts';
import type { Scope } from './scope/scope.ts';
import { verify } from './verify/verify.ts';
import type { Renderer } from './report/render.ts';
import { withAnalyser } from '../analysis/with-analyser.ts';
import { verifyLayout } from './verify/layout.ts';

/** Verified changes, the sites left alone, and the files that could not be read. Nothing is written yet. */
export interface Plan extends Proposals {
  readonly problems: readonly Problem[];
}

export async function makePlan(
  { repository, files }: Scope,
  renderer: Renderer,
  policyFor: (file: string) => Policy,
  onProgress: ScopeOptions['onProgress'],
): Promise<Plan> {
  const batches = planBatches(repository, files);
  const problems = new Map(repository.problems.map((problem) => [problem.file, problem]));
  let changes: readonly Change[] = [];
  const skips: (readonly Skip[])[] = [];
  for (const [index, batch] of batches.entries()) {
    onProgress?.({ phase: 'Analysing', fraction: (index + 0.1) / batches.length });
    await withAnalyser(
      repository,
      batch,
      async (analyser) => {
        const checker = new Checker(analyser, repository, batch.files);
        const settle = async (proposed: Proposals): Promise<Proposals> => {
          analyser.endAnalysis();
          onProgress?.({ phase: 'Verifying', fraction: (index + 0.6) / batches.length });
          const formattable = await verifyLayout(repository, renderer, proposed.changes);
          const verified = verify(checker, repository, changes, formattable.changes);
          changes = [...changes, ...verified.changes];
          return { changes: verified.changes, skips: [...proposed.skips, ...formattable.skips, ...verified.skips] };
        };
        const first = await settle(new Rounds(analyser, repository, policyFor, changes).run(batch.targets));
        const rejected = first.skips.filter(isRejectedLocal);
        const second =
          rejected.length > 0
            ? await settle(rewriteAgain(analyser, repository, policyFor, changes, rejected))
            : undefined;
        const made = new Set(second?.changes.flatMap(({ targets }) => targets.map(idOf)));
        skips.push(first.skips.filter((skip) => !made.has(idOf(skip))));
        for (const [file, problem] of analyser.problems) problems.set(file, problem);
      },
      libraries.preload,
    );
  }
  return { changes, skips: skips.flat(), problems: [...problems.values()] };
}

function isRejectedLocal({ transform, obstacle }: Skip): boolean {
  return transform.stage === 'local' && obstacle.reason === 'type-error';
}

/** A local rewrite may have copied a type that another change then made read-only. A second run would get it right. */
function rewriteAgain(
  analyser: Analyser,
  repository: Repository,
  policyFor: (file: string) => Policy,
  settled: readonly Change[],
  rejected: readonly Skip[],
): Proposals {
  const files = [...new Set(rejected.map(({ file }) => file))];
  const wanted = new Set(rejected.map(idOf));
  const { changes } = new Rounds(analyser, repository, policyFor, settled).run(files, 'local');
  // One that was fused with a settled change cannot be verified apart from it.
  return { changes: changes.filter(({ targets }) => targets.every((target) => wanted.has(idOf(target)))), skips: [] };
}
