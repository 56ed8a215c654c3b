export class Point {
  constructor(x) {
    this.x = x;
    Object.freeze(this);
  }
  plus(other) {
    return new Point(this.x + other.x);
  }
}

export class Origin {
  x = 0;

  constructor() {
    Object.freeze(this);
  }

  describe() {
    return `${this.x}`;
  }
}
