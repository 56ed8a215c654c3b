import * as ts from 'typescript/ast';
import { dottedNameOf, isBinary, isFunctionValue, onlyStatementOf } from '../../src/analysis/ast/nodes.ts';
import { findInside, nodesIn } from '../../src/analysis/ast/walk.ts';
import { writeTo } from '../../src/analysis/scopes/writes.ts';
import { isReserved } from '../../src/model/reserved.ts';
import { wordsIn } from '../../src/project/files/import-scan.ts';

export type Kind = 'array' | 'Set' | 'Map' | 'record';

/** A loop whose body is one addition to a collection, perhaps under one condition. */
export interface FillingLoop {
  readonly source: ts.Node;
  readonly parameters: readonly ts.Node[];
  /** For a loop over indexes: the reads of `list[i]`, and the name that takes their place. */
  readonly element?: { readonly name: string; readonly reads: readonly ts.Node[] };
  /** It does not go through an iterator, so only an array's own methods can take its place. */
  readonly isByIndex: boolean;
  readonly body: ts.Node;
  readonly condition: { readonly test: ts.Node; readonly isNegated: boolean } | undefined;
  /** The element, or the key and the value. */
  readonly added: readonly ts.Node[];
}

const ADDERS = /* @__PURE__ */ Object.freeze<Record<Kind, string>>({
  array: 'push',
  Set: 'add',
  Map: 'set',
  record: '',
});

export function emptyKindOf(initializer: ts.Node): Kind | undefined {
  if (ts.isArrayLiteralExpression(initializer)) return initializer.elements.length === 0 ? 'array' : undefined;
  if (ts.isObjectLiteralExpression(initializer)) return initializer.properties.length === 0 ? 'record' : undefined;
  const name =
    ts.isNewExpression(initializer) && !initializer.arguments?.length ? dottedNameOf(initializer.expression) : '';
  return name === 'Map' || name === 'Set' ? name : undefined;
}

/** The loop's head and body, if the statement is a `for…of`, a `forEach` or a plain count over an array. */
export function loopIn(
  statement: ts.Node,
): Pick<FillingLoop, 'source' | 'parameters' | 'element' | 'isByIndex' | 'body'> | undefined {
  if (ts.isForStatement(statement)) return countingLoop(statement);
  if (ts.isForOfStatement(statement)) {
    const { initializer, expression, awaitModifier } = statement;
    const isOwn = ts.isVariableDeclarationList(initializer) && /^(?:const|let)\b/.test(initializer.getText());
    const parameters = isOwn ? initializer.declarations.map(({ name }) => name) : [];
    return isOwn && !awaitModifier
      ? { source: expression, parameters, isByIndex: false, body: statement.statement }
      : undefined;
  }
  const call = ts.isExpressionStatement(statement) ? statement.expression : statement;
  if (
    !ts.isCallExpression(call) ||
    !ts.isPropertyAccessExpression(call.expression) ||
    call.expression.name.text !== 'forEach' ||
    ts.isOptionalChain(call)
  )
    return undefined;
  const [callback, other] = call.arguments;
  const needsItself = (node: ts.Node): boolean =>
    ts.isThisExpression(node) || ts.isMetaProperty(node) || dottedNameOf(node) === 'arguments';
  const isLikeArrow =
    callback &&
    (ts.isArrowFunction(callback) ||
      (ts.isFunctionExpression(callback) &&
        !callback.name &&
        !callback.asteriskToken &&
        !findInside(callback, needsItself)));
  const isPlain =
    isLikeArrow &&
    isFunctionValue(callback) &&
    !other &&
    !callback.modifiers &&
    [1, 2].includes(callback.parameters.length) &&
    callback.parameters.every(({ dotDotDotToken, initializer }) => !dotDotDotToken && !initializer);
  return isPlain
    ? { source: call.expression.expression, parameters: [...callback.parameters], isByIndex: true, body: callback.body }
    : undefined;
}

/** `for (let i = 0; i < users.length; i++)`, where nothing can assign `users`. */
function countingLoop({
  initializer,
  condition,
  incrementor,
  statement: body,
}: ts.ForStatement): ReturnType<typeof loopIn> {
  const [counter, other] =
    initializer && ts.isVariableDeclarationList(initializer) && initializer.flags & ts.NodeFlags.Let
      ? initializer.declarations
      : [];
  const limit = condition && isBinary(condition, ts.SyntaxKind.LessThanToken) ? condition.right : undefined;
  if (
    !counter ||
    other ||
    !condition ||
    !limit ||
    !ts.isPropertyAccessExpression(limit) ||
    !ts.isIdentifier(limit.expression)
  )
    return undefined;
  const [index, list] = [counter.name.getText(), limit.expression.text];
  const isPlain =
    counter.initializer?.getText() === '0' &&
    condition.getText() === `${index} < ${list}.length` &&
    [`${index}++`, `++${index}`, `${index} += 1`].includes(incrementor?.getText() ?? '');
  const reads = nodesIn(body).filter(
    (node) => ts.isElementAccessExpression(node) && node.getText() === `${list}[${index}]`,
  );

  // As the receiver of a call or the target of a write, the element is more than a value.
  const isRead = (node: ts.Node): boolean =>
    !writeTo(node) &&
    !ts.isDeleteExpression(node.parent) &&
    !(ts.isCallExpression(node.parent) && node.parent.expression === node);
  const words = wordsIn(body.getText());
  const name = [singularOf(list), 'item'].find((word) => word !== list && !words.has(word) && !isReserved(word));
  if (!isPlain || !name || reads.length === 0 || !reads.every(isRead) || findInside(body, ts.isFunctionLikeDeclaration))
    return undefined;
  const isCounted =
    findInside(
      body,
      (node) => dottedNameOf(node) === index,
      (node) => !reads.includes(node),
    ) !== undefined;
  return {
    source: limit.expression,
    parameters: isCounted ? [counter.name] : [],
    element: { name, reads },
    isByIndex: true,
    body,
  };
}

function singularOf(name: string): string {
  return /(?:ss|us|is|[sxh]es|ies|^.s)$/.test(name) ? name.replace(/(?<=[rt])ies$/, 'y') : name.replace(/s$/, '');
}

export function fillingLoopIn(statement: ts.Node, name: string, kind: Kind): FillingLoop | undefined {
  const loop = loopIn(statement);
  const assigns = (node: ts.Node): boolean =>
    ts.isIdentifier(node) && !ts.isAccessExpression(node.parent) && writeTo(node) !== undefined;
  if (!loop || findInside(loop.body, assigns)) return undefined;
  const [first, second, third] = ts.isBlock(loop.body) ? loop.body.statements : [loop.body];
  const guard = first && ts.isIfStatement(first) && !first.elseStatement ? first : undefined;
  const exit = guard && onlyStatementOf(guard.thenStatement).getText().replace(';', '');
  if (!first || third || (second && exit !== (ts.isExpressionStatement(statement) ? 'return' : 'continue')))
    return undefined;
  const added = addedBy(second ?? (guard ? onlyStatementOf(guard.thenStatement) : first), name, kind);
  return added && { ...loop, added, condition: guard && { test: guard.expression, isNegated: second !== undefined } };
}

function addedBy(statement: ts.Node, name: string, kind: Kind): readonly ts.Node[] | undefined {
  const step = ts.isExpressionStatement(statement) ? statement.expression : statement;
  if (kind === 'record') {
    const isStore =
      isBinary(step, ts.SyntaxKind.EqualsToken) &&
      ts.isElementAccessExpression(step.left) &&
      dottedNameOf(step.left.expression) === name;
    return isStore && ts.isElementAccessExpression(step.left) ? [step.left.argumentExpression, step.right] : undefined;
  }
  const isAdding =
    ts.isCallExpression(step) &&
    dottedNameOf(step.expression) === `${name}.${ADDERS[kind]}` &&
    step.arguments.length === (kind === 'Map' ? 2 : 1);
  return isAdding && (kind === 'array' || !step.arguments.some(ts.isSpreadElement)) ? [...step.arguments] : undefined;
}
