// skips twice: identity-used
// skips inMap: identity-used
class Lists {
  #twice = [1];
  #inMap = [1];
  #alone = [1];
  get twice() { return this.#twice; }
  get inMap() { return this.#inMap; }
  get alone() { return [...this.#alone]; }
}
const lists = new Lists();
const clone = structuredClone({ a: lists.twice, b: [lists.twice] });
clone.a.push(2);
const map = structuredClone(new Map([[1, lists.inMap], [2, lists.inMap]]));
console.log(clone.b, map.get(1) === map.get(2), structuredClone(lists.alone));
export {};
