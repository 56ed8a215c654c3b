import * as ts from 'typescript/ast';
import { isTypeScript } from '../../project/files/file-kinds.ts';
import { assignedField, fieldsOf, isPrivate } from '../ast/class-syntax.ts';
import { hasModifier, literalName, returnedValues } from '../ast/nodes.ts';
import { childrenOf, nodesIn } from '../ast/walk.ts';
import type { Declarations } from './declarations.ts';

export interface Root {
  readonly node: ts.Node;
  /** How many members deep its type matters. */
  readonly levels: number;
}

type Read = ts.PropertyAccessExpression | ts.BindingElement;

/** Past this, a count of levels comes from recursion. */
const MOST_LEVELS = 4;

/**
 * The nodes that may show in the roots' types, nearest first, each with its root. It follows names to their
 * declarations. Where a type is inferred, all that the code names may show in it, except for the rest of an object that
 * one member is read from.
 */
export function* typeOrigins(
  declarations: Declarations,
  roots: readonly Root[],
  isWithin: (file: ts.SourceFile) => boolean = () => true,
): Generator<readonly [ts.Node, ts.Node]> {
  const seen = new Map<ts.Node, number>();
  let wave = roots.map(({ node, levels }) => ({ node, levels, root: node }));
  while (wave.length > 0) {
    const names: typeof wave = [];
    const modules: typeof wave = [];
    const reads: { readonly read: Read; readonly root: ts.Node }[] = [];
    const pending = wave.toReversed();
    for (let step = pending.pop(); step; step = pending.pop()) {
      const { node, levels, root } = step;
      const known = seen.get(node);
      if ((known ?? -1) >= levels) continue;
      seen.set(node, levels);
      if (known === undefined) yield [node, root];
      if (isTakenByName(node)) reads.push({ read: node, root });
      if (ts.isPropertyAccessExpression(node)) continue;
      if (ts.isMemberName(node) || isWholeModule(node)) names.push(step);
      else if (ts.isSourceFile(node))
        modules.push(...declarations.exportedBy(node).map((found) => ({ node: found, levels, root })));
      else {
        for (const child of [...childrenOf(node).filter(shows), ...fieldAssignmentsIn(node)].toReversed())
          pending.push({ node: child, levels: deepened(levels, descentTo(child)), root });
      }
    }
    const found = declarations.of(names.map(({ node }) => node));
    const members = declarations.settling(reads.map(({ read }) => read));
    wave = [
      ...modules,
      ...reads.flatMap(({ read, root }, index) =>
        (members[index] ? [members[index]] : sourcesOf(read))
          .filter((node) => isWithin(node.getSourceFile()))
          .map((node) => ({ node, levels: Infinity, root })),
      ),
      ...names.flatMap(({ node: name, levels, root }, index) =>
        (found[index] ?? [])
          .filter((node) => (!isNamespace(node) || !onlyQualifies(name)) && isWithin(node.getSourceFile()))
          .flatMap(withItsSource)
          .map((node) => ({ node, levels: isTakenFromCode(node) ? Infinity : levels, root })),
      ),
    ];
  }
}

export function deepened(levels: number, more: number): number {
  return levels + more > MOST_LEVELS ? Infinity : levels + more;
}

/** How many more of a node's levels matter than of its parent's. Code, and types that compute, can pick any part. */
export function descentTo(node: ts.Node): number {
  const { parent } = node;
  if (ts.isTypeElement(node) || ts.isClassElement(node)) return -1;
  if (ts.isIndexedAccessTypeNode(parent)) return 1;
  if (ts.isTypeReferenceNode(parent))
    return Number(parent.typeName !== node && !/^(?:Readonly)?(?:Array|Map|Set)$/.test(parent.typeName.getText()));
  const computes = ts.isCallOrNewExpression(node) || ts.isAccessExpression(node) || ts.isTypeQueryNode(node);
  return computes || (ts.isConditionalTypeNode(parent) && parent.checkType === node) ? Infinity : 0;
}

/** The innermost statement, member or declaration around an offset. */
export function statementAt(parent: ts.Node, offset: number): ts.Node | undefined {
  const child = parent.forEachChild((node) => (node.pos <= offset && offset < node.end ? node : undefined));
  return (
    child && (statementAt(child, offset) ?? (ts.isStatement(child) || ts.isClassElement(child) ? child : undefined))
  );
}

function isTakenByName(node: ts.Node): node is Read {
  return ts.isBindingElement(node)
    ? ts.isObjectBindingPattern(node.parent) && !node.dotDotDotToken
    : ts.isPropertyAccessExpression(node);
}

function sourcesOf(read: Read): readonly ts.Node[] {
  return ts.isBindingElement(read) ? withItsSource(read.parent.parent) : childrenOf(read);
}

/** A pattern or a loop picks a part of its source, at a depth that is not counted. */
function isTakenFromCode(node: ts.Node): boolean {
  return ts.isExpression(node) || (ts.isVariableOrParameterDeclaration(node) && !ts.isIdentifier(node.name));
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
  if (isTakenByName(declaration)) return [declaration];
  if (ts.isBindingElement(declaration)) return [declaration, ...withItsSource(declaration.parent.parent)];
  if (!ts.isVariableOrParameterDeclaration(declaration) || declaration.type) return [declaration];
  const outer = declaration.parent.parent;
  return ts.isForOfStatement(outer) || ts.isCallExpression(outer) ? [declaration, outer.expression] : [declaration];
}

/** A field that is not declared with a type or a value takes its type from what the class assigns to it. */
export function fieldAssignmentsIn(node: ts.Node): readonly ts.Node[] {
  if (!ts.isClassLikeDeclaration(node)) return [];
  const isScript = !isTypeScript(node.getSourceFile().fileName);
  const untyped = fieldsOf(node).filter(({ type, initializer }) => !type && !initializer);
  if (!isScript && untyped.length === 0) return [];
  return nodesIn(node).filter((statement) => {
    const name = assignedField(statement)?.name.text;
    return (
      name !== undefined &&
      !name.startsWith('#') &&
      (isScript || untyped.some((field) => literalName(field.name) === name && !isPrivate(field)))
    );
  });
}

function shows(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isClassStaticBlockDeclaration(node)) return false;
  if (ts.isClassLikeDeclaration(parent) && !ts.isConstructorDeclaration(node) && ts.canHaveModifiers(node)) {
    const name = ts.isPropertyDeclaration(node) || ts.isMethodDeclaration(node) ? node.name : undefined;
    return !hasModifier(node, ts.ModifierFlags.Private) && !(name && ts.isPrivateIdentifier(name));
  }
  if (ts.isFunctionLikeDeclaration(parent) && parent.body === node)
    return !parent.type && (parent.asteriskToken !== undefined || returnedValues(parent).length > 0);
  const isInitialized = ts.isVariableOrParameterDeclaration(parent) || ts.isPropertyDeclaration(parent);
  return !(isInitialized && parent.initializer === node && parent.type);
}
