// skips count: written
// skips count: written-as-other-type
interface Counter {
  count: number;
}
interface View {
  count: number;
}
interface Unrelated {
  count: number;
}
class Names {}
export function size(list: string[] | Names) {
  return list instanceof Names ? 0 : 1;
}
const counter: Counter = { count: 0 };
const view: View = counter;
const other: Unrelated = { count: 1 };
counter.count++;
console.log(view, other);
