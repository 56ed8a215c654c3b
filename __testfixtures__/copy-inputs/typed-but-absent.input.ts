export class Row {
  constructor(public cells: number[]) {}
}

const table: number[][] = [[1]];
console.log(new Row(table[3]!));
