// skips total: reassigned
export function bill(parts: readonly number[]) {
  // eslint-disable-next-line prefer-const
  let rate = 2;
  let total = 0;
  var { fee, tax } = { fee: 1, tax: 2 };
  for (let part of parts) total += part * rate;
  for (var key in parts) total += key.length;
  return total + fee + tax;
}
