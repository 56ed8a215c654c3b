import { groupBy } from '../../model/maps.ts';
import type { Category, Reason } from '../../model/reasons.ts';
import type { Blocker, SkippedFinding } from './types.ts';

const MOST_BLOCKERS = 3;
const TRY_UNSAFE = '--unsafe with --test changes them, and lets the tests veto.';
const REMEDIES = /* @__PURE__ */ Object.freeze<Partial<Record<Reason, string>>>({
  'public-api': '--public-api changes them too.',
  escapes: `Pass a copy there. Or: ${TRY_UNSAFE}`,
  'missing-types': 'Install the dependencies in node_modules.',
  'possibly-written': `Give the object that is written there a type. Or: ${TRY_UNSAFE}`,
  'template-type': "--unsafe with --verify changes them, and lets the framework's checker veto.",
});

export function blockersAmong(skipped: readonly SkippedFinding[]): readonly Blocker[] {
  const unproven = skipped.filter(({ category }) => category === 'unproven');
  const causes = groupBy(unproven, ({ reason, evidence }) =>
    reason === 'public-api' ? reason : `${reason} ${evidence.file}`,
  );
  return largestFirst(causes)
    .slice(0, MOST_BLOCKERS)
    .flatMap((sites) => {
      const first = largestFirst(groupBy(sites, ({ evidence }) => `${evidence.line} ${evidence.file}`))[0]?.[0];
      return first
        ? {
            reason: first.reason,
            evidence: first.evidence,
            sites: sites.length,
            remedy: REMEDIES[first.reason] ?? TRY_UNSAFE,
          }
        : [];
    });
}

export function categoriesOf(skipped: readonly SkippedFinding[]): Readonly<Record<Category, number>> {
  const count = (wanted: Category): number => skipped.filter(({ category }) => category === wanted).length;
  return { 'by-design': count('by-design'), unproven: count('unproven'), 'left-alone': count('left-alone') };
}

function largestFirst<Item>(groups: ReadonlyMap<string, readonly Item[]>): readonly (readonly Item[])[] {
  return [...groups.values()].toSorted((left, right) => right.length - left.length);
}
