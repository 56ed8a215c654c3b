function Widget() { this.shown = this.columns() || []; }
class Table extends Widget {
  _columns = ['id'];
  columns() { return this._columns; }
}
new Table();

class Model {
  constructor() { this.announce(); }
  announce() { console.log(`created ${this}`); }
}
class Post extends Model {
  _tags = ['new'];
  tags() { return this._tags; }
  toString() { return `Post(${this.tags()?.length})`; }
}
new Post();

class Registry {
  static { console.log(listed()); }
  static entries = ['a'];
}
export function listed() { return Registry.entries; }

class Lender {
  _parts = ['a'];
  parts() { return this._parts; }
  static _kinds = ['b'];
  static kinds() { return this._kinds; }
}
class Borrower {}
Borrower.prototype.parts = Lender.prototype.parts;
Borrower.kinds = Lender.kinds;
console.log(new Borrower().parts(), Borrower.kinds());

class Form {
  _fields = ['name'];
  get fields() { return this._fields; }
}
console.log(Object.getOwnPropertyNames(Form.prototype).filter((key) => typeof Form.prototype[key] === 'function'));

// Nothing prints this one while it is being built, so it needs no guard.
class Note {
  _lines = ['hello'];
  lines() { return this._lines; }
  toString() { return this.lines().join(); }
}
console.log(`${new Note()}`);

// A subclass's constructor finds the base's field set, unless it declares the field again.
class Shelf {
  _books = ['a'];
  _tools = ['b'];
  books() { return this._books; }
  tools() { return this._tools; }
}
class Workshop extends Shelf {
  _tools;
  constructor() {
    super();
    console.log(this.books(), this.tools());
    this._tools = ['c'];
  }
}
new Workshop();
