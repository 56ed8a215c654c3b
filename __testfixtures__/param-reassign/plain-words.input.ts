export function clamp(size: number) {
  if (size < 1) {
    size = 1;
  } else if (size > 9) {
    size = 9;
  }
  return size * 2;
}
export function heading(title: string, given: string) {
  if (given) title = given;
  return title.toUpperCase();
}
export function skipSpaces(text: string, i: number) {
  while (text[i] === ' ') i++;
  return i;
}
export function grow(nextWidth: number, steps: readonly number[]) {
  for (const step of steps) nextWidth += step;
  return nextWidth;
}
export function rootOf(node: { parent?: typeof node }) {
  while (node.parent) node = node.parent;
  return node;
}
