import type { RegisteredTransform } from '../../../transforms/registry.ts';
import type { Proposal } from '../../../transforms/shared/transform.ts';
import type { FileAnalysis } from '../../analysis/analyser.ts';
import { getOrCreate } from '../../model/maps.ts';
import type { Obstacle } from '../../model/sites.ts';
import type { Repository } from '../../project/repository/repository.ts';
import type { Refusal } from '../changes.ts';
import type { Policy } from '../scope/policy.ts';
import { Judge } from './judge.ts';

/** What one stage proposes for one file. */
export interface Survey {
  readonly file: string;
  readonly analysis: FileAnalysis;
  readonly policy: Policy;
  readonly proposals: readonly { readonly transform: RegisteredTransform; readonly proposal: Proposal }[];
}

/** For transforms whose sites depend on each other: what stands against a site that no refusal of its own blocks. */
export function solveTogether(repository: Repository, surveys: readonly Survey[]): ReadonlyMap<Proposal, Obstacle> {
  const refusals = new Map<RegisteredTransform, Map<Proposal, Refusal | undefined>>();
  for (const { file, analysis, policy, proposals } of surveys) {
    const joint = proposals.filter(({ transform }) => transform.solve);
    if (joint.length === 0) continue;
    const judge = new Judge(repository, file, analysis, policy);
    for (const { transform, proposal } of joint) {
      const outcome = judge.decide(transform, proposal);
      getOrCreate(refusals, transform, () => new Map()).set(proposal, 'obstacle' in outcome ? outcome : undefined);
    }
  }
  const vetoes = new Map<Proposal, Obstacle>();
  for (const [{ solve }, own] of refusals) {
    const obstacles = new Map([...own].map(([proposal, refusal]) => [proposal, refusal?.obstacle]));
    const obstacleFor = surveys[0] && solve?.(surveys[0].analysis.knowledge, obstacles);
    for (const [proposal, refusal] of own) {
      const veto = refusal ? undefined : obstacleFor?.(proposal);
      if (veto) vetoes.set(proposal, veto);
    }
  }
  return vetoes;
}
