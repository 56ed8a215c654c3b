export class Row {
  constructor(public cells: number[]) {
    this.cells = cells && cells.slice();
  }
}

const table: number[][] = [[1]];
console.log(new Row(table[3]!));
