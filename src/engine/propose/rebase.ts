import { inOrder, splice } from '../../model/edits.ts';
import { append, reachableFrom } from '../../model/maps.ts';
import type { Edit } from '../../model/sites.ts';
import { type AppliedEdit, type Change, OffsetMap } from '../changes.ts';

/**
 * Adds a round's changes, whose edits are in the text that the earlier ones made, to those earlier ones. All edits end up
 * in the original's offsets, so any subset can be applied. A change that edits another's new text is fused with it.
 */
export function rebase(text: string, earlier: readonly Change[], later: readonly Change[]): readonly Change[] {
  if (earlier.length === 0) return later;
  const map = new OffsetMap(earlier);
  const owners = new Map(earlier.flatMap((change) => change.edits.map((edit) => [edit, change] as const)));
  const neighbours = new Map<Change, Change[]>();
  for (const change of later) {
    for (const { edit } of change.edits.flatMap((own) => map.entangledWith(own))) {
      const owner = owners.get(edit) ?? change;
      append(neighbours, change, owner);
      append(neighbours, owner, change);
    }
  }
  const moved = (edit: Edit): Edit => ({
    start: map.toOriginal(edit.start),
    end: map.toOriginal(edit.end),
    text: edit.text,
  });
  const isApart = (edits: readonly Edit[]): boolean => edits.every((edit) => map.entangledWith(edit).length === 0);
  const result = earlier.filter((change) => !neighbours.has(change));
  const fused = new Set<Change>();
  for (const change of later) {
    if (!neighbours.has(change)) {
      const fallbacks = change.fallbacks.filter(isApart).map((edits) => edits.map(moved));
      result.push({ ...change, edits: change.edits.map(moved), fallbacks });
    } else if (!fused.has(change)) {
      const group = [...reachableFrom([change], (member) => neighbours.get(member) ?? [])].toSorted(
        (left, right) => left.order - right.order,
      );
      for (const member of group) fused.add(member);
      const old = map.applied.filter(({ edit }) => group.includes(owners.get(edit) ?? change));
      const added = group.filter((member) => later.includes(member)).flatMap(({ edits }) => edits);
      result.push(fuse(group, change, compose(text, map, old, added)));
    }
  }
  return result;
}

function fuse(group: readonly Change[], latest: Change, edits: readonly Edit[]): Change {
  return {
    ...latest,
    edits,
    fallbacks: [],
    targets: group.flatMap(({ targets }) => targets),
    extents: group.flatMap(({ extents }) => extents),
    fragments: group.flatMap(({ fragments }) => fragments),
    waived: group.flatMap(({ waived }) => waived),
  };
}

interface Cluster {
  readonly start: number;
  end: number;
  readonly old: AppliedEdit[];
  readonly added: Edit[];
}

/** One edit for each run of old and added edits that touch. */
function compose(text: string, map: OffsetMap, old: readonly AppliedEdit[], added: readonly Edit[]): readonly Edit[] {
  const clusters: Cluster[] = [];
  for (const part of inOrder([...old.map((applied) => ({ ...applied, text: '' })), ...added])) {
    const previous = clusters.at(-1);
    const cluster: Cluster =
      previous && part.start <= previous.end ? previous : { start: part.start, end: part.end, old: [], added: [] };
    if (cluster !== previous) clusters.push(cluster);
    cluster.end = Math.max(cluster.end, part.end);
    if (isApplied(part)) cluster.old.push(part);
    else cluster.added.push(part);
  }
  return clusters.map(({ start, end, old: inside, added: edits }) => {
    const [first, last] = [inside[0], inside.at(-1)];
    return {
      start: first ? first.edit.start - (first.start - start) : map.toOriginal(start),
      end: last ? last.edit.end + (end - last.end) : map.toOriginal(end),
      text: splice(text.slice(start, end), edits, start),
    };
  });
}

function isApplied(part: Edit): part is Edit & AppliedEdit {
  return 'edit' in part;
}
