import { append } from '../../model/maps.ts';
import type { Change } from '../changes.ts';
import type { Checker, NewError } from './checker.ts';
import { changesBehind, suspectsAmong } from './suspects.ts';

export interface Accusation {
  readonly change: Change;
  readonly error: NewError;
  /** A guess must be withdrawn if the error outlives the change. */
  readonly isGuess: boolean;
}

const GUESSES_PER_ERROR = 3;
/** From this many errors on, testing them all at once takes fewer checks than bisecting for each. */
const MANY_ERRORS = 4;

/** Finds the change behind each new error: by guessing from its place and words, and by searching when that fails. */
export class Blame {
  readonly #checker: Checker;
  readonly #errorsWith: (changes: readonly Change[], files: Iterable<string>) => readonly NewError[];
  /** The `order` of each change that was wrongly guessed, by error. */
  readonly #acquitted = new Map<string, number[]>();
  readonly #decoded = new Set<string>();
  /** The `order` of the change that a search found, by error. Its next variant may have the same fault. */
  readonly #convicted = new Map<string, number>();

  constructor(
    checker: Checker,
    errorsWith: (changes: readonly Change[], files: Iterable<string>) => readonly NewError[],
  ) {
    this.#checker = checker;
    this.#errorsWith = errorsWith;
  }

  acquit({ change, error }: Accusation): void {
    append(this.#acquitted, error.key, change.order);
  }

  accuse(errors: readonly NewError[], changes: readonly Change[]): readonly Accusation[] {
    const suspectsOf = suspectsAmong(this.#checker, changes);
    const byOrder = new Map(changes.map((change) => [change.order, change]));
    const guesses = errors.flatMap((error): readonly Accusation[] => {
      const acquitted = this.#acquitted.get(error.key) ?? [];
      const convicted = byOrder.get(this.#convicted.get(error.key) ?? -1);
      // An error with two causes outlives the first, which only a search can then settle.
      if (convicted && !acquitted.includes(convicted.order)) return [{ change: convicted, error, isGuess: true }];
      const change =
        acquitted.length < GUESSES_PER_ERROR
          ? suspectsOf(error).find(({ order }) => !acquitted.includes(order))
          : undefined;
      return change ? [{ change, error, isGuess: true }] : [];
    });
    // Errors with no suspect often go away with those that have one.
    if (guesses.length > 0) return guesses;
    // A change that makes room for another comes before it, as `readonly-params` does for a freeze.
    const rank = ({ targets }: Change): number => targets[0]?.transform.turn ?? 0;
    const ranked = changes.toSorted((left, right) => rank(left) - rank(right));
    const near = changesBehind(this.#checker, errors, changes);
    const far = ranked.filter((change) => !near.has(change));
    const lasting = near.size > 0 ? this.#presentWith(far, errors) : undefined;
    const traced = errors.filter(({ key }) => lasting?.has(key) === false);
    const found =
      traced.length > 0
        ? this.#search(traced, [...far, ...ranked.filter((change) => near.has(change))], far.length)
        : this.#search(errors, ranked, 0);
    for (const { error, change, isGuess } of found) if (!isGuess) this.#convicted.set(error.key, change.order);
    return found;
  }

  /** The errors are absent with only the `innocent` first changes. */
  #search(errors: readonly NewError[], changes: readonly Change[], innocent: number): readonly Accusation[] {
    const fresh = errors.filter(({ key }) => !this.#decoded.has(key));
    const decoded =
      fresh.length >= MANY_ERRORS ? this.#decode(fresh, changes.slice(0, innocent), changes.slice(innocent)) : [];
    return decoded.length > 0 ? decoded : this.#bisect(errors, changes, innocent, changes.length);
  }

  /** Each check leaves out the changes that have one bit set in their index; an error's absences spell out its cause. */
  #decode(errors: readonly NewError[], innocent: readonly Change[], changes: readonly Change[]): readonly Accusation[] {
    const indexes = new Map(errors.map(({ key }) => [key, 0]));
    for (let bit = 1; bit <= changes.length; bit *= 2) {
      const present = this.#presentWith(
        [...innocent, ...changes.filter((_, index) => ((index + 1) & bit) === 0)],
        errors,
      );
      for (const { key } of errors) if (!present.has(key)) indexes.set(key, (indexes.get(key) ?? 0) + bit);
    }
    return errors.flatMap((error) => {
      this.#decoded.add(error.key);
      const change = changes[(indexes.get(error.key) ?? 0) - 1];
      return change ? [{ change, error, isGuess: true }] : [];
    });
  }

  /** Each error is absent with the first `low` changes and present with the first `high`. */
  #bisect(errors: readonly NewError[], changes: readonly Change[], low: number, high: number): readonly Accusation[] {
    const change = changes[low];
    if (errors.length === 0 || !change) return [];
    if (high - low === 1) return errors.map((error) => ({ change, error, isGuess: false }));
    const middle = (low + high) >>> 1;
    const present = this.#presentWith(changes.slice(0, middle), errors);
    const [early, late] = [errors.filter(({ key }) => present.has(key)), errors.filter(({ key }) => !present.has(key))];
    return [...this.#bisect(early, changes, low, middle), ...this.#bisect(late, changes, middle, high)];
  }

  #presentWith(changes: readonly Change[], errors: readonly NewError[]): ReadonlySet<string> {
    const found = this.#errorsWith(changes, new Set(errors.map(({ file }) => file)));
    return new Set(found.map(({ key }) => key));
  }
}
