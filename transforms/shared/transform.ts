import type { FileAnalysis } from '../../src/analysis/analyser.ts';
import { templateStartOf } from '../../src/analysis/edge/components.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import type { FileScopes } from '../../src/analysis/scopes/bindings.ts';
import type { Reason } from '../../src/model/reasons.ts';
import { type Edit, type Obstacle, type Site, isObstacle } from '../../src/model/sites.ts';
import type { Source } from '../../src/syntax/source.ts';
import type { Mark } from './typing/marks.ts';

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

export interface MarkedSite<Facts> extends Site<Facts> {
  /** The written type that it makes read-only, which depends on the others of its round. */
  readonly mark?: Mark | undefined;
}

export interface Proposal extends Omit<MarkedSite<unknown>, 'facts'> {
  readonly rewrite: (context: RewriteContext) => Variants | Obstacle;
}

interface Description<Name> {
  readonly name: Name;
  readonly summary: string;
  /** What was proved about a site that is changed. */
  readonly proof: string;
  readonly isOptIn?: boolean;
  /** It is opt-in, and in the group `recommended`. */
  readonly isRecommended?: boolean;
  /**
   * A `local` transform needs only scopes. Those run first, so that the flow analysis sees their result. One of `types`
   * changes nothing at run time, and builds on what was verified of the others.
   */
  readonly stage: 'local' | 'flow' | 'types';
  /** Its changes alter where values can go, so that other sites must be judged again. */
  readonly redirectsValues?: boolean;
  /** It changes parameters, whose names mean them only inside their function, and which may only compile together. */
  readonly retypesParameters?: boolean;
  /** Its changes compile whichever others are made, so a commit of them needs no check. */
  readonly standsAlone?: boolean;
  /** Advice for a site that the compiler rejected with this message. */
  readonly adviceFor?: (compilerMessage: string) => string | undefined;
}

/** Whether another transform, or `--public-api`, is on for the same file. */
export type IsOn = (name: string) => boolean;

export interface Transform<Name> extends Description<Name> {
  readonly propose: (analysis: FileAnalysis, isOn: IsOn) => Proposal[];
}

interface Definition<Name, Facts> extends Description<Name> {
  readonly sites: (knowledge: Knowledge, scopes: FileScopes, isOn: IsOn) => readonly MarkedSite<Facts>[];
  readonly rewrite: (facts: Facts, context: RewriteContext) => Variants | Refusal;
}

export const UNSUPPORTED: Refusal = { refused: 'unsupported-syntax' };

export const READS_WORSE: Refusal = { refused: 'reads-worse' };
export const WAIVED: Refusal = { refused: 'waived' };

export function defineTransform<const Name extends string, Facts extends object>({
  sites,
  rewrite,
  ...description
}: Definition<Name, Facts>): Transform<Name> {
  const proposalFor = (site: MarkedSite<Facts>, { knowledge, scopes }: FileAnalysis): Proposal => ({
    subjects: site.subjects,
    declaration: site.declaration,
    extent: site.extent,
    mark: site.mark,
    obstacles: [...site.obstacles, ...knowledge.edge.obstaclesAt(scopes, site.declaration.start)],
    rewrite: (context) => {
      const known = site.facts();
      if (isObstacle(known)) return known;
      const result = rewrite(known, context);
      if (!('refused' in result)) return result;
      const at = { file: context.source.path, offset: site.subjects[0]?.start ?? site.declaration.start };
      return { reason: result.refused, at, detail: result.detail };
    },
  });
  return {
    ...description,
    propose: (analysis, isOn) =>
      sites(analysis.knowledge, analysis.scopes, isOn)
        .filter(({ declaration }) => declaration.start < templateStartOf(analysis.scopes.file))
        .map((site) => proposalFor(site, analysis)),
  };
}
