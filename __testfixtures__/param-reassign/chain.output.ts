export function slug(text: string): string {
  const trimmedText = text.trim();
  const lowerCaseText = trimmedText.toLowerCase();
  return lowerCaseText;
}

export function page(n: number, step: number): number {
  const nextN = n + 1; // counts from one
  const updatedStep = step * (nextN + 1);
  return nextN + updatedStep;
}
