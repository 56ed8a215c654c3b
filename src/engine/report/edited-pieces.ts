import { splice } from '../../model/edits.ts';
import { countAtMost } from '../../model/lines.ts';
import { groupBy } from '../../model/maps.ts';
import type { Edit, Fragment } from '../../model/sites.ts';
import { type Piece, wholeFile } from '../../project/writing/pieces.ts';
import { type Change, editsOf } from '../changes.ts';

/** The edited statements and class members of a file, as whole lines. If an edit reaches beyond them, the whole file. */
export function piecesOf(text: string, changes: readonly Change[]): readonly Piece[] {
  const asOne = (): readonly Piece[] => [wholeFile(text, splice(text, editsOf(changes)))];
  const all = changes.flatMap(({ fragments }) => fragments).map((fragment) => wholeLinesOf(text, fragment));
  const fragments = [...new Map(all.map((fragment) => [fragment.start, fragment])).values()].toSorted(
    (left, right) => left.start - right.start,
  );
  if (fragments.some(({ start }, index) => start < (fragments[index - 1]?.end ?? 0))) return asOne();
  const around = (edit: Edit): Fragment | undefined => {
    const fragment = fragments[countAtMost(fragments, edit.start, ({ start }) => start) - 1];
    return fragment && edit.end < fragment.end ? fragment : undefined;
  };
  const groups = groupBy(editsOf(changes), around);
  if (groups.has(undefined)) return asOne();
  return fragments.map((fragment) => {
    const before = text.slice(fragment.start, fragment.end);
    return { ...fragment, before, after: splice(before, groups.get(fragment) ?? [], fragment.start) };
  });
}

/** A fragment starts where the code before it ends, so the rest of that line and any blank ones are not its own. */
function wholeLinesOf(text: string, fragment: Fragment): Fragment {
  const own = text.slice(fragment.start, fragment.end);
  const skipped = fragment.start === 0 ? 0 : (/^.*(?:\r?\n)+/.exec(own)?.[0].length ?? 0);
  return { ...fragment, start: fragment.start + skipped, end: text.indexOf('\n', fragment.end) + 1 || text.length };
}
