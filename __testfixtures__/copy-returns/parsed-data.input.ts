// skips all: held-across-change
class Rows {
  private rows: number[] = JSON.parse('[1]');
  get all() { return this.rows; }
  add() { this.rows.push(2); }
}
const rows = new Rows();
const view = rows.all;
rows.add();
console.log(view);
export {};
