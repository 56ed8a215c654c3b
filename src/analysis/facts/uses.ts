import * as ts from 'typescript/ast';
import { declaredNameOf, literalName } from '../ast/nodes.ts';
import type { Knowledge } from '../knowledge.ts';

/** Where a declaration is named, in any file. A class member is found by the flow, since its receiver can be anything. */
export function usesOf({ edge, flow }: Knowledge, declaration: ts.Node): readonly ts.Node[] {
  if (!ts.isClassLikeDeclaration(declaration.parent)) return edge.links.usesOf(declaration);
  const name = declaredNameOf(declaration);
  const key = name && literalName(name);
  const owner = flow().classes.get(declaration.parent);
  const isOurs = (object: object): boolean => object === owner?.object || object === owner?.instance;
  const accesses = key === undefined ? [] : (flow().accesses.get(key) ?? []);
  return accesses.filter(({ base }) => base.objects.some(isOurs)).map(({ node }) => node);
}
