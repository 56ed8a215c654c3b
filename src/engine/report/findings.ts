import { TRANSFORM_NAMES, type TransformName } from '../../../transforms/names.ts';
import type { Problem } from '../../model/errors.ts';
import { LineIndex, compareText } from '../../model/lines.ts';
import { getOrCreate, groupBy } from '../../model/maps.ts';
import { REASONS, categoryOf } from '../../model/reasons.ts';
import type { Place } from '../../model/sites.ts';
import { offsetInComponent } from '../../project/components/component.ts';
import { locateInFile } from '../../project/files/locate.ts';
import { absolute, relative } from '../../project/files/paths.ts';
import type { Change, Proposals, Skip, Target } from '../changes.ts';
import type { Scope } from '../scope/scope.ts';
import { blockersAmong, categoriesOf } from './blockers.ts';
import {
  type ChangedFinding,
  type Counts,
  type EditedLines,
  type FileError,
  type Finding,
  type Location,
  type SkippedFinding,
  type Summary,
  type TransformSummary,
  isSkipped,
} from './types.ts';

/** Turns the engine's offsets and absolute paths into the lines, columns and relative paths of a report. */
export class Reporter {
  readonly #scope: Scope;
  readonly #files = new Map<string, { readonly name: string; readonly lines: LineIndex | undefined }>();
  readonly #packageNames = new Map<string, string>();

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  nameOf(file: string): string {
    return this.#describe(file).name;
  }

  locate(place: Place): Location {
    const { name, lines } = this.#describe(place.file);
    const component = this.#scope.repository.files.get(place.file)?.component;
    return {
      file: name,
      ...(lines?.locate(component ? offsetInComponent(component, place.offset) : place.offset) ?? locateInFile(place)),
    };
  }

  lineAt({ file, line }: Location): string {
    return (
      this.#describe(this.#scope.repository.moduleFor(absolute(this.#scope.cwd, file))).lines?.lineText(line) ?? ''
    );
  }

  packageOf(file: string): string {
    const { cwd, repository } = this.#scope;
    return getOrCreate(this.#packageNames, file, () => repository.packages.ownerOf(absolute(cwd, file)).name);
  }

  changed(target: Target): ChangedFinding {
    return { transform: target.transform.name, ...this.locate(target), name: target.name, status: 'changed' };
  }

  findings({ changes, skips }: Proposals): readonly Finding[] {
    const changed = changes.flatMap(({ targets }) => targets).map((target) => this.changed(target));
    const all = [...changed, ...skips.map((skip) => this.#skipped(skip))];
    return all.toSorted((left, right) => byLocation(left, right) || compareText(left.transform, right.transform));
  }

  faults(problems: readonly Problem[]): {
    readonly errors: readonly FileError[];
    readonly warnings: readonly FileError[];
  } {
    const bySeverity = groupBy([...this.#scope.warnings, ...problems], ({ file, isWarning }) =>
      isWarning ? 'warning' : this.#scope.severityOf(file),
    );
    const located = (found: readonly Problem[] = []): readonly FileError[] =>
      found.map((problem) => ({ ...this.locate(problem), message: problem.message })).toSorted(byLocation);
    return { errors: located(bySeverity.get('error')), warnings: located(bySeverity.get('warning')) };
  }

  editedLines(changes: readonly Change[]): readonly EditedLines[] {
    return changes.flatMap(({ file, targets, edits }) => {
      const transforms = [...new Set(targets.map(({ transform }) => transform.name))];
      const lineOf = (offset: number): number => this.locate({ file, offset }).line;
      return edits.map(({ start, end }) => ({ first: lineOf(start), last: lineOf(end), transforms }));
    });
  }

  summary(
    findings: readonly Finding[],
    run: { readonly transforms: ReadonlySet<TransformName>; readonly filesChanged: number; readonly written: boolean },
  ): Summary {
    const byTransform = groupBy(findings, ({ transform }) => transform);
    const names = TRANSFORM_NAMES.filter((name) => run.transforms.has(name));
    const byPackage = groupBy(findings, ({ file }) => this.packageOf(file));
    const packages = [...new Set(this.#scope.files.map((file) => this.packageOf(file)))].toSorted();
    const unanalysed = findings.filter(isSkipped).filter(({ reason }) => reason === 'unanalysed-file');
    return {
      files: this.#scope.files.length,
      filesChanged: run.filesChanged,
      setAside: this.#scope.setAside,
      written: run.written,
      ...countsOf(findings),
      transforms: Object.fromEntries(names.map((name) => [name, summaryOf(byTransform.get(name) ?? [])])),
      packages: Object.fromEntries(packages.map((name) => [name, countsOf(byPackage.get(name) ?? [])])),
      categories: categoriesOf(findings.filter(isSkipped)),
      blockers: blockersAmong(findings.filter(isSkipped)),
      unanalysed: [...new Set(unanalysed.map(({ evidence }) => evidence.file))].toSorted(),
    };
  }

  #skipped(skip: Skip): SkippedFinding {
    const { reason, at, detail, path = [] } = skip.obstacle;
    const lineKey = ({ file, line }: Location): string => `${line} ${file}`;
    const steps = new Map(path.map((step) => this.locate(step)).map((step) => [lineKey(step), step]));
    for (const end of [skip, at]) steps.delete(lineKey(this.locate(end)));
    const message = [REASONS[reason].sentence, detail].filter(Boolean).join(' ');
    return {
      transform: skip.transform.name,
      ...this.locate(skip),
      name: skip.name,
      status: 'skipped',
      reason,
      message,
      category: categoryOf(reason),
      evidence: this.locate(at),
      ...(steps.size > 0 && { path: [...steps.values()] }),
      ...(skip.unlock && { unlock: skip.unlock }),
    };
  }

  #describe(file: string): { readonly name: string; readonly lines: LineIndex | undefined } {
    return getOrCreate(this.#files, file, () => {
      const { repository, cwd } = this.#scope;
      const { path, text } = repository.onDisk(file);
      return { name: relative(cwd, path) || '.', lines: repository.files.has(file) ? new LineIndex(text) : undefined };
    });
  }
}

export function byLocation(left: Location, right: Location): number {
  return compareText(left.file, right.file) || left.line - right.line || left.column - right.column;
}

function countsOf(findings: readonly Finding[]): Counts {
  const skipped = findings.filter(isSkipped).length;
  return { changed: findings.length - skipped, skipped };
}

function summaryOf(findings: readonly Finding[]): TransformSummary {
  const skipped = findings.filter(isSkipped);
  const reasons = mostFrequentFirst(skipped.map(({ reason }) => reason));
  return {
    ...countsOf(findings),
    categories: categoriesOf(skipped),
    reasons,
    unlocks: mostFrequentFirst(skipped.flatMap(({ unlock }) => unlock ?? [])),
  };
}

function mostFrequentFirst(keys: readonly string[]): Record<string, number> {
  const counts = [...groupBy(keys, (key) => key)].map(([key, { length }]): readonly [string, number] => [key, length]);
  return Object.fromEntries(counts.toSorted((left, right) => right[1] - left[1] || compareText(left[0], right[0])));
}
