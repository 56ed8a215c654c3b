import * as ts from 'typescript/ast';
import { type Field, isStatic } from '../../src/analysis/ast/class-syntax.ts';
import { literalName, obstacle } from '../../src/analysis/ast/nodes.ts';
import { nodesIn } from '../../src/analysis/ast/walk.ts';
import type { Member } from '../../src/analysis/facts/members.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import { itemsOf } from '../../src/model/few.ts';
import { getOrCreate, groupBy } from '../../src/model/maps.ts';
import type { Obstacle } from '../../src/model/sites.ts';

const patterns = new WeakMap<Knowledge, ReadonlyMap<string | undefined, readonly ts.PropertySignatureDeclaration[]>>();

/** A private field is no part of its class's shape. A spread, an overload or a condition loses it without an error. */
export function shapeObstacles(knowledge: Knowledge, field: Field, { key, holders }: Member): readonly Obstacle[] {
  const listed = holders.flatMap(({ views }) => views.own?.get(undefined) ?? views.inherited?.get(undefined) ?? []);
  const lister = listed.flatMap(({ copies }) => itemsOf(copies)).find(({ node }) => node)?.node;
  const spread = holders.map((holder) => knowledge.scans().get(holder)?.[0]).find(Boolean);
  const [pattern] = isStatic(field)
    ? []
    : (getOrCreate(patterns, knowledge, () => findPatterns(knowledge)).get(key) ?? []);
  const taker = spread ?? lister;
  return [
    ...(taker ? [obstacle('possibly-accessed', taker, 'Its properties are listed here.')] : []),
    ...(pattern ? [obstacle('structural-member', pattern)] : []),
  ];
}

/** The members that conditional types and overloads ask for, by name. */
function findPatterns({
  sources,
}: Knowledge): ReadonlyMap<string | undefined, readonly ts.PropertySignatureDeclaration[]> {
  const asked = (node: ts.Node): readonly ts.Node[] => {
    if (ts.isConditionalTypeNode(node)) return [node.extendsType];
    const isOverload = (ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node)) && !node.body;
    return isOverload ? [...node.parameters] : [];
  };
  const members = sources
    .parsed()
    .flatMap(({ file }) => nodesIn(file).flatMap(asked))
    .flatMap((root) => nodesIn(root).filter(ts.isPropertySignatureDeclaration));
  return groupBy(members, ({ name }) => literalName(name));
}
