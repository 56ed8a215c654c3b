import { ImmutifyError } from '../model/errors.ts';
import { compareText } from '../model/lines.ts';
import { groupBy } from '../model/maps.ts';
import { guardUncommitted } from './apply/guard.ts';
import type { Proposals } from './changes.ts';
import type { MigrateOptions } from './options.ts';
import { makePlan } from './plan.ts';
import { Reporter } from './report/findings.ts';
import { Renderer } from './report/render.ts';
import type { ChangedFile, FileError, Finding, Location, Summary } from './report/types.ts';
import { policiesFor } from './scope/policy.ts';
import { openScope } from './scope/scope.ts';

export interface MigrateResult {
  readonly summary: Summary;
  /** Sorted by file, line and column. */
  readonly findings: readonly Finding[];
  readonly errors: readonly FileError[];
  /** Files that could not be read or parsed, outside what was to be edited. */
  readonly warnings: readonly FileError[];
  /** The files that change, whether or not they were written. */
  readonly files: readonly ChangedFile[];
  /** The folder that paths in this result are relative to, and the root of the repository that was read. */
  readonly cwd: string;
  readonly root: string;
  readonly isInGit: boolean;
  /** The text of a line as it was before the run, such as a finding's evidence. */
  readonly lineAt: (location: Location) => string;
  readonly packageOf: (file: string) => string;
}

/** Plans and verifies a migration, and writes it if asked to. Rejects with an `ImmutifyError` for bad usage or a refusal. */
export async function migrate(options: MigrateOptions = {}): Promise<MigrateResult> {
  const writes = options.write === true || options.commit === true;
  if ((options.test !== undefined || options.verify) && !writes)
    throw new ImmutifyError(
      `${options.verify ? '--verify' : '--test'} runs against written files, so it needs --write or --commit.`,
    );
  const scope = openScope(options);
  const { repository } = scope;
  if (options.commit && !repository.inGit) throw new ImmutifyError('--commit needs a git repository.');
  const policyFor = policiesFor(options, scope);
  const [reporter, renderer] = [new Reporter(scope), new Renderer(repository)];

  const plan = await makePlan(scope, renderer, policyFor, options.onProgress);
  let outcome: Proposals = plan;
  const narrowTo = ({ changes, skips }: Proposals): Proposals => ({ changes, skips: [...outcome.skips, ...skips] });
  if (writes) guardUncommitted(scope, outcome.changes, options);
  // A dry run loads neither of these.
  if (options.review && outcome.changes.length > 0) {
    const { review } = await import('./apply/review.ts');
    outcome = narrowTo(await review(repository, reporter, outcome.changes, options.review));
  }
  const writer = writes && outcome.changes.length > 0 ? await import('./apply/apply.ts') : undefined;
  const applied = await writer?.apply(scope, renderer, outcome.changes, options);
  if (applied) outcome = narrowTo(applied);

  const changesByFile = groupBy(outcome.changes, ({ file }) => file);
  const files = [...(await renderer.render(outcome.changes))].map(([file, after]): ChangedFile => {
    const before = renderer.original(file);
    const [bytes, edits] = [
      { before: before.bytes, after: after.bytes },
      reporter.editedLines(changesByFile.get(file) ?? []),
    ];
    return { file: reporter.nameOf(file), before: before.text, after: after.text, bytes, edits };
  });
  const findings = reporter.findings(outcome);
  const transforms = new Set(scope.files.flatMap((file) => policyFor(file).transforms).map(({ name }) => name));
  return {
    summary: {
      ...reporter.summary(findings, { transforms, filesChanged: files.length, written: writes }),
      ...(applied?.checks && { checks: applied.checks }),
    },
    findings,
    ...reporter.faults([...plan.problems, ...renderer.warnings()]),
    files: files.toSorted((left, right) => compareText(left.file, right.file)),
    cwd: scope.cwd,
    root: repository.root,
    isInGit: repository.inGit,
    lineAt: (location) => reporter.lineAt(location),
    packageOf: (file) => reporter.packageOf(file),
  };
}
