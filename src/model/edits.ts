import type { Edit } from './sites.ts';

/** Insertions come before a replacement that starts at the same offset, and keep their order among themselves. */
export function inOrder<Item extends Edit>(edits: readonly Item[]): readonly Item[] {
  return edits.toSorted((left, right) => left.start - right.start || left.end - right.end);
}

export function assertDisjoint(edits: readonly Edit[]): void {
  const overlapping = inOrder(edits).find(({ start }, index, all) => start < (all[index - 1]?.end ?? 0));
  if (overlapping) throw new Error(`Edits overlap at offset ${overlapping.start}.`);
}

/** Applies edits that do not overlap. `offset` is where `text` starts in the coordinates of the edits. */
export function splice(text: string, edits: readonly Edit[], offset = 0): string {
  assertDisjoint(edits);
  const parts: string[] = [];
  let cursor = 0;
  for (const edit of inOrder(edits)) {
    parts.push(text.slice(cursor, edit.start - offset), edit.text);
    cursor = edit.end - offset;
  }
  return parts.join('') + text.slice(cursor);
}

/** Tracks which parts of a text are edited, to tell whether more edits fit. */
export class Occupancy {
  /** Two cells for each offset: the gap before the character, and the character. */
  readonly #replaced: Uint8Array;
  readonly #inserted: Uint16Array;

  constructor(length: number) {
    this.#replaced = new Uint8Array(2 * length + 1);
    this.#inserted = new Uint16Array(length + 1);
  }

  fits(edits: readonly Edit[]): boolean {
    return edits.every(({ start, end }) => {
      if (start === end) return !this.#replaced[2 * start];
      return (
        !this.#replaced.subarray(2 * start + 1, 2 * end).includes(1) &&
        !this.#inserted.subarray(start + 1, end).some(Boolean)
      );
    });
  }

  take(edits: readonly Edit[]): void {
    this.#mark(edits, 1);
  }

  release(edits: readonly Edit[]): void {
    this.#mark(edits, -1);
  }

  #mark(edits: readonly Edit[], step: 1 | -1): void {
    for (const { start, end } of edits) {
      if (start === end) this.#inserted[start] = (this.#inserted[start] ?? 0) + step;
      else this.#replaced.fill(Math.max(step, 0), 2 * start + 1, 2 * end);
    }
  }
}
