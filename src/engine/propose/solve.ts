import type { RegisteredTransform } from '../../../transforms/registry.ts';
import type { Proposal, Variants } from '../../../transforms/shared/transform.ts';
import { solve } from '../../../transforms/shared/typing/solver.ts';
import type { FileAnalysis } from '../../analysis/analyser.ts';
import type { Refusal } from '../changes.ts';

/** One proposal, and the edits or the refusal that it gets on its own. */
export interface Judged {
  readonly transform: RegisteredTransform;
  readonly proposal: Proposal;
  readonly outcome: Variants | Refusal;
}

/** What one stage proposes for one file. */
export interface Survey {
  readonly file: string;
  readonly analysis: FileAnalysis;
  readonly judged: readonly Judged[];
}

/** Refuses the read-only types that other types, which stay mutable, would not fit. */
export function solveTogether(surveys: readonly Survey[]): readonly Survey[] {
  const marks = surveys
    .flatMap(({ judged }) => judged)
    .flatMap(({ proposal: { mark }, outcome }) =>
      mark ? [[mark, 'obstacle' in outcome ? outcome.obstacle : undefined] as const] : [],
    );
  if (marks.length === 0 || !surveys[0]) return surveys;
  const mutable = solve(surveys[0].analysis.knowledge, new Map(marks));
  const solved = (item: Judged): Judged => {
    const obstacle = item.proposal.mark && mutable.get(item.proposal.mark);
    return obstacle && !('obstacle' in item.outcome) ? { ...item, outcome: { obstacle } } : item;
  };
  return surveys.map((survey) => ({ ...survey, judged: survey.judged.map(solved) }));
}
