export function clamp(size: number) {
  const clampedSize = size < 1 ? 1 : size > 9 ? 9 : size;
  return clampedSize * 2;
}
export function heading(title: string, given: string) {
  const effectiveTitle = given || title;
  return effectiveTitle.toUpperCase();
}
export function skipSpaces(text: string, i: number) {
  let index = i;
  while (text[index] === ' ') index++;
  return index;
}
export function grow(nextWidth: number, steps: readonly number[]) {
  let width = nextWidth;
  for (const step of steps) width += step;
  return width;
}
export function rootOf(node: { parent?: typeof node }) {
  let ancestor = node;
  while (ancestor.parent) ancestor = ancestor.parent;
  return ancestor;
}
