// skips delegated: held-across-change
// skips awaited: held-across-change
// skips declared: held-across-change
// skips assigned: held-across-change
// skips nested: held-across-change
// skips looped: held-across-change
class Queue {
  #items = [1];
  get delegated() { return this.#items; }
  add(item) { return this.#items.push(item); }
  *[Symbol.iterator]() { yield* this.delegated; }
}
const queue = new Queue();
for (const item of queue) if (item < 3) console.log(queue.add(item + 1));

class Inbox {
  #items = [1];
  get awaited() { return this.#items; }
  add(item) { return this.#items.push(item); }
}
const inbox = new Inbox();
Promise.resolve().then(() => inbox.add(2));
console.log((await inbox.awaited).length);

class Pair {
  #items = [1];
  get declared() { return this.#items; }
  add(item) { return this.#items.push(item); }
}
const pair = new Pair();
const [, first = pair.add(2), second = pair.add(3), ...rest] = pair.declared;
console.log(first, second, rest);

class Row {
  #items = [1];
  get assigned() { return this.#items; }
  add(item) { return this.#items.push(item); }
  set last(item) { this.add(item); }
}
const row = new Row();
let next;
[row.last, next] = row.assigned;
console.log(next);

class Box {
  #items = [1];
  get nested() { return this.#items; }
  add(item) { return this.#items.push(item); }
}
const box = new Box();
const { nested: { other = box.add(2), length } } = box;
console.log(other, length);

class Tape {
  #items = [1];
  get looped() { return this.#items; }
  add(item) { return this.#items.push(item); }
}
const tape = new Tape();
for (const { size = tape.add({ size: 0 }) } of tape.looped) console.log(size);
export {};
