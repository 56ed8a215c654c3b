import type { Proposal, Variants } from '../../../transforms/shared/transform.ts';
import { solve } from '../../../transforms/shared/typing/solver.ts';
import type { FileAnalysis } from '../../analysis/analyser.ts';
import type { Refusal, Target } from '../changes.ts';

/** One proposal, and the edits or the refusal that it gets on its own. */
export interface Judged {
  readonly proposal: Proposal;
  readonly targets: readonly Target[];
  readonly outcome: Variants | Refusal;
  readonly chain?: symbol | undefined;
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
  const { mutable, chains } = solve(surveys[0].analysis.knowledge, new Map(marks));
  const solved = (item: Judged): Judged => {
    const { mark } = item.proposal;
    if (!mark || 'obstacle' in item.outcome) return item;
    const obstacle = mutable.get(mark);
    return obstacle ? { ...item, outcome: { obstacle } } : { ...item, chain: chains.get(mark) };
  };
  return surveys.map((survey) => ({ ...survey, judged: survey.judged.map(solved) }));
}
