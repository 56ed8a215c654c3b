import type { Widening } from '../../src/analysis/types/widening.ts';
import type { Edit } from '../../src/model/sites.ts';
import { insertion } from '../../src/syntax/layout.ts';
import { withQuotes } from '../../src/syntax/print.ts';
import type { Source } from '../../src/syntax/source.ts';
import type { Variants } from './transform.ts';

/** The edits with the annotations that are known to be needed, then with every one that might be. */
export function withWideTypes(source: Source, edits: readonly Edit[], widenings: readonly Widening[]): Variants {
  const annotate = ({ at, type }: Widening): Edit => insertion(at, `: ${withQuotes(type, source.layout.quote())}`);
  const needed = widenings.filter(({ isNeeded }) => isNeeded);
  const choices = needed.length === widenings.length ? [needed] : [needed, widenings];
  return choices.map((chosen) => [...chosen.map(annotate), ...edits]);
}
