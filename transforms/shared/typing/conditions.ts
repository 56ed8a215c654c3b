import * as ts from 'typescript/ast';
import { calleeNameOf, declaredNameOf, findInside, nodesIn } from '../../../src/analysis/ast/nodes.ts';
import type { Knowledge } from '../../../src/analysis/knowledge.ts';
import { groupBy } from '../../../src/model/maps.ts';
import { type Reach, reachOf } from './reach.ts';
import { isCollectionNode } from './written.ts';

const TYPE_ASSERTION = /^(?:expectTypeOf|toEqualTypeOf|expectType)$/;

type Test = (node: ts.Node) => boolean;

/** What is handed to a conditional type that tells mutable collections from others. */
export function conditionedTypes(knowledge: Knowledge): Reach {
  const nodes = knowledge.sources.parsed().flatMap(({ file }) => nodesIn(file));
  const direct = nodes.flatMap((node) => (ts.isConditionalTypeNode(node) && tellsApart(node) ? [node.checkType] : []));
  const generic = nodes.filter(isGenericReference);
  const filters = generic.filter(
    ({ typeName, typeArguments }) =>
      /^(?:Extract|Exclude)$/.test(typeName.getText()) && hasCollection(typeArguments?.[1]),
  );
  // `Parameters` and its kin infer nothing from a read-only list of arguments.
  const argumentLists = nodes.flatMap((node) =>
    ts.isParameterDeclaration(node) && node.dotDotDotToken && node.type && isPlainReference(node.type)
      ? [node.type]
      : [],
  );
  const uses = [...filters, ...usesOfTypesWith(knowledge, generic, tellsApart)];
  return reachOf(knowledge, [
    ...direct,
    ...argumentLists,
    ...uses.flatMap(argumentsOf),
    ...handedTo(genericsWith(nodes, tellsApart).hiding, nodes),
  ]);
}

/** What a type compares exactly. A test counts for its own file, and leaves types from elsewhere to the compiler. */
export function testedTypes(knowledge: Knowledge): Reach {
  const files = knowledge.sources.parsed().map(({ file }) => file);
  const isTest = (node: ts.Node): boolean => knowledge.repository.isTest(node.getSourceFile().fileName);
  const walked = files.map((file) => ({ file, own: nodesIn(file) }));
  const all = walked.flatMap(({ own }) => own);
  const { telling, hiding } = genericsWith(all, comparesExactly);
  const nodes = walked.flatMap(({ file, own }) => (isTest(file) ? own : []));
  const calls = nodes.filter(ts.isCallExpression).filter((call) => TYPE_ASSERTION.test(calleeNameOf(call)));
  const aliased = usesOfTypesWith(knowledge, nodes.filter(isGenericReference), comparesExactly);
  const roots = [
    ...[...aliased, ...calls].flatMap(argumentsOf),
    ...calls.flatMap((call) => [...call.arguments]),
    ...handedTo(telling, nodes),
  ];
  const byFile = groupBy(roots, (root) => root.getSourceFile());
  return new Map([
    ...[...byFile].flatMap(([file, own]) => [...reachOf(knowledge, own, file)]),
    ...reachOf(
      knowledge,
      handedTo(hiding, all).filter((root) => !isTest(root)),
    ),
  ]);
}

/**
 * The names of the repository's generic types, classes and functions that hold such a condition, directly or through one
 * another. The `hiding` ones hold it in a member or a mapped type, where a result prints the same whichever way it goes.
 */
function genericsWith(
  nodes: readonly ts.Node[],
  isCondition: Test,
): Readonly<Record<'telling' | 'hiding', ReadonlySet<string>>> {
  const generics = new Set(
    nodes
      .filter(ts.isTypeParameterDeclaration)
      .map(({ parent }) => parent)
      .filter((parent) => !ts.isInferTypeNode(parent) && !ts.isMappedTypeNode(parent)),
  );
  const [telling, hiding] = [new Set<string>(), new Set<string>()];
  const tells: Test = (node) => isCondition(node) || refersTo(telling, node);
  const hides: Test = (node) =>
    refersTo(hiding, node) ||
    ((ts.isMappedTypeNode(node) || ts.isPropertySignatureDeclaration(node) || ts.isPropertyDeclaration(node)) &&
      has(node, tells));
  for (let known = nodes.some(isCondition) ? -1 : 0; known < telling.size + hiding.size;) {
    known = telling.size + hiding.size;
    for (const generic of generics) {
      const name = nameOf(generic);
      if (name === undefined || hiding.has(name) || !has(generic, tells)) continue;
      telling.add(name);
      if (has(generic, hides)) hiding.add(name);
    }
  }
  return { telling, hiding };
}

/** The types and values that are given to anything of these names. */
function handedTo(names: ReadonlySet<string>, nodes: readonly ts.Node[]): readonly ts.Node[] {
  if (names.size === 0) return [];
  return nodes.flatMap((node) => {
    if (isGenericReference(node)) return refersTo(names, node) ? argumentsOf(node) : [];
    if (ts.isExpressionWithTypeArguments(node)) return names.has(node.expression.getText()) ? argumentsOf(node) : [];
    return ts.isCallOrNewExpression(node) && names.has(calleeNameOf(node))
      ? [...argumentsOf(node), ...(node.arguments ?? [])]
      : [];
  });
}

function refersTo(names: ReadonlySet<string>, node: ts.Node): boolean {
  const name = isGenericReference(node) ? node.typeName : undefined;
  return name !== undefined && names.has((ts.isQualifiedName(name) ? name.right : name).text);
}

function nameOf(generic: ts.Node): string | undefined {
  const isType =
    ts.isTypeAliasDeclaration(generic) ||
    ts.isInterfaceDeclaration(generic) ||
    ts.isMethodSignatureDeclaration(generic);
  return (isType ? generic.name : (declaredNameOf(generic) ?? declaredNameOf(generic.parent)))?.getText();
}

/** In its types, and not in its code. */
function has(declaration: ts.Node, test: Test): boolean {
  return findInside(declaration, test, (node) => !ts.isBlock(node)) !== undefined;
}

/** The references to aliases, a dependency's too, that have such a part. */
function usesOfTypesWith(
  { declarations }: Knowledge,
  references: readonly ts.TypeReferenceNode[],
  isPart: Test,
): readonly ts.TypeReferenceNode[] {
  const groups = [
    ...groupBy(references, (node) => `${node.typeName.getText()} ${node.getSourceFile().fileName}`).values(),
  ];
  const named = declarations.of(
    groups.flatMap((group) => group[0]?.typeName ?? []),
    true,
  );
  const hasPart: Test = (node) => ts.isTypeAliasDeclaration(node) && has(node, isPart);
  return groups.flatMap((group, index) => (named[index]?.some(hasPart) ? group : []));
}

function isGenericReference(node: ts.Node): node is ts.TypeReferenceNode {
  return ts.isTypeReferenceNode(node) && node.typeArguments !== undefined;
}

function isPlainReference(node: ts.Node): boolean {
  return ts.isTypeReferenceNode(node) && !node.typeArguments;
}

function argumentsOf({
  typeArguments = [],
}: {
  readonly typeArguments?: Iterable<ts.Node> | undefined;
}): readonly ts.Node[] {
  return [...typeArguments];
}

/** `<T>() => T extends X ? 1 : 2`, the one way to tell a read-only member from another. */
function comparesExactly(node: ts.Node): boolean {
  return (
    ts.isConditionalTypeNode(node) && ts.isFunctionTypeNode(node.parent) && node.parent.typeParameters !== undefined
  );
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
