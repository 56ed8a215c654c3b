// skips sorted: caller-mutates
// skips compared: identity-used
// skips held: held-across-change
// skips iterated: held-across-change
// skips cleanedUp: held-across-change
// skips indexed: copied-in-loop
// skips sent: escapes
export class Store {
  #a = [2, 1];
  #b = [1];
  #c = [1];
  #d = [1];
  #e = [1];
  #f = [1];
  #g = [1];
  sorted() { return this.#a; }
  compared() { return this.#b; }
  held() { return this.#c; }
  iterated() { return this.#d; }
  indexed() { return this.#e; }
  sent() { return this.#f; }
  cleanedUp() { try { return this.#g; } finally { this.#g.pop(); } }
  grow() { this.#c.push(2); this.#d.push(2); }
}

const store = new Store();
const tidy = (list) => list.sort();
tidy(store.sorted());
console.log(store.compared() === store.compared());
const view = store.held();
for (const n of store.iterated()) if (n === 1) store.grow();
console.log(view.length);
for (let i = 0; i < 3; i++) console.log(store.indexed()[i]);
globalThis.publish?.(store.sent());
