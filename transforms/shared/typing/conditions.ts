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
    ...handedInside(nodes, tellsApart),
  ]);
}

/** What a type compares exactly. A test counts for its own file, and leaves types from elsewhere to the compiler. */
export function testedTypes(knowledge: Knowledge): Reach {
  const files = knowledge.sources.parsed().map(({ file }) => file);
  const isTest = ({ fileName }: ts.SourceFile): boolean => knowledge.repository.isTest(fileName);
  const nodes = files.filter(isTest).flatMap((file) => nodesIn(file));
  const calls = nodes.filter(ts.isCallExpression).filter((call) => TYPE_ASSERTION.test(calleeNameOf(call)));
  const roots = [
    ...[...usesOfTypesWith(knowledge, nodes.filter(isGenericReference), comparesExactly), ...calls].flatMap(
      argumentsOf,
    ),
    ...calls.flatMap((call) => [...call.arguments]),
  ];
  const byFile = groupBy(roots, (root) => root.getSourceFile());
  const others = files.filter((file) => !isTest(file));
  const code = others.some(({ text }) => text.includes('>() =>')) ? others.flatMap((file) => nodesIn(file)) : [];
  return new Map([
    ...[...byFile].flatMap(([file, own]) => [...reachOf(knowledge, own, file)]),
    ...reachOf(knowledge, handedInside(code, comparesExactly)),
  ]);
}

/**
 * What goes to the repository's generic types, classes and functions that hold such a condition in a member or a mapped
 * type, directly or through one another. There, a call's result prints the same whichever way the condition goes.
 */
function handedInside(nodes: readonly ts.Node[], isCondition: Test): readonly ts.Node[] {
  const generics = nodes
    .filter(
      (node) =>
        ts.isTypeParameterDeclaration(node) && !ts.isInferTypeNode(node.parent) && !ts.isMappedTypeNode(node.parent),
    )
    .map(({ parent }) => parent);
  const [telling, hiding] = [new Set<string>(), new Set<string>()];
  const names = (known: ReadonlySet<string>, node: ts.Node): boolean =>
    isGenericReference(node) && known.has(node.typeName.getText());
  const tells: Test = (node) => isCondition(node) || names(telling, node);
  const hides: Test = (node) =>
    names(hiding, node) ||
    ((ts.isMappedTypeNode(node) || ts.isPropertySignatureDeclaration(node) || ts.isPropertyDeclaration(node)) &&
      has(node, tells));
  for (let known = -1; known < telling.size + hiding.size;) {
    known = telling.size + hiding.size;
    for (const generic of new Set(generics)) {
      const name = nameOf(generic);
      if (name === undefined || !has(generic, tells)) continue;
      telling.add(name);
      if (has(generic, hides)) hiding.add(name);
    }
  }
  if (hiding.size === 0) return [];
  return nodes.flatMap((node) => {
    if (isGenericReference(node)) return names(hiding, node) ? argumentsOf(node) : [];
    if (ts.isExpressionWithTypeArguments(node)) return hiding.has(node.expression.getText()) ? argumentsOf(node) : [];
    return ts.isCallOrNewExpression(node) && hiding.has(calleeNameOf(node))
      ? [...argumentsOf(node), ...(node.arguments ?? [])]
      : [];
  });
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
