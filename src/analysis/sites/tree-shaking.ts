import * as ts from 'typescript/ast';
import { reachableFrom } from '../../model/maps.ts';
import { findInside, namesIn } from '../nodes.ts';
import type { FileScopes } from '../scopes/bindings.ts';
import { isEsModule } from '../scopes/strictness.ts';

/** Whether a bundler could drop a declaration: its value has no side effects, and no statement that must run uses it. */
export function isTreeShakable(scopes: FileScopes, declaration: ts.Node, value: ts.Node): boolean {
  if (!isEsModule(scopes.file) || hasSideEffects(value)) return false;
  const usersOf = (statement: ts.Node): ts.Node[] =>
    declaredNames(statement)
      .flatMap((name) => scopes.bindingOf.get(name)?.references ?? [])
      .filter(({ node }) => !ts.isTypeQueryNode(node.parent))
      .map(({ node }) => topLevelStatementOf(node));
  return ![...reachableFrom([topLevelStatementOf(declaration)], usersOf)].some(mustRun);
}

function topLevelStatementOf(node: ts.Node): ts.Node {
  return ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent)) ?? node;
}

function declaredNames(statement: ts.Node): ts.Node[] {
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.flatMap(({ name }) => namesIn(name));
  return (ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement)) && statement.name
    ? [statement.name]
    : [];
}

function mustRun(statement: ts.Node): boolean {
  return ts.isExpressionStatement(statement) || ts.isIterationStatement(statement, false);
}

function hasSideEffects(value: ts.Node): boolean {
  const isMarkedPure = (call: ts.Node): boolean =>
    /[@#]__PURE__/.test(call.getSourceFile().text.slice(call.pos, call.getStart()));
  const isImpure = (node: ts.Node): boolean =>
    ts.isCallExpression(node) && !isMarkedPure(node) && !/^(?:Symbol|Object)\b/.test(node.getText());
  return findInside(value, isImpure, (node) => !ts.isFunctionLikeDeclaration(node)) !== undefined;
}
