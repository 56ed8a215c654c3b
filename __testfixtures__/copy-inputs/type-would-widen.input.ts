// skips pair: unwritable-type
export class Point {
  pair;
  constructor(pair: [number, number]) {
    this.pair = pair;
  }
}
