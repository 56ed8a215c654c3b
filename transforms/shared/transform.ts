import type { FileAnalysis } from '../../src/analysis/analysis.ts';
import type { Reason } from '../../src/model/reasons.ts';
import type { TransformName } from '../../src/model/report.ts';
import { type Edit, type Obstacle, type Site, isObstacle } from '../../src/model/sites.ts';
import type { Source } from '../../src/syntax/source.ts';

/** Ways to make one change, best first. Verification moves on to the next when one adds a compiler error. */
export type Variants = readonly (readonly Edit[])[];

export interface RewriteContext {
  readonly source: Source;
  /** Whether the run's flags let a change go ahead despite these obstacles. */
  readonly permits: (obstacles: readonly Obstacle[]) => boolean;
}

/** Why a site that is safe to change cannot be rewritten. */
export interface Refusal {
  readonly refused: Reason;
  readonly detail?: string;
}

export interface Proposal extends Omit<Site<unknown>, 'facts'> {
  readonly rewrite: (context: RewriteContext) => Variants | Obstacle;
}

interface Description {
  readonly name: TransformName;
  readonly summary: string;
  /** What was proved about a site that is changed. */
  readonly proof: string;
  readonly isOptIn?: boolean;
  /** A `local` transform needs only scopes. Those run first, so that the flow analysis sees their result. */
  readonly stage: 'local' | 'flow';
  /** Its changes alter where values can go, so that other sites must be judged again. */
  readonly redirectsValues?: boolean;
  /** Advice for a site that the compiler rejected with this message. */
  readonly adviceFor?: (compilerMessage: string) => string | undefined;
}

export interface Transform extends Description {
  readonly propose: (analysis: FileAnalysis) => Proposal[];
}

interface Definition<Facts> extends Description {
  readonly sites: (analysis: FileAnalysis) => readonly Site<Facts>[];
  readonly rewrite: (facts: Facts, context: RewriteContext) => Variants | Refusal;
}

export const UNSUPPORTED: Refusal = { refused: 'unsupported-syntax' };

export const WAIVED: Refusal = { refused: 'waived' };

export function defineTransform<Facts extends object>({
  sites,
  rewrite,
  ...description
}: Definition<Facts>): Transform {
  const proposalFor = ({ facts, ...site }: Site<Facts>): Proposal => ({
    ...site,
    rewrite: (context) => {
      const known = facts();
      if (isObstacle(known)) return known;
      const result = rewrite(known, context);
      if (!('refused' in result)) return result;
      const at = { file: context.source.path, offset: site.subjects[0]?.start ?? site.declaration.start };
      return { reason: result.refused, at, detail: result.detail };
    },
  });
  return { ...description, propose: (analysis) => sites(analysis).map(proposalFor) };
}
