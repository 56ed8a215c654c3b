// Takes the place of string-width in the bundle. yargs needs that only to lay out help, which immutify does itself,
// and loading its Unicode tables would slow every run.
export default function textLength(text) {
  return text.length;
}
