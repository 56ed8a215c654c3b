import { groupBy } from '../../model/maps.ts';
import type { Edit, Obstacle } from '../../model/sites.ts';
import type { Repository } from '../../project/repository/repository.ts';
import { coveredLinesOf } from '../../syntax/tool-comments.ts';
import { covers } from '../../syntax/tree.ts';
import { Toolbox } from '../../tools/toolbox.ts';
import { type Change, type Proposals, skipsOf } from '../changes.ts';
import type { Renderer } from '../report/render.ts';

type Fault = Omit<Obstacle, 'at'>;

const TAB_WIDTH = 4;

/** Leaves out the changes whose lines, once formatted, would lose their waiver or pass the linter's limit. */
export async function verifyLayout(
  repository: Repository,
  renderer: Renderer,
  proposed: readonly Change[],
  settled: readonly Change[],
): Promise<Proposals> {
  const settledByFile = groupBy(settled, ({ file }) => file);
  const faults = new Map<Change, Fault>();
  for (const [file, all] of groupBy(proposed, (change) => change.file)) {
    for (const change of all.filter(({ edits }) => !isInScripts(repository, file, edits)))
      faults.set(change, { reason: 'unsupported-syntax', detail: 'The edit would reach past its script.' });
    const changes = all.filter((change) => !faults.has(change));
    const before = repository.onDisk(file).text;
    const limit = Toolbox.for(repository).of(file).lineLimit ?? Infinity;
    if (limit === Infinity && coveredLinesOf(before) === '') continue;
    const faultOf = async (some: readonly Change[]): Promise<Fault | undefined> => {
      const { spliced, formatted } = await renderer.formatted(file, [...(settledByFile.get(file) ?? []), ...some]);
      if (coveredLinesOf(formatted) !== coveredLinesOf(spliced))
        return { reason: 'waived', detail: 'The formatter would wrap the line that it covers.' };
      const isLonger = countLongLines(formatted, limit) > countLongLines(before, limit);
      return isLonger ? { reason: 'lint-error', detail: `A line would be longer than ${limit} columns.` } : undefined;
    };
    if (!(await faultOf(changes))) continue;
    const kept: Change[] = [];
    for (const change of changes) {
      const fault = await faultOf([...kept, change]);
      if (fault) faults.set(change, fault);
      else kept.push(change);
    }
  }
  return {
    changes: proposed
      .filter((change) => !faults.has(change))
      .map((change) => {
        const fallbacks = change.fallbacks.filter((edits) => isInScripts(repository, change.file, edits));
        return fallbacks.length < change.fallbacks.length ? { ...change, fallbacks } : change;
      }),
    skips: [...faults].flatMap(([change, fault]) => skipsOf(change, (at) => ({ ...fault, at }))),
  };
}

function isInScripts(repository: Repository, file: string, edits: readonly Edit[]): boolean {
  const scripts = repository.files.get(file)?.component?.scripts;
  return !scripts || edits.every((edit) => scripts.some((script) => covers(script, edit)));
}

function countLongLines(text: string, limit: number): number {
  return text.split(/\r?\n/).filter((line) => line.replaceAll('\t', ' '.repeat(TAB_WIDTH)).length > limit).length;
}
