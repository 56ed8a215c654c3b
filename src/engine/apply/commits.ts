import type { RegisteredTransform } from '../../../transforms/registry.ts';
import { withAnalyser } from '../../analysis/with-analyser.ts';
import { compareText } from '../../model/lines.ts';
import { append, groupBy, reachableFrom } from '../../model/maps.ts';
import { planBatches } from '../../project/repository/batches.ts';
import type { Repository } from '../../project/repository/repository.ts';
import type { Change } from '../changes.ts';
import { Checker } from '../verify/checker.ts';
import { messageFor, usualSubject } from './messages.ts';

type Group = readonly Change[];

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
    let pending: readonly Group[] = [...groupBy(own, (change) => `${rankOf(change)} ${packageOf(change)}`).values()];
    await withAnalyser(repository, batch, (analyser) => {
      const checker = new Checker(analyser, repository, batch.files);
      const compiles = (group: readonly Change[]): boolean =>
        pending.length === 1 ||
        transformsOf(group).every(({ standsAlone }) => standsAlone) ||
        checker.newErrors([...groups.flat(), ...group], filesToCheck(checker, group, pending.flat())).length === 0;
      while (pending.length > 0) {
        const next = pending.findIndex(compiles);
        const chained = next === -1 ? chainsAmong(pending).find((joined) => compiles(joined.flat())) : undefined;
        // Groups that only compile together share a commit.
        const taken = next === -1 ? (chained ?? pending) : pending.slice(next, next + 1);
        groups.push(taken.flat());
        pending = pending.filter((group) => !taken.includes(group));
      }
    });
  }
  const subject = template ?? usualSubject(repository);
  return groups.map((group) => ({
    changes: group,
    message: messageFor(subject, group, [...new Set(group.map(packageOf))]),
  }));
}

/** The sets of groups that pass read-only types to one another. */
function chainsAmong(groups: readonly Group[]): readonly (readonly Group[])[] {
  const chainsOf = (group: Group): readonly symbol[] => group.flatMap(({ chain }) => chain ?? []);
  const holders = new Map<symbol, Group[]>();
  for (const group of groups) for (const chain of new Set(chainsOf(group))) append(holders, chain, group);
  const joinedTo = (group: Group): readonly Group[] => {
    const joined = reachableFrom([group], (member) => chainsOf(member).flatMap((chain) => holders.get(chain) ?? []));
    return groups.filter((member) => joined.has(member));
  };
  return groups.map(joinedTo).filter((joined, index) => joined.length > 1 && joined[0] === groups[index]);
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
