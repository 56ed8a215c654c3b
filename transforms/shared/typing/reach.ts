import * as ts from 'typescript/ast';
import { hasModifier, isFunctionValue, nodesIn } from '../../../src/analysis/ast/nodes.ts';
import type { Knowledge } from '../../../src/analysis/knowledge.ts';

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

/** Follows names to their declarations. Where a type is inferred, all that the code names may show in it. */
export function reachOf({ declarations }: Knowledge, roots: readonly ts.Node[], within?: ts.SourceFile): Reach {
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
