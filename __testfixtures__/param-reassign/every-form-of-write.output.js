export function order({ low, high = 0 }, last, ...rest) {
  let currentLow = low;
  let currentHigh = high;
  [currentLow, currentHigh] = [currentHigh, currentLow];
  let currentRest = rest;
  ({ rest: currentRest = [] } = { rest: currentRest });
  let workingLast = last;
  for (workingLast of currentRest);
  return { low: currentLow, high: currentHigh, last: workingLast, rest: currentRest };
}

export const shout = (word) => {
  let currentWord = word;
  return (currentWord = currentWord.trim()).toUpperCase() + currentWord;
};

// A string would be converted by ++ but joined by + 1.
export function increment(count) {
  let currentCount = count;
  currentCount++;
  return currentCount;
}
