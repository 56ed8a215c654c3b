import type { Node } from '@babel/types';
import { unwrapped } from '../../src/syntax/tree.ts';

/** What a value is after a call, by the start of the function's name. */
const RESULTS: readonly (readonly [RegExp, string])[] = [
  [/^trim/, 'trimmed'],
  [/^to(?:Locale)?LowerCase/, 'lowerCase'],
  [/^to(?:Locale)?UpperCase/, 'upperCase'],
  [/^(?:min|max|clamp)$/, 'clamped'],
  [/^(?:floor|ceil|round|trunc)$/, 'rounded'],
  [/^abs$/, 'absolute'],
  [/^(?:slice|substring|substr|subarray)$/, 'sliced'],
  [/^(?:assign|merge|extend|defaults)/, 'merged'],
  [/^(?:concat|append)/, 'extended'],
  [/^(?:sort|toSorted)/, 'sorted'],
  [/^(?:reverse|toReversed)/, 'reversed'],
  [/^(?:clone|copy|structuredClone)/, 'copied'],
  [/^(?:Number|parseInt|parseFloat)$/, 'numeric'],
  [/^(?:String|toString|stringify)$/, 'stringified'],
  [/^(?:map|flatMap)/, 'mapped'],
  [/^flat/, 'flattened'],
  [/^pad/, 'padded'],
  [/^(?:wrap|once)/, 'wrapped'],
  [/^unwrap/, 'unwrapped'],
  [/^strip/, 'stripped'],
  [/^format/, 'formatted'],
  [/^bind$/, 'bound'],
  [/^split$/, 'split'],
];
const REGULAR_VERB =
  /^(?:normali[sz]e|resolve|parse|saniti[sz]e|escape|unescape|encode|decode|validate|replace|prepare|seriali[sz]e|translate|coerce|filter|convert|transform|expand|clean|join|process|adjust)(?![a-z])/;
const FALLBACKS: readonly string[] = /* @__PURE__ */ Object.freeze(['updated', 'adjusted', 'revised', 'final']);

export const DEFAULTED: readonly string[] = /* @__PURE__ */ Object.freeze(['resolved', 'effective', ...FALLBACKS]);
export const CONDITIONAL: readonly string[] = /* @__PURE__ */ Object.freeze(['effective', 'resolved', ...FALLBACKS]);
export const STEPPED: readonly string[] = ['next', ...FALLBACKS];
export const VARYING: readonly string[] = /* @__PURE__ */ Object.freeze(['current', 'local', 'working']);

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
  if (value.type === 'UnaryExpression' && value.operator === '-') return ['negated', ...FALLBACKS];
  if (value.type === 'BinaryExpression' && /^[-*/%]$/.test(value.operator)) return ['adjusted', ...FALLBACKS];
  if (value.type === 'BinaryExpression' && value.operator === '+' && textOf(value.right) === '1') return STEPPED;
  if (value.type !== 'CallExpression' && value.type !== 'OptionalCallExpression') return FALLBACKS;
  const callee = /[\w$]*$/.exec(textOf(value.callee))?.[0] ?? '';
  const result =
    RESULTS.find(([pattern]) => pattern.test(callee))?.[1] ?? REGULAR_VERB.exec(callee)?.[0].replace(/e?$/, 'ed');
  return result ? [result, ...FALLBACKS] : FALLBACKS;
}
