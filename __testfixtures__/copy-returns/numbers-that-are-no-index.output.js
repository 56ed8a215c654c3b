// skips top: not-copyable
// skips negative: not-copyable
// skips fraction: not-copyable
class Lists {
  #top = [];
  #negative = [];
  #fraction = [];
  #indexed = [];
  fill(value) {
    this.#top[this.#top.length - 1] = value;
    this.#negative[-1] = value;
    this.#fraction[0.5] = value;
    this.#indexed[this.#indexed.length] = value;
  }
  get top() { return this.#top; }
  get negative() { return this.#negative; }
  get fraction() { return this.#fraction; }
  get indexed() { return this.#indexed.slice(); }
}
const lists = new Lists();
lists.fill(1);
console.log(lists.top[-1], lists.negative[-1], lists.fraction[0.5], lists.indexed[0]);
export {};
