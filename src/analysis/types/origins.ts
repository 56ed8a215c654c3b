import * as ts from 'typescript/ast';
import { hasModifier, nodesIn } from '../ast/nodes.ts';
import type { Declarations } from './declarations.ts';

/**
 * The nodes that may show in the roots' types, nearest first, each with its root. It follows names to their
 * declarations. Where a type is inferred, all that the code names may show in it.
 */
export function* typeOrigins(
  declarations: Declarations,
  roots: readonly ts.Node[],
  within?: ts.SourceFile,
): Generator<readonly [ts.Node, ts.Node]> {
  const seen = new Set<ts.Node>();
  let wave = roots.map((root) => ({ node: root, root }));
  while (wave.length > 0) {
    const names: typeof wave = [];
    const modules: typeof wave = [];
    for (const { node, root } of wave) {
      if (seen.has(node)) continue;
      const isModule = ts.isSourceFile(node);
      if (isModule) modules.push(...declarations.exportedBy(node).map((found) => ({ node: found, root })));
      const isNew = (found: ts.Node): boolean => !seen.has(found) && (found === node || shows(found));
      for (const inner of isModule ? [node] : nodesIn(node, isNew)) {
        seen.add(inner);
        yield [inner, root];
        if (ts.isMemberName(inner) || isWholeModule(inner)) names.push({ node: inner, root });
      }
    }
    const found = declarations.of(names.map(({ node }) => node));
    wave = [
      ...modules,
      ...names.flatMap(({ node: name, root }, index) =>
        (found[index] ?? [])
          .filter((node) => !isNamespace(node) || !onlyQualifies(name))
          .filter((node) => !within || node.getSourceFile() === within)
          .flatMap(withItsSource)
          .map((node) => ({ node, root })),
      ),
    ];
  }
}

/** The innermost statement, member or declaration around an offset. */
export function statementAt(parent: ts.Node, offset: number): ts.Node | undefined {
  const child = parent.forEachChild((node) => (node.pos <= offset && offset < node.end ? node : undefined));
  return (
    child && (statementAt(child, offset) ?? (ts.isStatement(child) || ts.isClassElement(child) ? child : undefined))
  );
}

function isNamespace(node: ts.Node): boolean {
  return ts.isSourceFile(node) || ts.isModuleDeclaration(node);
}

/** `A` and `B` in `A.B.C`, where `C` is followed on its own. */
function onlyQualifies(name: ts.Node): boolean {
  const { parent } = name;
  if (ts.isQualifiedName(parent)) return parent.left === name || onlyQualifies(parent);
  return ts.isPropertyAccessExpression(parent) && (parent.expression === name || onlyQualifies(parent));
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
