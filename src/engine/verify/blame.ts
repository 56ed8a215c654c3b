import { append, getOrCreate, groupBy } from '../../model/maps.ts';
import { contains } from '../../model/sites.ts';
import { wordsIn } from '../../project/files/import-scan.ts';
import type { Change } from '../changes.ts';
import type { Checker, NewError } from './checker.ts';

export interface Accusation {
  readonly change: Change;
  readonly error: NewError;
  /** A guess must be withdrawn if the error outlives the change. */
  readonly isGuess: boolean;
}

const GUESSES_PER_ERROR = 3;
const LONGEST_SPAN = 1000;
const NEAR_LINES = 8;
/** From this many errors on, testing them all at once takes fewer checks than bisecting for each. */
const MANY_ERRORS = 4;

/** Finds the change behind each new error: by guessing from its place and words, and by bisecting when that fails. */
export class Blame {
  readonly #checker: Checker;
  readonly #errorsWith: (changes: readonly Change[], files: Iterable<string>) => readonly NewError[];
  /** The `order` of each change that was wrongly guessed, by error. */
  readonly #acquitted = new Map<string, number[]>();
  readonly #decoded = new Set<string>();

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
    const suspectsOf = this.#suspects(changes);
    const guesses = errors.flatMap((error): readonly Accusation[] => {
      const acquitted = this.#acquitted.get(error.key) ?? [];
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
    const fresh = errors.filter(({ key }) => !this.#decoded.has(key));
    const decoded = fresh.length >= MANY_ERRORS ? this.#decode(fresh, ranked) : [];
    return decoded.length > 0 ? decoded : this.#bisect(errors, ranked, 0, ranked.length);
  }

  /** Most likely first: an edit on the error's line, a name that it mentions, the code around it. */
  #suspects(changes: readonly Change[]): (error: NewError) => readonly Change[] {
    const byName = new Map<string, Change[]>();
    const byLine = new Map<string, Change[]>();
    const byFile = groupBy(changes, ({ file }) => file);
    for (const change of changes) for (const { name } of change.targets) append(byName, name.replace(/^#/, ''), change);
    const indexed = new Set<string>();
    return ({ file, line, offset, length, message }) => {
      const lines = this.#checker.linesOf(file);
      for (const change of indexed.has(file) ? [] : (byFile.get(file) ?? [])) {
        for (const { start } of change.edits) append(byLine, `${lines.locate(start).line} ${file}`, change);
      }
      indexed.add(file);
      const from = lines.locate(offset).column - 1;
      const [text, onLine] = [lines.lineText(line), getOrCreate(byLine, `${line} ${file}`, () => [])];
      const quoted = message.match(/(?<=')[\w$#]+(?=')/g) ?? [];
      const span = this.#checker.textOf(file).slice(offset, offset + Math.min(length, LONGEST_SPAN));
      const words = wordsIn([text.slice(from, from + 200), ...quoted, span].join(' '));
      const named = [...words]
        .flatMap((word) => byName.get(word) ?? [])
        .filter((change) => isVisibleAt(change, file, offset));
      const members = (/property/i.test(message) ? quoted : [])
        .flatMap((word) => byName.get(word) ?? [])
        .filter(({ targets }) => targets[0]?.transform.stage === 'types');
      const likely = [...named.filter((change) => change.file === file), ...onLine.slice(0, 8), ...named];
      const around =
        likely.length > 0
          ? []
          : (byFile.get(file) ?? []).filter(({ extents }) => extents.some((extent) => contains(extent, offset)));
      // An overload's error lies a few lines from the signature that changed.
      const distanceOf = ({ edits }: Change): number => Math.abs(lines.locate(edits[0]?.start ?? 0).line - line);
      const near = (byFile.get(file) ?? [])
        .filter((change) => distanceOf(change) <= NEAR_LINES)
        .toSorted((left, right) => distanceOf(left) - distanceOf(right));
      return [
        ...new Set([
          ...likely,
          ...around,
          ...(members.length <= GUESSES_PER_ERROR ? members : membersNear(members, message, this.#checker)),
          ...near,
        ]),
      ];
    };
  }

  /** Each check leaves out the changes that have one bit set in their index; an error's absences spell out its cause. */
  #decode(errors: readonly NewError[], changes: readonly Change[]): readonly Accusation[] {
    const indexes = new Map(errors.map(({ key }) => [key, 0]));
    for (let bit = 1; bit <= changes.length; bit *= 2) {
      const present = this.#presentWith(
        changes.filter((_, index) => ((index + 1) & bit) === 0),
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

/** Of many members of one name, those in a file that declares a type which the message names. */
function membersNear(members: readonly Change[], message: string, checker: Checker): readonly Change[] {
  const types = message.match(/(?<=')[A-Z]\w+/g) ?? [];
  return members.filter(({ file }) => types.some((name) => checker.textOf(file).includes(`interface ${name} `)));
}

/** A local's name only means that local inside its own scope. */
function isVisibleAt({ file, targets, extents }: Change, errorFile: string, offset: number): boolean {
  const isLocal = targets.every(({ transform }) => transform.stage === 'local' || transform.retypesParameters);
  return !isLocal || (file === errorFile && extents.some((extent) => contains(extent, offset)));
}
