export function order({ low, high = 0 }, last, ...rest) {
  [low, high] = [high, low];
  ({ rest = [] } = { rest });
  for (last of rest);
  return { low, high, last, rest };
}

export const shout = (word) => (word = word.trim()).toUpperCase() + word;

// A string would be converted by ++ but joined by + 1.
export function increment(count) {
  count++;
  return count;
}
