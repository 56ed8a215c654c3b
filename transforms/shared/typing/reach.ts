import * as ts from 'typescript/ast';
import { calleeNameOf, findInside, hasModifier, isFunctionValue, nodesIn } from '../../../src/analysis/ast/nodes.ts';
import type { Knowledge } from '../../../src/analysis/knowledge.ts';
import { groupBy } from '../../../src/model/maps.ts';
import { isCollectionNode } from './written.ts';

const TYPE_ASSERTION = /^(?:expectTypeOf|toEqualTypeOf|expectType)$/;

/** For each written type that shows in some roots' types, the root. */
export type Reach = ReadonlyMap<ts.Node, ts.Node>;

/** What the consumers of published packages can see. */
export function publishedTypes(knowledge: Knowledge): Reach {
  const { repository, sources, declarations } = knowledge;
  const modules = repository.packages.all.flatMap((owner) => repository.publicModulesOf(owner));
  const files = modules.flatMap((path) => sources.scopesOf(path)?.file ?? []);
  return reachOf(
    knowledge,
    files.flatMap((file) => declarations.exportedBy(file)),
  );
}

/** What shows in the types that only a framework's checker compares. */
export function templateTypes(knowledge: Knowledge): Reach {
  const handed = [...knowledge.handedToTemplates()];
  // `declare module 'vue'` gives every template more names.
  const augmentations = knowledge.sources
    .parsed()
    .flatMap(({ file }) =>
      file.statements.filter((node) => ts.isModuleDeclaration(node) && ts.isStringLiteral(node.name)),
    );
  return reachOf(knowledge, [...handed, ...(handed.length > 0 ? augmentations : []), ...knowledge.angular().classes]);
}

/** What is handed to a conditional type that tells mutable collections from others. */
export function conditionedTypes(knowledge: Knowledge): Reach {
  const nodes = knowledge.sources.parsed().flatMap(({ file }) => nodesIn(file));
  const direct = nodes.flatMap((node) => (ts.isConditionalTypeNode(node) && tellsApart(node) ? [node.checkType] : []));
  const generic = nodes.filter(ts.isTypeReferenceNode).filter(({ typeArguments }) => typeArguments);
  const filters = generic.filter(
    ({ typeName, typeArguments }) =>
      /^(?:Extract|Exclude)$/.test(typeName.getText()) && hasCollection(typeArguments?.[1]),
  );
  const uses = [...filters, ...usesOfAliases(knowledge, generic, tellsApart)];
  return reachOf(knowledge, [...direct, ...uses.flatMap(({ typeArguments = [] }) => [...typeArguments])]);
}

/** What a type test spells out in its own file, and compares exactly. Types from elsewhere are left to the compiler. */
export function testedTypes(knowledge: Knowledge): Reach {
  const tests = knowledge.sources.parsed().filter(({ file }) => knowledge.repository.isTest(file.fileName));
  const nodes = tests.flatMap(({ file }) => nodesIn(file));
  const generic = nodes.filter(ts.isTypeReferenceNode).filter(({ typeArguments }) => typeArguments);
  const calls = nodes.filter(ts.isCallExpression).filter((call) => TYPE_ASSERTION.test(calleeNameOf(call)));
  const roots = [
    ...[...usesOfAliases(knowledge, generic, comparesExactly), ...calls].flatMap(({ typeArguments = [] }) => [
      ...typeArguments,
    ]),
    ...calls.flatMap((call) => [...call.arguments]),
  ];
  const byFile = groupBy(roots, (root) => root.getSourceFile());
  return new Map([...byFile].flatMap(([file, own]) => [...reachOf(knowledge, own, file)]));
}

/** The references to aliases that have such a part. */
function usesOfAliases(
  { declarations }: Knowledge,
  references: readonly ts.TypeReferenceNode[],
  isPart: (node: ts.Node) => boolean,
): readonly ts.TypeReferenceNode[] {
  const groups = [
    ...groupBy(references, (node) => `${node.typeName.getText()} ${node.getSourceFile().fileName}`).values(),
  ];
  const named = declarations.of(
    groups.flatMap((group) => group[0]?.typeName ?? []),
    true,
  );
  const hasPart = (node: ts.Node): boolean => ts.isTypeAliasDeclaration(node) && findInside(node, isPart) !== undefined;
  return groups.flatMap((group, index) => (named[index]?.some(hasPart) ? group : []));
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

/** Follows names to their declarations. Where a type is inferred, all that the code names may show in it. */
function reachOf({ declarations }: Knowledge, roots: readonly ts.Node[], within?: ts.SourceFile): Reach {
  const reach = new Map<ts.Node, ts.Node>();
  let wave = roots.map((root) => ({ node: root, root }));
  while (wave.length > 0) {
    const names: typeof wave = [];
    const modules: typeof wave = [];
    for (const { node, root } of wave) {
      if (ts.isSourceFile(node)) {
        if (!reach.has(node)) modules.push(...declarations.exportedBy(node).map((found) => ({ node: found, root })));
        reach.set(node, root);
        continue;
      }
      for (const inner of nodesIn(node, (found) => !reach.has(found) && (found === node || shows(found)))) {
        reach.set(inner, root);
        if (ts.isMemberName(inner) || isWholeModule(inner)) names.push({ node: inner, root });
      }
    }
    const found = declarations.of(names.map(({ node }) => node));
    wave = [
      ...modules,
      ...names.flatMap(({ root }, index) =>
        (found[index] ?? [])
          .filter((node) => !within || node.getSourceFile() === within)
          .flatMap(withItsSource)
          .map((node) => ({ node, root })),
      ),
    ];
  }
  return reach;
}

/** The path in `typeof import('./a')`. */
function isWholeModule(node: ts.Node): boolean {
  const type = ts.isStringLiteral(node) ? node.parent.parent : undefined;
  return type !== undefined && ts.isImportTypeNode(type) && !type.qualifier;
}

/** A name in a pattern, in a loop's head or of a callback takes its type from code outside its declaration. */
function withItsSource(declaration: ts.Node): readonly ts.Node[] {
  if (ts.isBindingElement(declaration)) return [declaration, ...withItsSource(declaration.parent.parent)];
  if (!ts.isVariableOrParameterDeclaration(declaration) || declaration.type) return [declaration];
  const outer = declaration.parent.parent;
  return ts.isForOfStatement(outer) || ts.isCallExpression(outer) ? [declaration, outer.expression] : [declaration];
}

function shows(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isClassStaticBlockDeclaration(node)) return false;
  if (ts.isClassLikeDeclaration(parent) && !ts.isConstructorDeclaration(node) && ts.canHaveModifiers(node)) {
    const name = ts.isPropertyDeclaration(node) || ts.isMethodDeclaration(node) ? node.name : undefined;
    return !hasModifier(node, ts.ModifierFlags.Private) && !(name && ts.isPrivateIdentifier(name));
  }
  if (ts.isFunctionLikeDeclaration(parent) && parent.body === node)
    return !parent.type && !ts.isConstructorDeclaration(parent) && !ts.isSetAccessorDeclaration(parent);
  const isInitialized = ts.isVariableOrParameterDeclaration(parent) || ts.isPropertyDeclaration(parent);
  return !(isInitialized && parent.initializer === node && parent.type);
}

/** A parameter that consumers can only pass a value to: of a function that none of them overrides, and that does not hand it back. */
export function onlyLetsCallersPassMore({ types }: Knowledge, node: ts.Node): boolean {
  const parameter = ts.findAncestor(node, ts.isParameterDeclaration);
  const owner = parameter?.parent;
  if (!parameter || !owner || parameter.modifiers) return false;
  if (ts.isConstructorDeclaration(owner)) return true;
  const isPlain = ts.isFunctionDeclaration(owner) || (isFunctionValue(owner) && ts.isVariableDeclaration(owner.parent));
  if (!isPlain) return false;
  return (
    owner.type !== undefined ||
    types
      .at(owner)
      .getCallSignatures()
      .every((signature) => types.isPrimitive(signature.getReturnType()))
  );
}
