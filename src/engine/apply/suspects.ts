import { diffLines } from 'diff';
import { LineIndex } from '../../model/lines.ts';
import { getOrCreate, groupBy } from '../../model/maps.ts';
import type { Complaint } from '../../project/checks/complaints.ts';
import { wordsIn } from '../../project/files/import-scan.ts';
import { absolute } from '../../project/files/paths.ts';
import type { Repository } from '../../project/repository/repository.ts';
import type { Change } from '../changes.ts';
import type { Rendered } from '../report/render.ts';

/** Leads from the line that an outside tool names, in the text as it was written, to the changes that may be at fault. */
export class Suspects {
  readonly #repository: Repository;
  readonly #changes: readonly Change[];
  readonly #byFile: ReadonlyMap<string, readonly Change[]>;
  readonly #written: ReadonlyMap<string, Rendered>;
  readonly #origins = new Map<string, readonly (readonly [number, number])[]>();
  readonly #lines = new Map<string, LineIndex>();

  constructor(repository: Repository, changes: readonly Change[], written: ReadonlyMap<string, Rendered>) {
    this.#repository = repository;
    this.#changes = changes;
    this.#byFile = groupBy(changes, ({ file }) => file);
    this.#written = written;
  }

  /** The changes that edit its line, or else those whose name the line has. */
  of({ at }: Complaint, cwd: string): readonly Change[] {
    const file = at && this.#fileNamed(at.path, cwd);
    if (!at || !file) return [];
    const lines = getOrCreate(this.#lines, file, () => new LineIndex(this.#repository.onDisk(file).text));
    const [first, last] = getOrCreate(this.#origins, file, () => this.#originsIn(file))[at.line - 1] ?? [
      at.line,
      at.line,
    ];
    const onLine = (this.#byFile.get(file) ?? []).filter(({ edits }) =>
      edits.some(({ start, end }) => lines.locate(start).line <= last && first <= lines.locate(end).line),
    );
    const words = wordsIn(lines.lineText(first));
    return onLine.length > 0
      ? onLine
      : this.#changes.filter(({ targets }) => targets.some(({ name }) => words.has(name)));
  }

  /** A script that runs in several packages prints paths from each of them. */
  #fileNamed(path: string, cwd: string): string | undefined {
    const exact = this.#repository.moduleFor(absolute(cwd, path));
    if (this.#repository.files.has(exact)) return exact;
    const [only, ...others] = [...this.#byFile.keys()].filter((file) =>
      this.#repository.onDisk(file).path.endsWith(`/${path.replace(/^\.\//, '')}`),
    );
    return others.length === 0 ? only : undefined;
  }

  /** For each line as written, the first and last original line that it stands for. */
  #originsIn(file: string): readonly (readonly [number, number])[] {
    const before = this.#repository.onDisk(file).text;
    const origins: (readonly [number, number])[] = [];
    let [line, replaced] = [1, 0];
    for (const { added, removed, count } of diffLines(before, this.#written.get(file)?.text ?? before)) {
      const start = added ? line - replaced : line;
      for (let index = 0; index < (removed ? 0 : count); index++)
        origins.push(
          !added || count === replaced ? [start + index, start + index] : [start, Math.max(start, line - 1)],
        );
      if (!added) line += count;
      replaced = removed ? count : 0;
    }
    return origins;
  }
}
