export function clamp(n) {
  'use strict';
  let currentN = n;
  /*
  Usage:
    // clamp(1) is 3
  */
  while (currentN < 3) currentN++;
  return currentN;
}

export function label(text) {
  let currentText = text.trim();
  if (currentText === '') {
    // Never show an empty label.
    currentText = '-';
  }
  return currentText;
}
