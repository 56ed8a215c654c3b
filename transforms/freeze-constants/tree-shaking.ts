import * as ts from 'typescript/ast';
import { namesIn } from '../../src/analysis/ast/nodes.ts';
import { findInside } from '../../src/analysis/ast/walk.ts';
import type { FileScopes } from '../../src/analysis/scopes/bindings.ts';
import { isEsModule } from '../../src/analysis/scopes/strictness.ts';
import { append, lazy, reachableFrom } from '../../src/model/maps.ts';

/** Says whether a bundler could drop a declaration: its value has no side effects, and no statement that must run uses it. */
export function treeShakingIn(scopes: FileScopes): (declaration: ts.Node, value: ts.Node) => boolean {
  const kept = lazy(() => (isEsModule(scopes.file) ? statementsNeededToLoad(scopes) : new Set(scopes.file.statements)));
  return (declaration, value) => !kept().has(topLevelStatementOf(declaration)) && !hasSideEffects(value);
}

function statementsNeededToLoad({ file, bindingOf }: FileScopes): ReadonlySet<ts.Node> {
  const usedBy = new Map<ts.Node, ts.Node[]>();
  for (const statement of file.statements) {
    const uses = declaredNames(statement).flatMap((name) => bindingOf.get(name)?.references ?? []);
    for (const { node } of uses)
      if (!ts.isTypeQueryNode(node.parent)) append(usedBy, topLevelStatementOf(node), statement);
  }
  return reachableFrom<ts.Node>(file.statements.filter(mustRun), (statement) => usedBy.get(statement) ?? []);
}

function topLevelStatementOf(node: ts.Node): ts.Node {
  return ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent)) ?? node;
}

function declaredNames(statement: ts.Node): readonly ts.Node[] {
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
