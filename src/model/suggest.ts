import { closest, distance } from 'fastest-levenshtein';

/** ` Did you mean "x"?` when one of the known words is close to the typed one, else nothing. */
export function didYouMean(typed: string, known: readonly string[]): string {
  if (known.length === 0) return '';
  const best = known.find((word) => typed.length > 3 && word.startsWith(typed)) ?? closest(typed, known);
  const isClose = best.startsWith(typed) || distance(typed, best) <= Math.max(2, typed.length / 3);
  return isClose ? ` Did you mean "${best}"?` : '';
}
