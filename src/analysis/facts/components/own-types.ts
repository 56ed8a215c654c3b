import * as ts from 'typescript/ast';
import { groupBy, reachableFrom } from '../../../model/maps.ts';
import { returnedValues } from '../../ast/nodes.ts';
import { nodesIn } from '../../ast/walk.ts';
import { isComponentName } from '../../edge/components.ts';
import type { Edge } from '../../edge/edge.ts';

/**
 * Each `typeof Child` or `new Child()` of a component, and each mention of a type that is made from one. They are `any`
 * to our compiler and not to the framework's checker. Types are followed by name.
 */
export function typesOfComponents({ sources, links }: Edge): ReadonlySet<ts.Node> {
  const files = sources.parsed();
  const queries = files
    .flatMap(({ bindings }) => bindings.filter(({ kind }) => kind === 'import'))
    .flatMap(({ references }) => references.map(({ node }) => node))
    .filter((node) => (isTypeName(node) || ts.isNewExpression(node.parent)) && isComponentName(links, node));
  const typeNames =
    queries.length > 0 ? files.flatMap(({ file }) => nodesIn(file).filter(ts.isIdentifier).filter(isTypeName)) : [];
  const mentions = groupBy(typeNames, ({ text }) => text);
  return reachableFrom<ts.Node>(
    queries,
    (node) => mentions.get(ts.findAncestor(node, isNamedType)?.name.getText() ?? '') ?? [],
  );
}

/** The values that a written type around this node is held against. */
export function valuesTypedBy(node: ts.Node): readonly ts.Node[] {
  const holder = ts.findAncestor(node.parent, (found) => !ts.isTypeNode(found) && !ts.isTypeElement(found));
  if (!holder) return [];
  if (ts.isVariableOrParameterDeclaration(holder) || ts.isPropertyDeclaration(holder))
    return holder.initializer ? [holder.initializer] : [];
  if (ts.isSatisfiesExpression(holder) || ts.isAssertionExpression(holder)) return [holder.expression];
  if (ts.isCallOrNewExpression(holder)) return holder.arguments ?? [];
  return ts.isFunctionLikeDeclaration(holder) ? returnedValues(holder) : [];
}

function isTypeName({ parent }: ts.Node): boolean {
  return ts.isTypeReferenceNode(parent) || ts.isTypeQueryNode(parent) || ts.isExpressionWithTypeArguments(parent);
}

function isNamedType(
  node: ts.Node,
): node is ts.TypeAliasDeclaration | ts.InterfaceDeclaration | ts.VariableDeclaration {
  return ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node) || ts.isVariableDeclaration(node);
}
