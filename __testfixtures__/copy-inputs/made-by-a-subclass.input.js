// skips fromList: not-copyable
// skips ofItems: not-copyable
// skips derived: not-copyable
class Scores extends Array {
  sum() { return this.reduce((total, score) => total + score, 0); }
}
export class Report {
  constructor(fromList, ofItems, derived, plain) {
    this.first = fromList;
    this.second = ofItems;
    this.third = derived;
    this.fourth = plain;
  }
}
new Report(Scores.from([1]), Scores.of(2), Scores.from([3]).filter(Boolean), Array.from([4]));

class ArrayLike {
  length = 0;
}
export class Row {
  constructor(cells) {
    this.cells = cells;
  }
}
new Row(Array.prototype.slice.call(new ArrayLike()));
