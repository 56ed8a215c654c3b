export function describe(total: number) {
  let summary;
  if (total > 1000) {
    summary = 'large';
  } else {
    summary = 'regular';
  }

  let label: string, suffix = '!';
  console.log(summary);
  label = summary + suffix;
  return label;
}
