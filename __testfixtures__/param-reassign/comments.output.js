export function clamp(n) {
  'use strict';
  let current = n;
  /*
  Usage:
    // clamp(1) is 3
  */
  while (current < 3) current++;
  return current;
}

export function label(text) {
  let resolvedText = text.trim();
  if (resolvedText === '') {
    // Never show an empty label.
    resolvedText = '-';
  }
  return resolvedText;
}
