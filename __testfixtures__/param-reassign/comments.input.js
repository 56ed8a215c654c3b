export function clamp(n) {
  'use strict';
  /*
  Usage:
    // clamp(1) is 3
  */
  while (n < 3) n++;
  return n;
}

export function label(text) {
  // eslint-disable-next-line no-param-reassign
  text = text.trim();
  if (text === '') {
    // Never show an empty label.
    text = '-'; // eslint-disable-line no-param-reassign
  }
  return text;
}
