import * as ts from 'typescript/ast';
import { SyntaxKind } from 'typescript/ast';
import { unwrap, withWrappers } from '../../ast/nodes.ts';
import { type Binding, type FileScopes, writesOf } from '../../scopes/bindings.ts';

const MAX_DEPTH = 4;

/** Whether the syntax alone shows that a key is a number, so that `object[key]` is no named property. */
export function isNumeric(scopes: FileScopes, expression: ts.Node | undefined, depth = 0): boolean {
  const node = expression && unwrap(expression);
  if (!node || depth > MAX_DEPTH) return false;
  if (ts.isNumericLiteral(node) || ts.isPostfixUnaryExpression(node)) return true;
  if (ts.isPrefixUnaryExpression(node)) return node.operator !== SyntaxKind.ExclamationToken;
  if (ts.isPropertyAccessExpression(node)) return node.name.text === 'length' && countsItems(scopes, node);
  if (ts.isBinaryExpression(node)) {
    const { kind } = node.operatorToken;
    if (kind === SyntaxKind.PlusToken)
      return isNumeric(scopes, node.left, depth + 1) && isNumeric(scopes, node.right, depth + 1);
    return ts.isAdditiveOperatorOrHigher(kind) || ts.isShiftOperator(kind) || ts.isBitwiseOperator(kind);
  }
  const binding = scopes.bindingOf.get(node);
  return binding !== undefined && holdsNumbers(scopes, binding, depth + 1);
}

function holdsNumbers(scopes: FileScopes, binding: Binding, depth: number): boolean {
  const { parent } = binding.declarations[0];
  if (!ts.isVariableOrParameterDeclaration(parent)) return false;
  if (parent.type?.kind === SyntaxKind.NumberKeyword) return true;
  const keepsIt = (write: ts.Node | undefined): boolean =>
    write !== undefined &&
    (ts.isBinaryExpression(write) ? isNumeric(scopes, write.right, depth) : isNumeric(scopes, write, depth));
  const starts = binding.declarations.every(
    ({ parent: declaration }) =>
      ts.isVariableDeclaration(declaration) && isNumeric(scopes, declaration.initializer, depth),
  );
  return starts && writesOf(binding).every(({ write }) => keepsIt(write));
}

/** `video.length` may be 'short'. In `list[list.length]`, a sum or a counter, it is a number. */
function countsItems({ bindingOf }: FileScopes, length: ts.PropertyAccessExpression): boolean {
  const { parent } = withWrappers(length);
  if (ts.isElementAccessExpression(parent)) return parent.expression.getText() === length.expression.getText();
  const variable = ts.isVariableDeclaration(parent) ? bindingOf.get(parent.name) : undefined;
  return !variable || writesOf(variable).length > 0;
}
