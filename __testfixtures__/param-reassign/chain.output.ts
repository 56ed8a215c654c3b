export function slug(text: string): string {
  const trimmedText = text.trim();
  return trimmedText.toLowerCase();
}

export function page(n: number, step: number): number {
  const next = n + 1; // counts from one
  const updatedStep = step * (next + 1);
  return next + updatedStep;
}
