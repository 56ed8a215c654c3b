import type { Analyser } from '../analysis/analyser.ts';
import { withAnalyser } from '../analysis/with-analyser.ts';
import type { Problem } from '../model/errors.ts';
import type { Reason } from '../model/reasons.ts';
import { type Batch, planBatches } from '../project/repository/batches.ts';
import type { Repository } from '../project/repository/repository.ts';
import libraries from '../syntax/libraries.cjs';
import { type Change, type Proposals, type Skip, idOf } from './changes.ts';
import type { ScopeOptions } from './options.ts';
import { Rounds } from './propose/rounds.ts';
import type { Renderer } from './report/render.ts';
import type { Policy } from './scope/policy.ts';
import type { Scope } from './scope/scope.ts';
import { Checker } from './verify/checker.ts';
import { verifyLayout } from './verify/layout.ts';
import { verify } from './verify/verify.ts';

/** Verified changes, the sites left alone, and the files that could not be read. Nothing is written yet. */
export interface Plan extends Proposals {
  readonly problems: readonly Problem[];
}

interface Planning {
  readonly repository: Repository;
  readonly renderer: Renderer;
  readonly policyFor: (file: string) => Policy;
  readonly onVerifying: () => void;
}

const TURNS_ON_TYPES: ReadonlySet<Reason> = new Set<Reason>([
  'type-error',
  'possibly-written',
  'inference-changes',
  'template-type',
  'missing-types',
  'unwritable-type',
  'lint-error',
]);

export async function makePlan(
  { repository, files }: Scope,
  renderer: Renderer,
  policyFor: (file: string) => Policy,
  onProgress: ScopeOptions['onProgress'],
): Promise<Plan> {
  const batches = planBatches(repository, files);
  const problems = new Map(repository.problems.map((problem) => [problem.file, problem]));
  let plan: Proposals = { changes: [], skips: [] };
  for (const [index, batch] of batches.entries()) {
    onProgress?.({ phase: 'Analysing', fraction: (index + 0.1) / batches.length });
    const onVerifying = (): void => onProgress?.({ phase: 'Verifying', fraction: (index + 0.6) / batches.length });
    const work = async (analyser: Analyser): Promise<void> => {
      const { changes, skips } = await planBatch(
        { repository, renderer, policyFor, onVerifying },
        analyser,
        batch,
        plan.changes,
      );
      plan = { changes, skips: [...plan.skips, ...skips] };
      for (const [file, problem] of analyser.problems) problems.set(file, problem);
    };
    await withAnalyser(repository, batch, work, libraries.babel);
  }
  return { ...plan, problems: [...problems.values()] };
}

/** Gives the `earlier` changes together with this batch's, and this batch's skips. */
async function planBatch(
  { repository, renderer, policyFor, onVerifying }: Planning,
  analyser: Analyser,
  { files, targets }: Batch,
  earlier: readonly Change[],
): Promise<Proposals> {
  const checker = new Checker(analyser, repository, files);
  let changes = earlier;
  const rounds = (): Rounds => new Rounds(analyser, repository, policyFor, changes);
  const settle = async (proposed: Proposals): Promise<Proposals> => {
    analyser.endAnalysis();
    onVerifying();
    const known = new Set(changes);
    const fresh = proposed.changes.filter((change) => !known.has(change));
    // A fresh change takes the place of any that it was fused with.
    const fused = new Set(fresh.flatMap((change) => change.targets));
    const kept = changes.filter((change) => !change.targets.some((target) => fused.has(target)));
    const formattable = await verifyLayout(repository, renderer, fresh, kept);
    const verified = verify(checker, repository, kept, formattable.changes);
    changes = [...kept, ...verified.changes];
    return { changes: verified.changes, skips: [...proposed.skips, ...formattable.skips, ...verified.skips] };
  };

  const first = await settle(rounds().run(targets));
  const retyping = targets.filter((file) => policyFor(file).transforms.some(({ stage }) => stage === 'types'));
  const types = retyping.length > 0 ? await settle(rounds().runTypes(retyping)) : { changes: [], skips: [] };
  const { skips } = first;

  // What turned on a type may fit now that other types are read-only. A second run would make it.
  const mayFit = ({ transform, obstacle: { reason } }: Skip): boolean =>
    transform.stage === 'local' ? reason === 'type-error' : types.changes.length > 0 && TURNS_ON_TYPES.has(reason);
  const rejected = skips.filter(mayFit);
  if (rejected.length === 0) return { changes, skips: [...skips, ...types.skips] };
  const wanted = new Set(rejected.map(idOf));
  const only = new Set(rejected.map(({ transform }) => transform));
  const again = rounds().run([...new Set(rejected.map(({ file }) => file))], only).changes;
  const second = await settle({
    changes: again.filter((change) => change.targets.every((target) => wanted.has(idOf(target)))),
    skips: [],
  });
  const made = new Set(second.changes.flatMap((change) => change.targets.map(idOf)));
  return { changes, skips: [...skips.filter((skip) => !made.has(idOf(skip))), ...types.skips] };
}
