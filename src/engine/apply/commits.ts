import type { RegisteredTransform } from '../../../transforms/registry.ts';
import { compareText } from '../../model/lines.ts';
import { groupBy } from '../../model/maps.ts';
import { planBatches } from '../../project/repository/batches.ts';
import type { Repository } from '../../project/repository/repository.ts';
import type { Change } from '../changes.ts';
import { Checker } from '../verify/checker.ts';
import { withAnalyser } from '../../analysis/with-analyser.ts';
import { messageFor, usualSubject } from './messages.ts';

export interface Commit {
  readonly changes: readonly Change[];
  readonly message: string;
}

/** One commit for each package and transform, in an order in which each one compiles. */
export async function planCommits(
  repository: Repository,
  changes: readonly Change[],
  template: string | undefined,
): Promise<readonly Commit[]> {
  const packageOf = ({ file }: Change): string => repository.packages.ownerOf(file).name;
  const rankOf = ({ targets }: Change): number => targets.at(-1)?.transform.turn ?? 0;
  const sorted = changes.toSorted(
    (left, right) => compareText(packageOf(left), packageOf(right)) || rankOf(left) - rankOf(right),
  );
  const groups: (readonly Change[])[] = [];
  for (const batch of planBatches(repository, [...new Set(changes.map(({ file }) => file))])) {
    const targets = new Set(batch.targets);
    const own = sorted.filter(({ file }) => targets.has(file));
    const pending = [...groupBy(own, (change) => `${rankOf(change)} ${packageOf(change)}`).values()];
    await withAnalyser(repository, batch, (analyser) => {
      const checker = new Checker(analyser, repository, batch.files);
      const compiles = (group: readonly Change[]): boolean =>
        pending.length === 1 ||
        transformsOf(group).every(({ standsAlone }) => standsAlone) ||
        checker.newErrors([...groups.flat(), ...group], filesToCheck(checker, group, pending.flat())).length === 0;
      while (pending.length > 0) {
        const next = pending.findIndex(compiles);
        // Groups that only compile together share a commit.
        groups.push((next === -1 ? pending.splice(0) : pending.splice(next, 1)).flat());
      }
    });
  }
  const subject = template ?? usualSubject(repository);
  return groups.map((group) => ({
    changes: group,
    message: messageFor(subject, group, [...new Set(group.map(packageOf))]),
  }));
}

/**
 * All the changes compile together, so a group can only fail for want of another. A parameter that is still to be
 * retyped can be anywhere. Any other want shows where the group's own names are used.
 */
function filesToCheck(checker: Checker, group: readonly Change[], pending: readonly Change[]): readonly string[] {
  const edited = new Set(group.map(({ file }) => file));
  if (transformsOf(group).every(({ stage }) => stage === 'local')) return [...edited];
  const affected = [...checker.affectedBy(edited)];
  if (transformsOf(pending).some(({ retypesParameters }) => retypesParameters)) return affected;
  const names = group.flatMap(({ targets }) => targets.map(({ name }) => name));
  return affected.filter((file) => edited.has(file) || names.some((name) => checker.textOf(file).includes(name)));
}

function transformsOf(changes: readonly Change[]): readonly RegisteredTransform[] {
  return changes.flatMap(({ targets }) => targets.map(({ transform }) => transform));
}
