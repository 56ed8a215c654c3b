import type { Node } from '@babel/types';
import { qualified } from '../../src/syntax/names.ts';
import { unwrapped } from '../../src/syntax/tree.ts';

/** What a value is after a call, by the start of the function's name. */
const RESULTS: readonly (readonly [RegExp, string])[] = /* @__PURE__ */ Object.freeze([
  /* @__PURE__ */ Object.freeze<readonly [RegExp, string]>([/^trim/, 'trimmed']),
  /* @__PURE__ */ Object.freeze<readonly [RegExp, string]>([/^to(?:Locale)?LowerCase/, 'lowerCase']),
  /* @__PURE__ */ Object.freeze<readonly [RegExp, string]>([/^to(?:Locale)?UpperCase/, 'upperCase']),
  /* @__PURE__ */ Object.freeze<readonly [RegExp, string]>([/^(?:min|max|clamp)$/, 'clamped']),
  /* @__PURE__ */ Object.freeze<readonly [RegExp, string]>([/^(?:floor|ceil|round|trunc)$/, 'rounded']),
  /* @__PURE__ */ Object.freeze<readonly [RegExp, string]>([/^abs$/, 'absolute']),
  /* @__PURE__ */ Object.freeze<readonly [RegExp, string]>([/^(?:slice|substring|substr|subarray)$/, 'sliced']),
  /* @__PURE__ */ Object.freeze<readonly [RegExp, string]>([/^(?:assign|merge|extend|defaults)/, 'merged']),
  /* @__PURE__ */ Object.freeze<readonly [RegExp, string]>([/^(?:concat|append)/, 'extended']),
  /* @__PURE__ */ Object.freeze<readonly [RegExp, string]>([/^(?:sort|toSorted)/, 'sorted']),
  /* @__PURE__ */ Object.freeze<readonly [RegExp, string]>([/^(?:reverse|toReversed)/, 'reversed']),
  /* @__PURE__ */ Object.freeze<readonly [RegExp, string]>([/^(?:clone|copy|structuredClone)/, 'copied']),
  /* @__PURE__ */ Object.freeze<readonly [RegExp, string]>([/^(?:Number|parseInt|parseFloat)$/, 'numeric']),
  /* @__PURE__ */ Object.freeze<readonly [RegExp, string]>([/^(?:String|toString|stringify)$/, 'stringified']),
  /* @__PURE__ */ Object.freeze<readonly [RegExp, string]>([/^(?:map|flatMap)/, 'mapped']),
  /* @__PURE__ */ Object.freeze<readonly [RegExp, string]>([/^flat/, 'flattened']),
  /* @__PURE__ */ Object.freeze<readonly [RegExp, string]>([/^pad/, 'padded']),
  /* @__PURE__ */ Object.freeze<readonly [RegExp, string]>([/^(?:wrap|once)/, 'wrapped']),
  /* @__PURE__ */ Object.freeze<readonly [RegExp, string]>([/^unwrap/, 'unwrapped']),
  /* @__PURE__ */ Object.freeze<readonly [RegExp, string]>([/^strip/, 'stripped']),
  /* @__PURE__ */ Object.freeze<readonly [RegExp, string]>([/^format/, 'formatted']),
  /* @__PURE__ */ Object.freeze<readonly [RegExp, string]>([/^bind$/, 'bound']),
  /* @__PURE__ */ Object.freeze<readonly [RegExp, string]>([/^split$/, 'split']),
]);
const REGULAR_VERB =
  /^(?:normali[sz]e|resolve|parse|saniti[sz]e|escape|unescape|encode|decode|validate|replace|prepare|seriali[sz]e|translate|coerce|filter|convert|transform|expand|clean|join|process|adjust)(?![a-z])/;
const FALLBACKS: readonly string[] = ['updated', 'adjusted', 'revised', 'final'];

const STOCK = /^(?:current|updated|effective|resolved|local|final|revised)$/;
export const DEFAULTED: readonly string[] = ['resolved', 'effective', ...FALLBACKS];
export const CONDITIONAL: readonly string[] = ['effective', 'resolved', ...FALLBACKS];
export const STEPPED: readonly string[] = ['next', ...FALLBACKS];
export const VARYING: readonly string[] = ['current', 'local', 'working'];

/** Words that describe a parameter's new value, best first: `trimmed` for `text.trim()`. */
export function qualifiersFor(expression: Node, textOf: (node: Node) => string): readonly string[] {
  const value = unwrapped(expression);
  if (value.type === 'LogicalExpression') return DEFAULTED;
  if (value.type === 'ConditionalExpression') return CONDITIONAL;
  if (value.type === 'AwaitExpression')
    return unwrapped(value.argument).type === 'Identifier' ? DEFAULTED : qualifiersFor(value.argument, textOf);
  if (value.type === 'NewExpression' && textOf(value.callee) === 'Set') return ['unique', ...FALLBACKS];
  if (value.type === 'ObjectExpression' && value.properties.some(({ type }) => type === 'SpreadElement'))
    return ['merged', ...FALLBACKS];
  if (value.type === 'BinaryExpression' && /^[-*/%]$/.test(value.operator)) return ['adjusted', ...FALLBACKS];
  if (value.type === 'BinaryExpression' && value.operator === '+' && textOf(value.right) === '1') return STEPPED;
  if (value.type !== 'CallExpression' && value.type !== 'OptionalCallExpression') return FALLBACKS;
  const callee = /[\w$]*$/.exec(textOf(value.callee))?.[0] ?? '';
  const result =
    RESULTS.find(([pattern]) => pattern.test(callee))?.[1] ?? REGULAR_VERB.exec(callee)?.[0].replace(/e?$/, 'ed');
  return result ? [result, ...FALLBACKS] : FALLBACKS;
}

/** A word that says which of several values it is, which is no longer true of the new one. */
const STATE = /^(?:next|new|prev|previous|current|old|last|initial|original|raw|input|maybe)(?=[A-Z][a-z])/;

/** Names for the new value of `base`, best first. `nouns` say what it is for, and stand alone. */
export function candidateNames(
  base: string,
  qualifiers: readonly string[],
  nouns: readonly string[],
): readonly string[] {
  // Nobody calls the next value of `i` `currentI`.
  if (/^[a-z]$/.test(base)) {
    const withLetter = [...qualifiers, 'adjusted', 'working']
      .filter((word) => !STOCK.test(word))
      .map((word) => qualified(word, base));
    return [...nouns, ...(/[abxyz]/.test(base) ? [] : qualifiers.slice(0, 1)), ...withLetter];
  }
  const stem = base.replace(/^_(?=[a-z])/, '').replace(STATE, '');
  const plain = stem.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
  const isBare = /^[_a-z]/.test(base) && plain !== base;
  const fitting = qualifiers.filter((word) => !base.startsWith(word));
  return [...nouns, ...(isBare ? [plain] : []), ...fitting.map((word) => qualified(word, isBare ? plain : base))];
}
