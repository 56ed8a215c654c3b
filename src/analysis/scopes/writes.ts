import * as ts from 'typescript/ast';
import { SyntaxKind } from 'typescript/ast';
import { withWrappers } from '../ast/nodes.ts';

/** The assignment, update or loop that has this expression as a target, at any depth of a pattern. */
export function writeTo(target: ts.Node): ts.Node | undefined {
  const node = withWrappers(target);
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) {
    if (parent.left !== node || !ts.isAssignmentOperator(parent.operatorToken.kind)) return undefined;
    // In `[a = 1] = list`, the inner assignment is only a default.
    return (isPatternElement(parent) && writeTo(parent)) || parent;
  }
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    const isUpdate = parent.operator === SyntaxKind.PlusPlusToken || parent.operator === SyntaxKind.MinusMinusToken;
    return isUpdate ? parent : undefined;
  }
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) {
    return parent.initializer === node ? parent : undefined;
  }
  if (ts.isArrayLiteralExpression(parent)) return writeTo(parent);
  if (ts.isSpreadElement(parent))
    return ts.isArrayLiteralExpression(parent.parent) ? writeTo(parent.parent) : undefined;
  const isMember =
    ts.isSpreadAssignment(parent) ||
    (ts.isPropertyAssignment(parent) && parent.initializer === node) ||
    (ts.isShorthandPropertyAssignment(parent) && parent.name === node);
  return isMember ? writeTo(parent.parent) : undefined;
}

function isPatternElement({ parent }: ts.Node): boolean {
  return ts.isArrayLiteralExpression(parent) || ts.isPropertyAssignment(parent);
}
