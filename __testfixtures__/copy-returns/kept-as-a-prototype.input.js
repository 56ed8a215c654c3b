// skips all: held-across-change
const state = [1];
export function all() {
  return state;
}
const kept = Object.getPrototypeOf({ __proto__: all() });
state.push(2);
console.log(kept.length);
