import { withAnalyser } from '../../analysis/with-analyser.ts';
import { compareText } from '../../model/lines.ts';
import { groupBy } from '../../model/maps.ts';
import { planBatches } from '../../project/repository/batches.ts';
import type { ScopeOptions } from '../options.ts';
import { Reporter, byLocation } from '../report/findings.ts';
import { type FileError, type SkippedFinding, isSkipped } from '../report/types.ts';
import { openScope } from '../scope/scope.ts';
import { type AuditedClass, auditClasses } from './classes.ts';
import { Outlook } from './outlook.ts';
import { AUDIT_ITEM_KINDS, type AuditItem, type ClassAudit, type Rating, type RatingCounts } from './ratings.ts';

export interface AuditResult {
  readonly summary: RatingCounts & { readonly packages: Readonly<Record<string, RatingCounts>> };
  readonly classes: readonly ClassAudit[];
  /** Mutations that reach someone who may not expect them, most likely first. */
  readonly hazards: readonly SkippedFinding[];
  readonly errors: readonly FileError[];
  readonly warnings: readonly FileError[];
}

/** Rates each class and lists what keeps it from being immutable. It writes nothing. */
export async function audit(options: ScopeOptions = {}): Promise<AuditResult> {
  const scope = openScope(options);
  const { repository } = scope;
  const reporter = new Reporter(scope);
  const problems = new Map(repository.problems.map((problem) => [problem.file, problem]));
  const batches = planBatches(repository, scope.files);
  const found: AuditedClass[] = [];
  for (const [index, batch] of batches.entries()) {
    await withAnalyser(repository, batch, (analyser) => {
      options.onProgress?.({ phase: 'Analysing', fraction: (index + 0.3) / batches.length });
      const analysisOf = analyser.analyse(new Map());
      for (const { knowledge, scopes } of batch.targets.flatMap((file) => analysisOf(file) ?? []))
        found.push(...auditClasses(knowledge, scopes));
      for (const [file, problem] of analyser.problems) problems.set(file, problem);
    });
  }

  const outlook = await Outlook.of(scope, options.onProgress);
  const classes = found.map(({ name, at, items }): ClassAudit => {
    const located = items.map(({ at: place, ...item }): AuditItem => ({
      ...item,
      fix: outlook.confirm(item.fix, [place, at]),
      ...reporter.locate(place),
    }));
    return {
      name,
      ...reporter.locate(at),
      package: reporter.packageOf(at.file),
      rating: ratingOf(located),
      items: located.toSorted(byLocation),
    };
  });
  const packages = [...groupBy(classes, (audited) => audited.package)].toSorted(([left], [right]) =>
    compareText(left, right),
  );
  return {
    summary: {
      ...countsOf(classes),
      packages: Object.fromEntries(packages.map(([name, own]) => [name, countsOf(own)])),
    },
    classes: classes.toSorted(byLocation),
    hazards: outlook.hazards().flatMap((skip) => reporter.findings({ changes: [], skips: [skip] }).filter(isSkipped)),
    ...reporter.faults([...problems.values()]),
  };
}

function ratingOf(items: readonly AuditItem[]): Rating {
  if (items.some(({ kind }) => AUDIT_ITEM_KINDS[kind] === 'mutable')) return 'mutable';
  return items.length > 0 ? 'shallowly-immutable' : 'immutable';
}

function countsOf(classes: readonly ClassAudit[]): RatingCounts {
  const count = (wanted: Rating): number => classes.filter(({ rating }) => rating === wanted).length;
  return {
    immutable: count('immutable'),
    'shallowly-immutable': count('shallowly-immutable'),
    mutable: count('mutable'),
  };
}
