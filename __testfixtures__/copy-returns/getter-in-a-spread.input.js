// skips spread: held-across-change
// skips assigned: held-across-change
// skips rested: held-across-change
const [first, second, third] = [[], [], []];
const logger = { get spread() { return first; } };
const store = { get assigned() { return second; } };
const cart = { id: 1, get rested() { return third; } };

const context = { ...logger };
const view = Object.assign({}, store);
const { id, ...rest } = cart;
first.push(id);
second.push(id);
third.push(id);
console.log(context, view, rest);
export {};
