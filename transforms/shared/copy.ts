import type { JSCodeshift } from 'jscodeshift';
import type { Edit } from '../../src/model/sites.ts';
import { rangeOf } from '../../src/syntax/parse.ts';
import { type Expression, around, wrap } from '../../src/syntax/print.ts';
import type { Source } from '../../src/syntax/source.ts';
import type { CopyFacts, CopyMethod } from './collections.ts';

function copyOf(j: JSCodeshift, value: Expression, method: CopyMethod): Expression {
  if (method === 'spread') return j.arrayExpression([j.spreadElement(value)]);

  const called = (): Expression => j.callExpression(j.memberExpression(value, j.identifier(method)), []);
  if (method === 'slice') return called();
  if (method === 'getTime') return j.newExpression(j.identifier('Date'), [called()]);
  return j.newExpression(j.identifier(method), [value]);
}

/** The text around a value that makes it a copy. `value && copy` keeps null and undefined as they are. */
export function copyAround({ method, mayBeAbsent }: CopyFacts, valueText: string): readonly [string, string] {
  // The printer would put an object's spread on a line of its own.
  const [before, after] = method === 'record' ? ['{ ...', ' }'] : around((j, hole) => copyOf(j, hole, method));
  return [mayBeAbsent ? `${valueText} && ${before}` : before, after];
}

export function copyInPlace(source: Source, copy: CopyFacts): Edit[] | undefined {
  const [value, parent] = source.ancestryOf(copy.value);
  if (!value || !parent) return undefined;
  // `return(x)` has no space to keep the keyword apart from what is inserted.
  const space = /\w/.test(source.text[copy.value.start - 1] ?? '') ? ' ' : '';
  const [opening, after] = copyAround(copy, source.textOf(value));
  const before = space + opening;
  const isAssertion = /^TS(?:As|Satisfies|TypeAssertion)/.test(value.type);
  // The guard repeats the value, which a cast or a line break would make hard to read.
  if (
    (copy.mayBeAbsent && !source.layout.isOneLine(copy.value)) ||
    (isAssertion && (copy.mayBeAbsent || copy.method === 'slice' || copy.method === 'getTime'))
  )
    return undefined;
  const isBody =
    copy.method === 'record' && !copy.mayBeAbsent && source.text.slice(0, copy.value.start).trimEnd().endsWith('=>');
  const needsParentheses =
    isBody || (copy.mayBeAbsent && parent.type === 'LogicalExpression' && parent.operator !== '&&');
  const isOperation = value.type === 'LogicalExpression' && /^(?:spread|slice|record)$/.test(copy.method);
  const [open, close] = isOperation ? [`${before}(`, `)${after}`] : [before, after];
  return wrap(rangeOf(value), needsParentheses ? [`(${open}`, `${close})`] : [open, close]);
}
