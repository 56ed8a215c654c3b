// skips all: held-across-change
// skips parsed: held-across-change
// skips made: held-across-change
// skips drawn: held-across-change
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

class Maker {
  #made = [];
  made() { return this.#made; }
  [Symbol.iterator]() { return this; }
  next() { return { done: this.#made.push(1) > 0 }; }
}
const maker = new Maker();
for (const first of maker);
const made = maker.made();
for (const second of maker);
console.log(made.length);

class Deck {
  #drawn = [];
  drawn() { return this.#drawn; }
  *cards() { yield this.#drawn.push(1); }
}
const deck = new Deck();
const cards = deck.cards();
const drawn = deck.drawn();
const [card] = cards;
console.log(card, drawn.length);
export {};
