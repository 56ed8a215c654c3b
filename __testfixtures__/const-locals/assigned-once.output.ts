// skips total: reassigned
export function bill(parts: readonly number[]) {
  const rate = 2;
  let total = 0;
  const { fee, tax } = { fee: 1, tax: 2 };
  for (const part of parts) total += part * rate;
  for (const key in parts) total += key.length;
  return total + fee + tax;
}
