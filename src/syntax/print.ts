import type { ASTNode, JSCodeshift } from 'jscodeshift';
import type { Edit, Range } from '../model/sites.ts';
import { insertion } from './layout.ts';
import libraries from './libraries.cjs';

export type Expression = Parameters<JSCodeshift['expressionStatement']>[0];

const HOLE = '$hole';

/** recast prints new nodes only: reprinting a file that it parsed changes text far from the edit. */
export function printNew(build: (j: JSCodeshift) => ASTNode): string {
  return libraries.recast().print(build(libraries.jscodeshift()), { wrapColumn: Infinity }).code;
}

/** The text before and after a hole in a new expression. */
export function around(build: (j: JSCodeshift, hole: Expression) => Expression): readonly [string, string] {
  const [before = '', after = ''] = printNew((j) => build(j, j.identifier(HOLE))).split(HOLE);
  return [before, after];
}

/** Two insertions, so that the wrapped text keeps its bytes and other edits inside it still apply. */
export function wrap({ start, end }: Range, [before, after]: readonly [string, string]): Edit[] {
  return [insertion(start, before), insertion(end, after)].filter(({ text }) => text !== '');
}

export function freezeCall(j: JSCodeshift, value: Expression): Expression {
  return j.callExpression(j.memberExpression(j.identifier('Object'), j.identifier('freeze')), [value]);
}

/** The compiler prints string literal types in double quotes. */
export function withQuotes(type: string, quote: string): string {
  return quote === '"'
    ? type
    : type.replace(/"(?:[^"\\]|\\.)*"/g, (literal) => (/['\\]/.test(literal) ? literal : `'${literal.slice(1, -1)}'`));
}
