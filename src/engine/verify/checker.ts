import type { Analyser } from '../../analysis/analyser.ts';
import { LineIndex } from '../../model/lines.ts';
import { getOrCreate, groupBy } from '../../model/maps.ts';
import type { Place } from '../../model/sites.ts';
import { affectedAmong } from '../../project/repository/affected.ts';
import type { Repository } from '../../project/repository/repository.ts';
import { type Change, OffsetMap, originalText, textsWith } from '../changes.ts';

/** A compiler error that the original text does not have, at its place in the original. */
export interface NewError extends Place {
  /** The same for the same error under another set of changes. */
  readonly key: string;
  readonly code: number;
  readonly message: string;
  readonly line: number;
  readonly length: number;
}

/** With fewer importers for each file, checking them costs less than comparing declarations. */
const IMPORTERS_PER_EMIT = 10;

/** A test for check-dts, to which an old error in other words is a new one. */
const QUOTED_ERROR = /\/\/ *THROWS /;

/** Type-checks a batch with some set of changes applied, in memory. */
export class Checker {
  /** The files whose errors can change when these do. */
  readonly affectedBy: (files: Iterable<string>) => ReadonlySet<string>;
  readonly #analyser: Analyser;
  readonly #repository: Repository;

  readonly #lines = new Map<string, LineIndex>();
  /** The keys of the errors that a file had. They are only asked for once the file turns out to have errors. */
  readonly #baselines = new Map<string, Set<string>>();
  readonly #seen = new Set<string>();
  #company: readonly string[] = [];

  constructor(analyser: Analyser, repository: Repository, files: readonly string[]) {
    this.#analyser = analyser;
    this.#repository = repository;
    this.affectedBy = affectedAmong(repository, files);
  }

  /** The files whose errors can change between two sets of changes, which differ in these `files` alone. */
  affectedBetween(before: readonly Change[], after: readonly Change[], files: readonly string[]): ReadonlySet<string> {
    const affected = this.affectedBy(files);
    if (affected.size < files.length * IMPORTERS_PER_EMIT) return affected;
    const [old, fresh] = [before, after].map((changes) =>
      this.#analyser.declarationsOf(textsWith(this.#repository, changes), files),
    );
    const retyped = files.filter((file) => !old?.has(file) || old.get(file) !== fresh?.get(file));
    return new Set([...files, ...this.affectedBy(retyped)]);
  }

  originsOf(error: NewError): Iterable<Place> {
    return this.#analyser.originsOf(error);
  }

  textOf(file: string): string {
    return originalText(this.#repository, file);
  }

  linesOf(file: string): LineIndex {
    return getOrCreate(this.#lines, file, () => new LineIndex(originalText(this.#repository, file)));
  }

  /**
   * Some errors, such as circular types, show only when certain files are checked first. Then the original is checked
   * in the same company. If it lacks them, every later check keeps that company, so that they can be traced.
   */
  newErrors(changes: readonly Change[], files: Iterable<string>): readonly NewError[] {
    const asked = new Set(files);
    const checked = [...new Set([...this.#company, ...asked])];
    const found = this.#errorsWith(changes, checked).filter(({ file }) => asked.has(file));
    this.#loadBaselines(filesOf(found).filter((file) => !this.#baselines.has(file)));
    const errors = found.filter((error) => this.#isNew(error));
    const fickle = this.#fickleAmong(errors, changes, checked);
    if (fickle.length === 0) return errors;
    this.#loadBaselines(filesOf(fickle), checked);
    if (fickle.some((error) => this.#isNew(error))) this.#company = checked;
    return errors.filter((error) => this.#isNew(error));
  }

  /** The errors, not seen before, that go away when only their own files are checked. */
  #fickleAmong(
    errors: readonly NewError[],
    changes: readonly Change[],
    checked: readonly string[],
  ): readonly NewError[] {
    const unseen = errors.filter(({ key }) => !this.#seen.has(key));
    for (const { key } of unseen) this.#seen.add(key);
    const files = filesOf(unseen);
    if (files.length === 0 || files.length === checked.length) return [];
    const steady = new Set(this.#errorsWith(changes, files).map(({ key }) => key));
    return unseen.filter(({ key }) => !steady.has(key));
  }

  #isNew({ file, key }: NewError): boolean {
    return !this.#baselines.get(file)?.has(key);
  }

  #errorsWith(changes: readonly Change[], files: readonly string[]): readonly NewError[] {
    const errors = groupBy(this.#analyser.findErrors(textsWith(this.#repository, changes), files), ({ file }) => file);
    const changesByFile = groupBy(changes, ({ file }) => file);
    return [...errors].flatMap(([file, found]) => {
      const map = new OffsetMap(changesByFile.get(file) ?? []);
      const counts = new Map<string, number>();
      const quotesErrors = QUOTED_ERROR.test(this.textOf(file));
      return found.map(({ offset: edited, length, code, message }) => {
        const offset = map.toOriginal(edited);
        const { line } = this.linesOf(file).locate(offset);
        const count = tally(counts, `${code} ${line}`);
        const wording = quotesErrors ? message : '';
        return { key: `${code} ${line} ${count} ${file}${wording}`, file, offset, line, length, code, message };
      });
    });
  }

  #loadBaselines(files: readonly string[], checked = files): void {
    if (files.length === 0) return;
    const errors = groupBy(this.#errorsWith([], checked), ({ file }) => file);
    for (const file of files) {
      const keys = getOrCreate(this.#baselines, file, () => new Set<string>());
      for (const { key } of errors.get(file) ?? []) keys.add(key);
    }
  }
}

function filesOf(errors: readonly NewError[]): readonly string[] {
  return [...new Set(errors.map(({ file }) => file))];
}

function tally(counts: Map<string, number>, key: string): number {
  const count = (counts.get(key) ?? 0) + 1;
  counts.set(key, count);
  return count;
}
