import * as ts from 'typescript/ast';
import { dottedNameOf, isBinary, isFallback, unwrap } from '../../../src/analysis/ast/nodes.ts';
import { writeTo } from '../../../src/analysis/scopes/writes.ts';

const MUTATOR = /^(?:push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|set|add|delete|clear|getOrInsert\w*)$/;
/** `Object.assign(list, …)` and its kin take any object. */
export const REFLECTIVE_WRITE =
  /^(?:Object\.(?:assign|definePropert(?:y|ies))|Reflect\.(?:set|defineProperty|deleteProperty))$/;

/** An expression whose type may come from a written one, in a place where its mutability counts. */
export function isUse(node: ts.Node): boolean {
  const inner = unwrap(node);
  const hasOrigin =
    ts.isIdentifier(inner) ||
    ts.isAccessExpression(inner) ||
    ts.isCallExpression(inner) ||
    ts.isAwaitExpression(inner) ||
    ts.isConditionalExpression(inner) ||
    isFallback(inner);
  if (!hasOrigin) return false;
  const { parent } = node;
  const isTested = ts.isAssertionExpression(parent)
    ? parent.expression === node
    : isBinary(parent, ts.SyntaxKind.InstanceOfKeyword) && parent.left === node;
  return isTested || isTestedByShape(node) || isPassedOn(node) || isMutated(node) || isSifted(node);
}

export function isMutated(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isCallExpression(parent)) return parent.arguments[0] === node && writesFirstArgument(parent.expression);
  if (!ts.isAccessExpression(parent) || parent.expression !== node) return false;
  if (ts.isPropertyAccessExpression(parent) && MUTATOR.test(parent.name.text)) return true;
  return writeTo(parent) !== undefined || ts.isDeleteExpression(parent.parent);
}

/** `Object.assign(list, …)`, or `Array.prototype.push.call(list, …)`. */
function writesFirstArgument(callee: ts.Node): boolean {
  if (!ts.isPropertyAccessExpression(callee)) return false;
  const { name, expression } = callee;
  const isBorrowed = /^(?:call|apply|bind)$/.test(name.text) && ts.isPropertyAccessExpression(expression);
  return isBorrowed ? MUTATOR.test(expression.name.text) : REFLECTIVE_WRITE.test(dottedNameOf(callee));
}

/** `list` in `list.filter(Array.isArray)`, which tells its elements apart. */
export function isSifted(node: ts.Node): boolean {
  const { parent } = node;
  if (!ts.isPropertyAccessExpression(parent) || parent.expression !== node || !ts.isCallExpression(parent.parent))
    return false;
  return parent.parent.arguments.some((argument) => /\bis(?:Array|Map|Set)$/.test(dottedNameOf(argument)));
}

/** Its value goes where a type may be expected of it. */
export function isPassedOn(node: ts.Node): boolean {
  const { parent } = node;
  if (!ts.isExpression(node)) return false;
  if (ts.isCallOrNewExpression(parent))
    return parent.expression !== node && !parent.typeArguments?.some((type) => type.pos === node.pos);
  if (ts.isVariableOrParameterDeclaration(parent) || ts.isPropertyDeclaration(parent))
    return parent.type !== undefined && parent.initializer === node;
  if (ts.isBinaryExpression(parent))
    return (
      ts.isAssignmentOperator(parent.operatorToken.kind) &&
      parent.right === node &&
      !ts.isArrayLiteralExpression(parent.left)
    );
  if (ts.isPropertyAssignment(parent)) return parent.initializer === node;
  if (ts.isArrowFunction(parent)) return parent.body === node;
  return (
    ts.isReturnStatement(parent) ||
    ts.isShorthandPropertyAssignment(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isJsxExpression(parent) ||
    (ts.isTemplateSpan(parent) && ts.isTaggedTemplateExpression(parent.parent.parent))
  );
}

/** `list.constructor === Array` or `'add' in items`, which narrow a read-only collection otherwise. */
export function isTestedByShape(node: ts.Node): boolean {
  const { parent } = node;
  if (isBinary(parent, ts.SyntaxKind.InKeyword))
    return parent.right === node && ts.isStringLiteralLikeNode(parent.left) && MUTATOR.test(parent.left.text);
  return ts.isPropertyAccessExpression(parent) && parent.expression === node && parent.name.text === 'constructor';
}

/** How deep the values of `record` lie in the result, for `Object.values(record)` and `Object.entries(record)`. */
export function listingDepthOf(node: ts.Node): number {
  const { parent } = node;
  const callee = ts.isCallExpression(parent) && parent.expression !== node ? dottedNameOf(parent.expression) : '';
  return ['Object.values', 'Object.entries'].indexOf(callee) + 1;
}
