import type { Node } from '@babel/types';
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
