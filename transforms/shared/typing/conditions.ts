import * as ts from 'typescript/ast';
import { calleeNameOf } from '../../../src/analysis/ast/nodes.ts';
import { findInside, nodesIn } from '../../../src/analysis/ast/walk.ts';
import type { Knowledge } from '../../../src/analysis/knowledge.ts';
import { descentTo } from '../../../src/analysis/types/origins.ts';
import { groupBy } from '../../../src/model/maps.ts';
import { Generics, type Operand, isGenericReference, lastNameOf } from './generics.ts';
import { type Reach, reachOf } from './reach.ts';
import { isCollectionNode } from './written.ts';

const TYPE_ASSERTION = /^(?:expectTypeOf|toEqualTypeOf|expectType)$/;

type Test = (node: ts.Node) => boolean;

/** Finds the types for which a mark could make a conditional type come out otherwise. */
export class Conditions {
  readonly #knowledge: Knowledge;
  readonly #nodes: readonly ts.Node[];
  readonly #generics: Generics;

  constructor(knowledge: Knowledge) {
    this.#knowledge = knowledge;
    this.#nodes = knowledge.sources.parsed().flatMap(({ file }) => nodesIn(file).filter(mayConcernConditions));
    this.#generics = new Generics(knowledge, this.#nodes);
  }

  /** What is handed to a conditional type that tells mutable collections from others. */
  toldApart(): Reach {
    const direct = this.#nodes
      .filter(ts.isConditionalTypeNode)
      .filter(tellsApart)
      .map((taker) => ({ node: taker.checkType, taker, isHidden: false, levels: membersDeepIn(taker.extendsType) }));
    const filters = this.#nodes
      .filter(isGenericReference)
      .filter((node) => /^(?:Extract|Exclude)$/.test(lastNameOf(node).getText()))
      .filter(({ typeArguments }) => hasCollection(typeArguments?.[1]));
    // `Parameters` and its kin infer nothing from a read-only list of arguments.
    const argumentLists = this.#nodes.flatMap((node) =>
      ts.isParameterDeclaration(node) && node.type && isPlainReference(node.type) ? { node: node.type, levels: 0 } : [],
    );
    const operands = this.#generics.behind([
      ...direct,
      ...filters.flatMap(typeArgumentsOf),
      ...this.#givenToDependencies(tellsApart),
    ]);
    return reachOf(this.#knowledge, [...argumentLists, ...operands]);
  }

  /** What a type compares exactly. A test counts for its own file, and leaves types from elsewhere to the compiler. */
  comparedExactly(): Reach {
    const testAround = (node: ts.Node): ts.SourceFile | undefined =>
      this.#knowledge.repository.isTest(node.getSourceFile().fileName) ? node.getSourceFile() : undefined;
    const direct = this.#nodes
      .filter(ts.isConditionalTypeNode)
      .filter(comparesExactly)
      .map((taker) => ({ node: taker.extendsType, taker, isHidden: true, levels: Infinity }));
    const asserted = this.#nodes
      .filter(ts.isCallExpression)
      .filter((call) => TYPE_ASSERTION.test(calleeNameOf(call)) && testAround(call))
      .flatMap((call) => [...(call.typeArguments ?? []), ...call.arguments]);
    const operands = this.#generics.behind([...direct, ...this.#givenToDependencies(comparesExactly)]);
    const byTest = groupBy([...operands.map(({ node }) => node), ...asserted], testAround);
    return new Map(
      [...byTest].flatMap(([test, roots]) => [...reachOf(this.#knowledge, roots, (file) => !test || file === test)]),
    );
  }

  /** The arguments of the aliases in declaration files that have such a part. */
  #givenToDependencies(isPart: Test): readonly Operand[] {
    const { declarations, sources } = this.#knowledge;
    const references = this.#nodes.filter(ts.isTypeReferenceNode);
    const groups = [
      ...groupBy(references, (node) => `${node.typeName.getText()} ${node.getSourceFile().fileName}`).values(),
    ];
    const named = declarations.of(
      groups.flatMap((group) => group[0]?.typeName ?? []),
      true,
    );
    const hasPart: Test = (node) =>
      ts.isTypeAliasDeclaration(node) && !sources.scopesAt(node) && findInside(node, isPart) !== undefined;
    return groups.flatMap((group, index) => (named[index]?.some(hasPart) ? group.flatMap(typeArgumentsOf) : []));
  }
}

function mayConcernConditions(node: ts.Node): boolean {
  return (
    ts.isCallOrNewExpression(node) ||
    ts.isConditionalTypeNode(node) ||
    isGenericReference(node) ||
    (ts.isParameterDeclaration(node) && node.dotDotDotToken !== undefined)
  );
}

function typeArgumentsOf(taker: ts.TypeReferenceNode | ts.ExpressionWithTypeArguments): readonly Operand[] {
  return taker.typeArguments?.map((node) => ({ node, taker, isHidden: false, levels: Infinity })) ?? [];
}

/** A pattern without members sees only the top of a type. */
function membersDeepIn(pattern: ts.Node): number {
  return findInside(pattern, (node) => ts.isTypeElement(node) || descentTo(node) > 0) ? Infinity : 0;
}

function isPlainReference(node: ts.Node): boolean {
  return ts.isTypeReferenceNode(node) && !node.typeArguments;
}

/** `<T>() => T extends X ? 1 : 2`, the one way to tell a read-only member from another. */
function comparesExactly(node: ts.Node): boolean {
  const { parent } = node;
  const isProbe = ts.isConditionalTypeNode(node) && ts.isFunctionTypeNode(parent) && parent.parameters.length === 0;
  return isProbe && parent.typeParameters?.some(({ name }) => name.text === node.checkType.getText()) === true;
}

function tellsApart(node: ts.Node): boolean {
  if (!ts.isConditionalTypeNode(node)) return false;
  const isRest = ({ parent }: ts.Node): boolean =>
    ts.isParameterDeclaration(parent) && parent.dotDotDotToken !== undefined;
  // `[T] extends [U]` only keeps a union whole.
  const root =
    ts.isTupleTypeNode(node.checkType) && ts.isTupleTypeNode(node.extendsType)
      ? node.extendsType.elements[0]
      : node.extendsType;
  return (
    root !== undefined &&
    findInside(root, (inner) => isCollectionNode(inner) && !isRest(inner) && !ts.isTypeOperatorNode(inner.parent)) !==
      undefined
  );
}

function hasCollection(type: ts.Node | undefined): boolean {
  return type !== undefined && findInside(type, isCollectionNode) !== undefined;
}
