export function order({ low, high = 0 }, last, ...rest) {
  let resolvedLow = low;
  let resolvedHigh = high;
  [resolvedLow, resolvedHigh] = [resolvedHigh, resolvedLow];
  let resolvedRest = rest;
  ({ rest: resolvedRest = [] } = { rest: resolvedRest });
  let workingLast = last;
  for (workingLast of resolvedRest);
  return { low: resolvedLow, high: resolvedHigh, last: workingLast, rest: resolvedRest };
}

export const shout = (word) => {
  let resolvedWord = word;
  return (resolvedWord = resolvedWord.trim()).toUpperCase() + resolvedWord;
};

// A string would be converted by ++ but joined by + 1.
export function increment(count) {
  let resolvedCount = count;
  resolvedCount++;
  return resolvedCount;
}
