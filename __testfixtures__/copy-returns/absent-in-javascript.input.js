export class Lazy {
  constructor(isOn) {
    if (!isOn) return;
    this.rows = [1];
  }
  all() {
    return this.rows;
  }
}

export class Base {
  items = [1];
  all() {
    return this.items;
  }
}
export class Empty extends Base {
  items = null;
}
