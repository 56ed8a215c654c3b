/** The analysis recurses, so a file must stay well inside the call stack. Chains like `a + b + c` do not count. */
export const MAX_NESTING = 1000;
export const TOO_DEEP = `Nested more than ${MAX_NESTING} levels deep, which is the limit.`;

/** The compiler's time grows with the square of such a chain. */
export const MAX_CHAIN = 5000;
export const TOO_LONG = `An expression has more than ${MAX_CHAIN} terms, which is the limit.`;

const TEXT = /\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`[^`]*`|\\./g;

/** Looks at brackets before the compiler does, because it takes minutes over tens of thousands of them. */
export function offsetPastNestingLimit(source: string): number | undefined {
  if (firstTooDeep(source) === undefined) return undefined;
  return firstTooDeep(source.replace(TEXT, (text) => ' '.repeat(text.length)));
}

function firstTooDeep(source: string): number | undefined {
  const brackets = /[()[\]{}]/g;
  for (let depth = 0; brackets.test(source);) {
    const isOpening = '([{'.includes(source.charAt(brackets.lastIndex - 1));
    depth = isOpening ? depth + 1 : Math.max(0, depth - 1);
    if (depth > MAX_NESTING) return brackets.lastIndex - 1;
  }
  return undefined;
}
