// skips QUEUE: mutated
// skips string[]: mutated
// skips drafts: mutated
// skips number[]: mutated
export const PORTS = [80, 443];
export const MIXED = [1, 'a'];
export const KNOWN = new Set(['a']);
const QUEUE = [1];
QUEUE.pop();

export class Table {
  private rows: string[] = [];
  private pending: number[] = [];
  add(row: string) {
    this.rows.push(row);
  }
  getRows() {
    return this.rows;
  }
  get drafts() {
    return this.pending;
  }
}
new Table().drafts.push(1);
