// skips list: mutated
// skips forwarded: mutated
export function total(values: readonly number[], weights: ReadonlyMap<string, number>, seen?: ReadonlySet<string> | ReadonlyArray<string>) {
  return sum(values) + weights.size + Number(Boolean(seen));
}
function sum(parts: readonly number[]) {
  return parts.reduce((left, right) => left + right, 0);
}
export function ordered(names: readonly string[]) {
  names = names.filter(Boolean);
  return names.length;
}
function grow(list: string[]) {
  list.push('x');
}
export function forward(forwarded: string[]) {
  grow(forwarded);
}
