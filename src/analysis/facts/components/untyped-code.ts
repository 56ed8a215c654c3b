import * as ts from 'typescript/ast';
import { isParameterProperty } from '../../ast/class-syntax.ts';
import { alternativesOf, calleeNameOf, literalName } from '../../ast/nodes.ts';
import { nodesIn } from '../../ast/walk.ts';
import { isInTemplate, isPartlyTyped } from '../../edge/components.ts';
import type { Edge } from '../../edge/edge.ts';
import type { FileScopes } from '../../scopes/bindings.ts';
import type { Types } from '../../types/types.ts';

/** The name may be a ref, a store or a reactive declaration, whose type is not seen. */
export function assignedToNames({ bindings, free }: FileScopes): readonly ts.Node[] {
  const references = [
    ...bindings.flatMap((binding) => binding.references).filter(({ node }) => isInTemplate(node)),
    ...[...free.values()].flat(),
  ];
  return references.flatMap(({ write }) => (write && ts.isBinaryExpression(write) ? write.right : []));
}

/** Props and stores have no type here, and swallow the type of what they meet: `rows ?? NO_ROWS`, `user.tags = TAGS`. */
export function joinedWithAny(types: Types, files: readonly FileScopes[]): readonly ts.Node[] {
  const meetings = files
    .flatMap(({ file }) => nodesIn(file))
    .flatMap((node): readonly (readonly [judged: ts.Node, values: readonly ts.Node[]])[] => {
      if (ts.isBinaryExpression(node) && ts.isAssignmentOperator(node.operatorToken.kind))
        return [[node.left, [node.right]]];
      if (!isPartlyTyped(node)) return [];
      if (ts.isCallExpression(node)) return calleeNameOf(node).startsWith('$$') ? [] : [[node, node.arguments]];
      if (ts.isElementAccessExpression(node)) return [[node, [node.expression]]];
      if (ts.isArrayLiteralExpression(node)) return [[node, node.elements]];
      const alternatives = ts.isBinaryExpression(node) || ts.isConditionalExpression(node) ? alternativesOf(node) : [];
      return alternatives.length > 1 ? [[node, alternatives]] : [];
    });
  types.order(meetings.map(([judged]) => judged));
  return meetings.flatMap(([judged, values]) => (types.showsAny(types.at(judged)) ? values : []));
}

/** A template's conditions narrow nothing here, so a member of a subtype is only known by its name. */
export function membersBehindGuards(
  { sources }: Edge,
  types: Types,
  components: readonly FileScopes[],
): readonly ts.Node[] {
  const reads = components.flatMap(({ file }) => nodesIn(file, isInTemplate)).filter(ts.isPropertyAccessExpression);
  types.order(reads.flatMap((read) => [read, read.expression]));
  const unresolved = reads.filter((read) => types.at(read).isErrorType() && !types.isAny(types.at(read.expression)));
  const names = new Set(unresolved.map(({ name }) => name.text));
  const isMember = (node: ts.Node): boolean => {
    const name =
      ts.isTypeElement(node) || ts.isClassElement(node) || ts.isParameterDeclaration(node)
        ? ts.getNameOfDeclaration(node)
        : undefined;
    const isPlainParameter = ts.isParameterDeclaration(node) && !isParameterProperty(node);
    return name !== undefined && !isPlainParameter && names.has(literalName(name) ?? '');
  };
  return names.size > 0 ? sources.parsed().flatMap(({ file }) => nodesIn(file).filter(isMember)) : [];
}
