import { Occupancy } from '../../model/edits.ts';
import { getOrCreate, groupBy } from '../../model/maps.ts';
import type { Repository } from '../../project/repository/repository.ts';
import { type Change, type Proposals, type Skip, originalText, skipsOf } from '../changes.ts';
import { type Accusation, Blame } from './blame.ts';
import type { Checker, NewError } from './checker.ts';

/** Keeps the changes that add no compiler error on top of the `settled` ones, and says why it dropped the others. */
export function verify(
  checker: Checker,
  repository: Repository,
  settled: readonly Change[],
  candidates: readonly Change[],
): Proposals {
  return new Verification(checker, repository, settled, candidates).run();
}

/** Two changes that only fail together could otherwise take turns forever. */
const MOST_RETRIES = 2;

class Verification {
  readonly #checker: Checker;
  readonly #repository: Repository;
  readonly #settled: readonly Change[];
  readonly #blame: Blame;
  /** All three are by the changes' `order`, which a fallback shares with the change that it replaces. */
  readonly #proposed: ReadonlyMap<number, Change>;
  readonly #active: Map<number, Change>;
  readonly #rejected = new Map<number, Accusation>();
  readonly #retries = new Map<number, number>();
  /** Some change has come back, or come back in another form, since others were rejected. */
  #hasShifted = false;

  constructor(checker: Checker, repository: Repository, settled: readonly Change[], candidates: readonly Change[]) {
    this.#checker = checker;
    this.#repository = repository;
    this.#settled = settled;
    this.#blame = new Blame(checker, (changes, files) => this.#errorsWith(changes, files));
    this.#proposed = new Map(candidates.map((change) => [change.order, change]));
    this.#active = new Map(this.#proposed);
  }

  run(): Proposals {
    const state = (): readonly Change[] => [...this.#settled, ...this.#active.values()];
    let files = this.#checker.affectedBy([...this.#active.values()].map(({ file }) => file));
    while (files.size > 0) {
      const checked = state();
      const withdrawn = this.#removeErrors(files);
      const touched = withdrawn.length > 0 ? withdrawn : this.#reinstateBystanders();
      if (touched.length === 0) break;
      files = this.#checker.affectedBetween(checked, state(), [...new Set(touched.map(({ file }) => file))]);
    }
    return { changes: [...this.#active.values()], skips: [...this.#rejected.values()].flatMap(explain) };
  }

  /** Works on the files with errors until they have none. Gives the changes that it replaced or dropped. */
  #removeErrors(files: Iterable<string>): readonly Change[] {
    const touched: Change[] = [];
    let errors = this.#errorsWith([...this.#active.values()], files);
    while (errors.length > 0) {
      const accusations = this.#blame.accuse(errors, [...this.#active.values()]);
      if (accusations.length === 0) break;
      const dropped = this.#withdraw(accusations);
      const watched = [...errors, ...accusations.map(({ change }) => change)].map(({ file }) => file);
      errors = this.#errorsWith([...this.#active.values()], new Set(watched));
      const remaining = new Set(errors.map(({ key }) => key));
      for (const own of dropped.values()) {
        if (own.every(({ isGuess, error }) => isGuess && remaining.has(error.key))) this.#reinstate(own);
      }
      for (const { change } of accusations) touched.push(change);
    }
    return touched;
  }

  /** Moves each accused change on to its next fallback. Gives those that had none left. */
  #withdraw(accusations: readonly Accusation[]): ReadonlyMap<Change, readonly Accusation[]> {
    const accused = groupBy(accusations, ({ change }) => change);
    const activeByFile = groupBy(this.#active.values(), ({ file }) => file);
    const occupancies = new Map<string, Occupancy>();
    for (const [change, [first]] of accused) {
      const { file, order } = change;
      const occupancy = getOrCreate(occupancies, file, () => this.#occupancyOf(file, activeByFile.get(file) ?? []));
      occupancy.release(change.edits);
      const next = change.fallbacks.findIndex((edits) => occupancy.fits(edits));
      const edits = change.fallbacks[next];
      if (edits) {
        occupancy.take(edits);
        this.#active.set(order, { ...change, edits, fallbacks: change.fallbacks.slice(next + 1) });
        this.#hasShifted = true;
        accused.delete(change);
      } else if (first) {
        this.#active.delete(order);
        this.#rejected.set(order, first);
      }
    }
    return accused;
  }

  /** A change may have been rejected for want of one that is back, or for the fault of one that has a new form now. */
  #reinstateBystanders(): readonly Change[] {
    const rejected = this.#hasShifted ? [...this.#rejected.values()] : [];
    const doubtful = rejected.filter(
      ({ change }) =>
        this.#retries.get(change.order) !== MOST_RETRIES &&
        change === this.#proposed.get(change.order) &&
        this.#fits(change),
    );
    if (doubtful.length === 0) return [];
    this.#hasShifted = false;
    const changes = [...this.#active.values(), ...doubtful.map(({ change }) => change)];
    const present = new Set(
      this.#errorsWith(changes, new Set(doubtful.map(({ error }) => error.file))).map(({ key }) => key),
    );
    const bystanders = doubtful.filter(({ error }) => !present.has(error.key));
    for (const accusation of bystanders) {
      const { order } = accusation.change;
      this.#retries.set(order, (this.#retries.get(order) ?? 0) + 1);
      this.#reinstate([accusation]);
    }
    return bystanders.map(({ change }) => change);
  }

  #reinstate(accusations: readonly Accusation[]): void {
    for (const accusation of accusations) this.#blame.acquit(accusation);
    const order = accusations[0]?.change.order ?? -1;
    const change = this.#proposed.get(order);
    if (!change || !this.#fits(change)) return;
    this.#hasShifted = true;
    this.#rejected.delete(order);
    this.#active.set(order, change);
  }

  /** Proposed edits never overlap each other; only a fallback can be in the way. */
  #fits({ file, edits }: Change): boolean {
    const replaced = [...this.#active.values()].filter(
      (change) => change.file === file && change !== this.#proposed.get(change.order),
    );
    return replaced.length === 0 || this.#occupancyOf(file, replaced).fits(edits);
  }

  #occupancyOf(file: string, changes: readonly Change[]): Occupancy {
    const occupancy = new Occupancy(originalText(this.#repository, file).length);
    for (const { edits } of changes) occupancy.take(edits);
    return occupancy;
  }

  #errorsWith(changes: readonly Change[], files: Iterable<string>): readonly NewError[] {
    return this.#checker.newErrors([...this.#settled, ...changes], files);
  }
}

function explain({ change, error }: Accusation): readonly Skip[] {
  const complaint = `TS${error.code}: ${error.message.split('\n')[0]}`;
  return skipsOf(change, ({ transform }) => {
    const detail = [complaint, transform.adviceFor?.(error.message)].filter(Boolean).join(' ');
    return { reason: 'type-error', at: { file: error.file, offset: error.offset }, detail };
  });
}
