export function countDown(steps: number): number[] {
  const seen = [steps];
  // Stop at zero.
  while (steps > 0) seen.push(--steps);
  return seen;
}

export function delay(wait: number | undefined = 5) {
  for (const n of [1, 2]) if (n === wait) wait = undefined;
  return wait;
}

export function late(label: string) {
  const read = () => label;
  label = label + '!';
  return read();
}

export class Tag extends Error {
  constructor(public text: string) {
    super(text);
    for (const suffix of ['a', 'b']) text += suffix;
    this.name = text;
  }
}
