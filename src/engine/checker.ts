import type { Analyser } from '../analysis/analysis.ts';
import { LineIndex } from '../model/lines.ts';
import { append, getOrCreate, groupBy, reachableFrom } from '../model/maps.ts';
import type { Place } from '../model/sites.ts';
import type { Repository } from '../project/repository.ts';
import { type Change, OffsetMap, originalText, textsWith } from './changes.ts';

/** A compiler error that the original text does not have, at its place in the original. */
export interface NewError extends Place {
  /** The same for the same error under another set of changes. */
  readonly key: string;
  readonly code: number;
  readonly message: string;
  readonly line: number;
}

const DECLARES_GLOBALS = /\bdeclare\s+(?:global|module)\b/;

/** Type-checks a batch with some set of changes applied, in memory. */
export class Checker {
  readonly #analyser: Analyser;
  readonly #repository: Repository;
  readonly #files: readonly string[];
  readonly #importers = new Map<string, string[]>();
  readonly #lines = new Map<string, LineIndex>();
  /** How many errors of each code and line a file had. It is only asked for once the file turns out to have errors. */
  readonly #baselines = new Map<string, Map<string, number>>();

  constructor(analyser: Analyser, repository: Repository, files: readonly string[]) {
    this.#analyser = analyser;
    this.#repository = repository;
    this.#files = files;
    for (const file of files) for (const target of repository.importsOf(file)) append(this.#importers, target, file);
  }

  /** The files whose errors can change when these do. */
  affectedBy(files: Iterable<string>): Set<string> {
    const affected = reachableFrom(files, (file) => this.#importers.get(file) ?? []);
    const isGlobal = (file: string): boolean => {
      const text = originalText(this.#repository, file);
      return DECLARES_GLOBALS.test(text) || !/\b(?:import|exports?|require)\b/.test(text);
    };
    return [...affected].some(isGlobal) ? new Set(this.#files) : affected;
  }

  linesOf(file: string): LineIndex {
    return getOrCreate(this.#lines, file, () => new LineIndex(originalText(this.#repository, file)));
  }

  newErrors(changes: readonly Change[], files: Iterable<string>): NewError[] {
    const errors = groupBy(this.#analyser.findErrors(textsWith(this.#repository, changes), files), ({ file }) => file);
    this.#loadBaselines([...errors.keys()]);
    const changesByFile = groupBy(changes, ({ file }) => file);
    return [...errors].flatMap(([file, found]) => {
      const map = new OffsetMap(changesByFile.get(file) ?? []);
      const counts = new Map<string, number>();
      return found.flatMap(({ offset: edited, code, message }) => {
        const offset = map.toOriginal(edited);
        const { line } = this.linesOf(file).locate(offset);
        const count = tally(counts, `${code} ${line}`);
        const isOld = count <= (this.#baselines.get(file)?.get(`${code} ${line}`) ?? 0);
        return isOld ? [] : [{ key: `${code} ${line} ${count} ${file}`, file, offset, line, code, message }];
      });
    });
  }

  #loadBaselines(files: readonly string[]): void {
    const missing = files.filter((file) => !this.#baselines.has(file));
    for (const file of missing) this.#baselines.set(file, new Map());
    for (const { file, offset, code } of this.#analyser.findErrors(new Map(), missing)) {
      tally(this.#baselines.get(file) ?? new Map(), `${code} ${this.linesOf(file).locate(offset).line}`);
    }
  }
}

function tally(counts: Map<string, number>, key: string): number {
  const count = (counts.get(key) ?? 0) + 1;
  counts.set(key, count);
  return count;
}
