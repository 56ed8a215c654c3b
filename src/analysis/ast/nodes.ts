import * as ts from 'typescript/ast';
import { SyntaxKind } from 'typescript/ast';
import type { Reason } from '../../model/reasons.ts';
import type { Obstacle, Place, Range } from '../../model/sites.ts';
import { findInside } from './walk.ts';

type Wrapper =
  | ts.ParenthesizedExpression
  | ts.AsExpression
  | ts.SatisfiesExpression
  | ts.TypeAssertion
  | ts.NonNullExpression
  | ts.ExpressionWithTypeArguments;

/** Syntax around an expression that does nothing at run time. */
export function isWrapper(node: ts.Node): node is Wrapper {
  const { kind } = node;
  return (
    kind === SyntaxKind.ParenthesizedExpression ||
    kind === SyntaxKind.AsExpression ||
    kind === SyntaxKind.NonNullExpression ||
    kind === SyntaxKind.SatisfiesExpression ||
    kind === SyntaxKind.TypeAssertionExpression ||
    kind === SyntaxKind.ExpressionWithTypeArguments
  );
}

export function unwrap(node: ts.Node): ts.Node {
  let inner = node;
  while (isWrapper(inner)) inner = inner.expression;
  return inner;
}

export function withWrappers(node: ts.Node): ts.Node {
  let outer = node;
  while (isWrapper(outer.parent)) outer = outer.parent;
  return outer;
}

/** The expressions whose value this one may take when it is an object, through `?:`, `||`, `&&`, `??` and commas. */
export function alternativesOf(expression: ts.Node): readonly ts.Node[] {
  const found: ts.Node[] = [];
  const pending = [expression];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = unwrap(next);
    if (ts.isConditionalExpression(node)) pending.push(node.whenFalse, node.whenTrue);
    else if (isFallback(node)) pending.push(node.right, node.left);
    else if (isBinary(node, SyntaxKind.AmpersandAmpersandToken) || isBinary(node, SyntaxKind.CommaToken))
      pending.push(node.right);
    else found.push(node);
  }
  return found;
}

type Operation<Operator> = ts.BinaryExpression & { readonly operatorToken: { readonly kind: Operator } };

export function isBinary<Operator extends ts.SyntaxKind>(
  node: ts.Node,
  operator: Operator,
): node is Operation<Operator> {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === operator;
}

/** `a || b` or `a ?? b`. */
export function isFallback(
  node: ts.Node,
): node is Operation<ts.SyntaxKind.BarBarToken | ts.SyntaxKind.QuestionQuestionToken> {
  return isBinary(node, SyntaxKind.BarBarToken) || isBinary(node, SyntaxKind.QuestionQuestionToken);
}

export function isNullish(node: ts.Node): boolean {
  return ts.isNullLiteral(node) || ts.isVoidExpression(node) || (ts.isIdentifier(node) && node.text === 'undefined');
}

export function isFunctionValue(node: ts.Node): node is ts.ArrowFunction | ts.FunctionExpression {
  return ts.isArrowFunction(node) || ts.isFunctionExpression(node);
}

/** Code that runs at a time of its own: a function, a field's initializer, a static block or a file. */
export function isRunUnit(node: ts.Node): boolean {
  return (
    ts.isFunctionLikeDeclaration(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isClassStaticBlockDeclaration(node) ||
    ts.isSourceFile(node)
  );
}

export function runUnitOf(node: ts.Node): ts.Node {
  let current = node;
  while (!ts.isSourceFile(current)) {
    // A member's computed name and decorators run with the class around it.
    const skipsMember = ts.isComputedPropertyName(current) || ts.isDecorator(current);
    current = skipsMember ? current.parent.parent : current.parent;
    if (isRunUnit(current)) break;
  }
  return current;
}

export function isLoop(node: ts.Node): node is ts.IterationStatementBase {
  return ts.isIterationStatement(node, false);
}

/** The loops that repeat a node, innermost first, up to `boundary`. The head that runs once does not count. */
export function loopsAround(node: ts.Node, boundary: ts.Node = runUnitOf(node)): readonly ts.Node[] {
  const loops: ts.Node[] = [];
  for (let child = node; child !== boundary && !ts.isSourceFile(child); child = child.parent) {
    const { parent } = child;
    const runsOnce = ts.isForStatement(parent)
      ? parent.initializer === child
      : (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) && parent.expression === child;
    if (isLoop(parent) && !runsOnce) loops.push(parent);
  }
  return loops;
}

export function encloses(outer: ts.Node, inner: ts.Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end && outer.getSourceFile() === inner.getSourceFile();
}

export function hasModifier(node: ts.ModifiersBase, flag: ts.ModifierFlags): boolean {
  return (node.modifierFlags & flag) !== 0;
}

export function decoratorsOf(node: ts.ModifiersBase): readonly ts.Decorator[] {
  return node.modifiers?.filter((modifier) => ts.isDecorator(modifier)) ?? [];
}

export function isAmbient(node: ts.Node): boolean {
  return (node.flags & ts.NodeFlags.Ambient) !== 0;
}

/** The name of a property or member, where the syntax spells it out. */
export function literalName(name: ts.Node): string | undefined {
  if (ts.isComputedPropertyName(name)) return undefined;
  return ts.isMemberName(name) || ts.isNumericOrStringLikeLiteral(name) ? name.text : undefined;
}

export function declaredNameOf(node: ts.Node): ts.Node | undefined {
  const isNamed =
    ts.isVariableOrParameterDeclaration(node) ||
    ts.isBindingElement(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isMethodDeclaration(node) ||
    ts.isAccessorDeclaration(node);
  return isNamed ? node.name : undefined;
}

/** The name that a chain of accesses and calls starts from: `a` in `a.b(c).d`. */
export function rootOf(expression: ts.Node): ts.Node {
  let node = unwrap(expression);
  while (ts.isAccessExpression(node) || ts.isCallExpression(node) || ts.isTaggedTemplateExpression(node))
    node = unwrap(ts.isTaggedTemplateExpression(node) ? node.tag : node.expression);
  return node;
}

/** The last name of what is called: `join` in `path.join(a)`. */
export function calleeNameOf({ expression }: ts.CallExpression | ts.NewExpression): string {
  const callee = unwrap(expression);
  if (ts.isPropertyAccessExpression(callee)) return callee.name.text;
  if (ts.isImportExpression(callee)) return 'import';
  return ts.isIdentifier(callee) ? callee.text : '';
}

/** Its position among the arguments of the call around it, or -1 if it is none. */
export function argumentIndexOf(node: ts.Node): number {
  const { parent } = node;
  return ts.isCallOrNewExpression(parent) ? (parent.arguments?.findIndex((argument) => argument === node) ?? -1) : -1;
}

/** `a.b.c` for a chain of plain names, and nothing for any other expression. */
export function dottedNameOf(node: ts.Node): string {
  if (ts.isIdentifier(node)) return node.text;
  if (ts.isMetaProperty(node)) return node.getText();
  const start = ts.isPropertyAccessExpression(node) ? dottedNameOf(node.expression) : '';
  return start && ts.isPropertyAccessExpression(node) ? `${start}.${node.name.text}` : '';
}

/** Whether a written type may be that of an array, Map, Set or Date. */
export function namesCollection(annotation: ts.Node): boolean {
  return /\[|\b(?:Readonly)?(?:Array|Map|Set|Date)\b/.test(annotation.getText());
}

/** Without TypeScript's `this` parameter, which takes no argument. */
export function parametersOf(node: ts.FunctionLikeBase): readonly ts.ParameterDeclaration[] {
  return node.parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== 'this');
}

export function rangeOf(node: ts.Node): Range {
  return { start: node.getStart(), end: node.end };
}

export function placeOf(where: ts.Node | Place): Place {
  return 'offset' in where ? where : { file: where.getSourceFile().fileName, offset: where.getStart() };
}

export function obstacle(reason: Reason, where: ts.Node | Place, detail?: string): Obstacle {
  return { reason, at: placeOf(where), ...(detail && { detail }) };
}

export function namesIn(name: ts.BindingName | undefined): readonly ts.Identifier[] {
  if (!name) return [];
  return ts.isIdentifier(name) ? [name] : name.elements.flatMap((element) => namesIn(element.name));
}

/** The expressions that a function can return. */
export function returnedValues({ body }: ts.FunctionLikeDeclaration): readonly ts.Node[] {
  if (!body || !ts.isBlock(body)) return body ? alternativesOf(body) : [];
  const values: ts.Node[] = [];
  const collect = (node: ts.Node): boolean => {
    if (ts.isReturnStatement(node) && node.expression) values.push(...alternativesOf(node.expression));
    return false;
  };
  findInside(
    body,
    collect,
    (node) =>
      !ts.isExpression(node) &&
      !ts.isFunctionLikeDeclaration(node) &&
      !ts.isClassLikeDeclaration(node) &&
      !ts.isVariableStatement(node),
  );
  return values;
}

/** An accessor or a conversion method, which runs where the syntax shows no call. */
export function isCalledByLanguage(node: ts.Node): boolean {
  if (isFunctionValue(node)) return isCalledByLanguage(node.parent);
  if (ts.isAccessorDeclaration(node)) return true;
  const name = ts.isBinaryExpression(node)
    ? node.left
    : ts.isObjectLiteralElementLike(node) && !ts.isSpreadAssignment(node) && node.name;
  return name !== false && /(?:valueOf|toString|toJSON|\])$/.test(name.getText());
}

/** The rest of the block or file that a statement is directly in. */
export function statementsAfter(statement: ts.Node): readonly ts.Node[] {
  const { parent } = statement;
  const siblings: readonly ts.Node[] = ts.isBlock(parent) || ts.isSourceFile(parent) ? [...parent.statements] : [];
  return siblings.slice(siblings.indexOf(statement) + 1);
}

/** A statement, or the one statement in its braces. */
export function onlyStatementOf(statement: ts.Node): ts.Node {
  const [only, second] = ts.isBlock(statement) ? statement.statements : [];
  return only && !second ? only : statement;
}
