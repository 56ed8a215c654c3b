import { Occupancy } from '../../model/edits.ts';
import { groupBy } from '../../model/maps.ts';
import { REASONS } from '../../model/reasons.ts';
import type { Repository } from '../../project/repository/repository.ts';
import { type Change, type Proposals, originalText, savedTextWith, skipsOf } from '../changes.ts';
import type { Decision, MigrateOptions, ReviewItem } from '../options.ts';
import { ignoreComment } from '../propose/ignores.ts';
import { type Reporter, byLocation } from '../report/findings.ts';
import { verifyAgain } from '../verify/again.ts';

/** Lets the caller decide on each change, and verifies what is accepted. */
export async function review(
  repository: Repository,
  reporter: Reporter,
  changes: readonly Change[],
  decide: NonNullable<MigrateOptions['review']>,
): Promise<Proposals> {
  const locationOf = ({ file, targets }: Change) => reporter.locate({ file, offset: targets[0]?.offset ?? 0 });
  const ordered = changes.toSorted((left, right) => byLocation(locationOf(left), locationOf(right)));
  const groups = [...groupBy(ordered, (change) => change.chain ?? change).values()];
  const decisions = await decide(groups.flatMap((group) => itemFor(repository, reporter, group) ?? []));
  const decided = (isWanted: (decision: Decision | undefined) => boolean): readonly Change[] =>
    groups.filter((_, index) => isWanted(decisions[index])).flat();
  const accepted = decided((decision) => decision === 'accept');
  const declined = decided((decision) => decision !== 'accept');
  if (declined.length === 0) return { changes, skips: [] };

  const verified = await verifyAgain(repository, accepted);
  const ignored = decided((decision) => decision === 'ignore');
  const comments = ignored.map((change) => commentFor(repository, change, verified.changes));
  const skips = declined.flatMap((change) => skipsOf(change, (at) => ({ reason: 'declined', at })));
  return { changes: [...verified.changes, ...comments], skips: [...skips, ...verified.skips] };
}

function itemFor(repository: Repository, reporter: Reporter, group: readonly Change[]): ReviewItem | undefined {
  const [first, ...others] = [...groupBy(group, ({ file }) => file)].map(([file, own]) => ({
    file: reporter.nameOf(file),
    before: repository.onDisk(file).text,
    after: () => savedTextWith(repository, file, own),
  }));
  const targets = group.flatMap((change) => change.targets);
  const waived = group.flatMap((change) => change.waived);
  const proofs = targets.map(({ transform }) => transform.proof);
  const caveats = waived.map(
    ({ reason }) => `Allowed by ${reason === 'public-api' ? '--public-api' : '--unsafe'}: ${REASONS[reason].sentence}`,
  );
  return (
    first && {
      ...first,
      others,
      findings: targets.map((target) => reporter.changed(target)),
      justification: [...new Set([...proofs, 'It adds no compiler error.', ...caveats])].join(' '),
    }
  );
}

/** The change that only writes ignore comments. It has no finding of its own. */
function commentFor(repository: Repository, change: Change, kept: readonly Change[]): Change {
  const text = originalText(repository, change.file);
  const occupancy = new Occupancy(text.length);
  for (const { file, edits } of kept) if (file === change.file) occupancy.take(edits);
  const distinct = new Map(
    change.targets.map((target) => [
      `${target.transform.name} ${target.declarationStart}`,
      ignoreComment(text, target),
    ]),
  );
  // A negative order puts the comment before any modifier that is inserted at the same offset.
  return {
    ...change,
    targets: [],
    fallbacks: [],
    order: -1 - change.order,
    edits: [...distinct.values()].filter((edit) => occupancy.fits([edit])),
  };
}
