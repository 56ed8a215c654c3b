export function describe(total: number) {
  const summary: string = total > 1000 ? 'large' : 'regular';

  const suffix = '!';
  console.log(summary);
  const label: string = summary + suffix;
  return label;
}
