// skips list: mutated
// skips forwarded: mutated
export function total(values: number[], weights: Map<string, number>, seen?: Set<string> | Array<string>) {
  return sum(values) + weights.size + Number(Boolean(seen));
}
function sum(parts: number[]) {
  return parts.reduce((left, right) => left + right, 0);
}
export function ordered(names: string[]) {
  names = names.filter(Boolean);
  return names.length;
}
function grow(list: string[]) {
  list.push('x');
}
export function forward(forwarded: string[]) {
  grow(forwarded);
}
