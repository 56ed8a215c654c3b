import * as ts from 'typescript/ast';
import { dottedNameOf, findInside, isBinary, onlyStatementOf } from '../../src/analysis/ast/nodes.ts';
import { writeTo } from '../../src/analysis/scopes/writes.ts';

export type Kind = 'array' | 'Set' | 'Map' | 'record';

/** A loop whose body is one addition to a collection, perhaps under one condition. */
export interface FillingLoop {
  readonly source: ts.Node;
  readonly parameters: readonly ts.Node[];
  /** `forEach` skips holes and does not see its source grow, as `map` does. */
  readonly isForEach: boolean;
  readonly body: ts.Node;
  readonly condition: { readonly test: ts.Node; readonly isNegated: boolean } | undefined;
  /** The element, or the key and the value. */
  readonly added: readonly ts.Node[];
}

const ADDERS: Readonly<Record<Kind, string>> = { array: 'push', Set: 'add', Map: 'set', record: '' };

export function emptyKindOf(initializer: ts.Node): Kind | undefined {
  if (ts.isArrayLiteralExpression(initializer)) return initializer.elements.length === 0 ? 'array' : undefined;
  if (ts.isObjectLiteralExpression(initializer)) return initializer.properties.length === 0 ? 'record' : undefined;
  const name =
    ts.isNewExpression(initializer) && !initializer.arguments?.length ? dottedNameOf(initializer.expression) : '';
  return name === 'Map' || name === 'Set' ? name : undefined;
}

/** The loop's head and body, if the statement is a `for…of` or a `forEach`. */
export function loopIn(
  statement: ts.Node,
): Pick<FillingLoop, 'source' | 'parameters' | 'isForEach' | 'body'> | undefined {
  if (ts.isForOfStatement(statement)) {
    const { initializer, expression, awaitModifier } = statement;
    const isOwn = ts.isVariableDeclarationList(initializer) && /^(?:const|let)\b/.test(initializer.getText());
    const parameters = isOwn ? initializer.declarations.map(({ name }) => name) : [];
    return isOwn && !awaitModifier
      ? { source: expression, parameters, isForEach: false, body: statement.statement }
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
  const isPlain =
    callback &&
    !other &&
    ts.isArrowFunction(callback) &&
    !callback.modifiers &&
    [1, 2].includes(callback.parameters.length);
  return isPlain
    ? { source: call.expression.expression, parameters: [...callback.parameters], isForEach: true, body: callback.body }
    : undefined;
}

export function fillingLoopIn(statement: ts.Node, name: string, kind: Kind): FillingLoop | undefined {
  const loop = loopIn(statement);
  const assigns = (node: ts.Node): boolean =>
    ts.isIdentifier(node) && !ts.isAccessExpression(node.parent) && writeTo(node) !== undefined;
  if (!loop || findInside(loop.body, assigns)) return undefined;
  const [first, second, third] = ts.isBlock(loop.body) ? loop.body.statements : [loop.body];
  const guard = first && ts.isIfStatement(first) && !first.elseStatement ? first : undefined;
  const exit = guard && onlyStatementOf(guard.thenStatement).getText().replace(';', '');
  if (!first || third || (second && exit !== (loop.isForEach ? 'return' : 'continue'))) return undefined;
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
