export function slug(text: string): string {
  text = text.trim();
  text = text.toLowerCase();
  return text;
}

export function page(n: number, step: number): number {
  n++; // counts from one
  step *= n + 1;
  return n + step;
}
