// skips reverse: observed
function last(values) {
  values.reverse();
  return values[0];
}
const list = [1, 2];
const iterator = list[Symbol.iterator]();
console.log(last(list), iterator.next());
