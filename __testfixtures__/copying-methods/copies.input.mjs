// skips sort: may-have-holes
// skips grown: out-of-range
// skips late: order-of-effects
const scores = [3, 1, 2];
const sparse = [3, , 1];
console.log([...scores].sort((a, b) => a - b), scores.slice().reverse(), [...new Set(scores)].sort(), sparse.slice().sort());

function without(list, index) {
  const rest = [...list];
  rest.splice(index, 1);
  return rest;
}
function replaced(list, old, value) {
  const at = list.indexOf(old);
  if (at === -1) return list;
  const next = [...list];
  next[at] = value;
  return next;
}
function stored(list, index) {
  const grown = [...list];
  grown[index] = 0;
  return grown;
}
function drained(list) {
  const late = [...list];
  late.splice(0, 1, list.pop());
  return late;
}
console.log(without(scores, 1), replaced(scores, 1, 7), stored(scores, 9), drained([1, 2]));
export {};
