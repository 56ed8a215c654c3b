import * as ts from 'typescript/ast';
import { parametersOf, unwrap } from '../../ast/nodes.ts';
import { findInside } from '../../ast/walk.ts';
import type { Callable } from '../base/vocabulary.ts';
import type { Context } from './context.ts';

/**
 * `(label, value) => ({ label, value })` does nothing but build its result. Such a body can be lowered once more for a
 * call, so that what one caller does to its result says nothing of another's.
 */
export function wrapperOf(context: Context, node: ts.FunctionLikeDeclaration): Callable['wrapAnew'] {
  const { body } = node;
  const [only, second] = body && ts.isBlock(body) ? body.statements : [];
  const returned = only && ts.isReturnStatement(only) && !second ? only.expression : body;
  const value = returned && unwrap(returned);
  if (
    !value ||
    !(ts.isObjectLiteralExpression(value) || ts.isArrayLiteralExpression(value)) ||
    ts.isConstructorDeclaration(node)
  )
    return undefined;
  const parameters = parametersOf(node);
  const isPlain = parameters.every(
    ({ name, initializer, dotDotDotToken }) => ts.isIdentifier(name) && !initializer && !dotDotDotToken,
  );
  if (parameters.length === 0 || !isPlain || findInside(value, doesMore)) return undefined;
  return (argumentAt) => {
    const passed = parameters.flatMap(({ name }, index) => {
      const binding = context.file.scopes.bindingOf.get(name);
      return binding ? [[binding, argumentAt(index)] as const] : [];
    });
    return context.within({ ...context.frame, passed: new Map(passed) }).value(value);
  };
}

function doesMore(node: ts.Node): boolean {
  if (ts.isBinaryExpression(node)) return ts.isAssignmentOperator(node.operatorToken.kind);
  if (ts.isIdentifier(node)) return node.text === 'arguments';
  return (
    ts.isCallLikeExpression(node) ||
    ts.isFunctionLikeDeclaration(node) ||
    ts.isClassExpression(node) ||
    ts.isThisExpression(node) ||
    ts.isSuperExpression(node) ||
    ts.isAccessExpression(node) ||
    ts.isJsxFragment(node)
  );
}
