import * as ts from 'typescript/ast';
import { isPrivate } from '../ast/class-syntax.ts';
import {
  alternativesOf,
  argumentIndexOf,
  isBinary,
  isFallback,
  returnedValues,
  runUnitOf,
  withWrappers,
} from '../ast/nodes.ts';
import { choosesByLiteral } from './signatures.ts';
import type { Types } from './types.ts';

/** `const` and `readonly` keep a literal's own type, where `let` and a plain field widen it. */
export interface Widening {
  /** Where an annotation goes: after the name and any `?` or `!`. */
  readonly at: number;
  readonly type: string;
  /** Whether something is known to depend on the wide type. If not, it is only tried after the compiler objects. */
  readonly isNeeded: boolean;
}

interface Declared {
  readonly name: ts.Node;
  readonly type?: ts.Node | undefined;
  readonly initializer?: ts.Node | undefined;
  readonly postfixToken?: ts.Node | undefined;
}

export function wideningOf(
  types: Types,
  { name, type, initializer, postfixToken }: Declared,
  isNeeded: boolean,
): Widening | undefined {
  if (type || !initializer) return undefined;
  const at = (postfixToken ?? name).end;
  const spelled = spelledType(initializer);
  // A single literal widens again wherever it is used; a union of them may not.
  if (spelled)
    return {
      at,
      type: spelled,
      isNeeded: isNeeded || (ts.isConditionalExpression(initializer) && spelled !== 'boolean'),
    };
  if (!isNeeded || !mayHaveLiteralType(initializer)) return undefined;
  types.order([initializer, name]);
  const [narrow, wide] = [types.at(initializer), types.at(name)];
  const text = types.hasLiteral(narrow) && !types.isAssignable(wide, narrow) ? types.print(wide, name) : undefined;
  return text === undefined ? undefined : { at, type: text, isNeeded };
}

/** Whether a use would be an error, or mean something else, if the value's type were one literal. */
export function dependsOnWideType(use: ts.Node): boolean {
  const { parent } = withWrappers(use);
  if (joinsInferredResult(use)) return true;
  if (ts.isBinaryExpression(parent)) {
    const other = parent.left === withWrappers(use) ? parent.right : parent.left;
    const isConstant = spelledType(other) !== undefined || ts.isPropertyAccessExpression(other);
    return ts.isEqualityOperator(parent.operatorToken.kind) && isConstant;
  }
  const isExportedConstant =
    ts.isVariableDeclaration(parent) && !parent.type && ts.getCombinedModifierFlags(parent) & ts.ModifierFlags.Export;
  const startsField = ts.isPropertyDeclaration(parent) && !parent.type && !isPrivate(parent);
  if (isExportedConstant || startsField || ts.isComputedPropertyName(parent) || isUnderConstAssertion(use)) return true;
  return (
    ts.isSwitchStatement(parent) ||
    ts.isTypeQueryNode(parent) ||
    ts.isExportSpecifier(parent) ||
    ts.isExportAssignment(parent)
  );
}

/** Where a test of `''` or `0` passes, the literal's type is `never`, which linters reject in a template or a sum. */
export function isTestedWhileEmpty(value: ts.Node | undefined, use: ts.Node): boolean {
  if (!value || !ts.isNumericOrStringLikeLiteral(value) || !/^0?$/.test(value.text)) return false;
  const tested = withWrappers(use);
  const { parent } = tested;
  if (ts.isConditionalExpression(parent)) return parent.condition === tested;
  return (
    ts.isIfStatement(parent) ||
    ts.isPrefixUnaryExpression(parent) ||
    isBinary(parent, ts.SyntaxKind.AmpersandAmpersandToken)
  );
}

/** Whether a call that it is passed to would mean something else, if the value's type were one literal. */
export function isChosenByLiteral(types: Types, use: ts.Node): boolean {
  const argument = withWrappers(use);
  const call = argument.parent;
  const index = argumentIndexOf(argument);
  return index !== -1 && ts.isCallOrNewExpression(call) && choosesByLiteral(types, call, index);
}

export function mayHaveLiteralType(expression: ts.Node): boolean {
  return alternativesOf(expression).some(
    (node) =>
      spelledType(node) !== undefined ||
      ts.isIdentifier(node) ||
      ts.isAccessExpression(node) ||
      ts.isCallExpression(node) ||
      ts.isPrefixUnaryExpression(node) ||
      ts.isTemplateExpression(node),
  );
}

/** The wide type of a literal, or of a choice between literals of one type. */
export function spelledType(node: ts.Node): string | undefined {
  if (ts.isConditionalExpression(node)) {
    const type = spelledType(node.whenTrue);
    return type === spelledType(node.whenFalse) ? type : undefined;
  }
  if (ts.isParenthesizedExpression(node)) return spelledType(node.expression);
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken) {
    return ts.isStringLiteralLikeNode(node.operand) ? undefined : spelledType(node.operand);
  }
  if (ts.isStringLiteralLikeNode(node)) return 'string';
  if (ts.isNumericLiteral(node)) return 'number';
  if (ts.isBigIntLiteral(node)) return 'bigint';
  return ts.isBooleanLiteral(node) ? 'boolean' : undefined;
}

/** What the function around a node returns, if its callers' type is inferred from that. A callback has no such callers. */
export function inferredResultsAround(node: ts.Node): readonly ts.Node[] {
  const owner = runUnitOf(node);
  const infers = ts.isFunctionLikeDeclaration(owner) && !owner.type && !ts.isCallOrNewExpression(owner.parent);
  return infers ? returnedValues(owner) : [];
}

/** A function's result widens one literal, but keeps a union of them. */
function joinsInferredResult(use: ts.Node): boolean {
  const { parent } = withWrappers(use);
  const mayBeReturned = ts.isReturnStatement(parent) || ts.isConditionalExpression(parent) || isFallback(parent);
  const results = mayBeReturned ? inferredResultsAround(use).flatMap(alternativesOf) : [];
  return results.length > 1 && results.includes(use);
}

function isUnderConstAssertion({ parent }: ts.Node): boolean {
  if (ts.isAssertionExpression(parent)) return ts.isConstTypeReference(parent.type);
  const isLiteralPart =
    ts.isObjectLiteralElementLike(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isArrayLiteralExpression(parent);
  return isLiteralPart && isUnderConstAssertion(parent);
}
