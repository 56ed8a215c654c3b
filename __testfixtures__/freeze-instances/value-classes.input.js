export class Point {
  constructor(x) {
    this.x = x;
  }
  plus(other) {
    return new Point(this.x + other.x);
  }
}

export class Origin {
  x = 0;

  describe() {
    return `${this.x}`;
  }
}
