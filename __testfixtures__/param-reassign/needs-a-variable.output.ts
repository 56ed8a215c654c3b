export function countDown(steps: number): number[] {
  const seen = [steps];
  let remainingSteps = steps;
  // Stop at zero.
  while (remainingSteps > 0) seen.push(--remainingSteps);
  return seen;
}

export function delay(wait: number | undefined = 5) {
  let currentWait: number | undefined = wait;
  for (const n of [1, 2]) if (n === currentWait) currentWait = undefined;
  return currentWait;
}

export function late(label: string) {
  let updatedLabel = label;
  const read = () => updatedLabel;
  updatedLabel = updatedLabel + '!';
  return read();
}

export class Tag extends Error {
  constructor(public text: string) {
    super(text);
    let currentText = text;
    for (const suffix of ['a', 'b']) currentText += suffix;
    this.name = currentText;
  }
}
