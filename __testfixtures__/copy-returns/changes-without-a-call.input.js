// skips all: held-across-change
// skips parsed: held-across-change
class Counter {
  #seen = [];
  all() { return this.#seen; }
  toString() { return String(this.#seen.push(1)); }
}
const counter = new Counter();
const seen = counter.all();
const text = `${counter}`;
console.log(seen.length, text);

class Nested {
  #state = [[]][0];
  parsed() { return this.#state; }
  get next() { return this.#state.push(1); }
}
const nested = new Nested();
const state = nested.parsed();
console.log(nested.next, state.length);
export {};
