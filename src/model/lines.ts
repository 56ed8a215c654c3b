/** Turns offsets into lines and columns, both counted from 1. */
export class LineIndex {
  readonly #starts: number[] = [0];
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
    const lineBreak = /\r\n?|\n/g;
    while (lineBreak.test(text)) this.#starts.push(lineBreak.lastIndex);
  }

  locate(offset: number): { readonly line: number; readonly column: number } {
    const line = countAtMost(this.#starts, offset, (start) => start);
    return { line, column: offset - (this.#starts[line - 1] ?? 0) + 1 };
  }

  lineText(line: number): string {
    return this.#text.slice(this.#starts[line - 1] ?? this.#text.length, this.#starts[line]).replace(/[\r\n]+$/, '');
  }
}

/** How many of the sorted items have a position of at most `limit`. */
export function countAtMost<Item>(sorted: readonly Item[], limit: number, positionOf: (item: Item) => number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    const item = sorted[middle];
    if (item !== undefined && positionOf(item) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Orders by code unit, so that output is the same in every locale. */
export function compareText(left: string, right: string): number {
  return left < right ? -1 : Number(left > right);
}
