import type { Repository } from '../../project/repository/repository.ts';
import type { Unit } from './units.ts';

/** The files that one checker takes. It works on one at a time. */
export interface Share {
  readonly unit: Unit;
  readonly files: readonly string[];
}

/** With fewer characters than this, a second checker repeats more work than it takes over. */
const WORTH_SPLITTING = 50_000;
const BLOCK_COMMENT = /\/\*[^]*?(?:\*\/|$)/g;

/**
 * Keeps two checkers at work: one on the largest share that is left, and one on as much code in smaller ones. The shares
 * are the same on every machine, so that the errors are too.
 */
export function inPairs<Result>(
  repository: Repository,
  shares: readonly Share[],
  start: (share: Share) => () => readonly Result[],
): readonly Result[] {
  const sizes = new Map(
    shares
      .flatMap(({ files }) => files)
      .map((file) => [file, repository.files.get(file)?.text.replace(BLOCK_COMMENT, '').length ?? 0]),
  );
  const sizeOf = (files: readonly string[]): number => files.reduce((total, file) => total + (sizes.get(file) ?? 0), 0);
  const [largest, ...others] = shares.toSorted((left, right) => sizeOf(right.files) - sizeOf(left.files));
  if (!largest) return [];
  const outweighs = sizeOf(largest.files) > WORTH_SPLITTING + 2 * sizeOf(others.flatMap(({ files }) => files));
  const queue = [...(outweighs ? halvesOf(largest, sizeOf) : [largest]), ...others];
  const results: (readonly Result[])[] = [];
  for (let first = queue.shift(); first; first = queue.shift()) {
    const finish = start(first);
    for (let lead = sizeOf(first.files); lead > 0;) {
      const next = queue.shift();
      if (!next) break;
      lead -= sizeOf(next.files);
      results.push(start(next)());
    }
    results.push(finish());
  }
  return results.flat();
}

function halvesOf({ unit, files }: Share, sizeOf: (files: readonly string[]) => number): readonly Share[] {
  const halves: readonly [string[], string[]] = [[], []];
  let lead = 0;
  for (const file of files.toSorted((left, right) => sizeOf([right]) - sizeOf([left]))) {
    halves[lead > 0 ? 1 : 0].push(file);
    lead += lead > 0 ? -sizeOf([file]) : sizeOf([file]);
  }
  return halves.filter(({ length }) => length > 0).map((half) => ({ unit, files: half }));
}
