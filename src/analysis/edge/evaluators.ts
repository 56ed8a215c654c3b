import * as ts from 'typescript/ast';
import type { Obstacle } from '../../model/sites.ts';
import { isStatic } from '../ast/class-syntax.ts';
import {
  dottedNameOf,
  isBinary,
  isFunctionValue,
  literalName,
  obstacle,
  returnedValues,
  rootOf,
  runUnitOf,
  unwrap,
} from '../ast/nodes.ts';
import { childrenOf } from '../ast/walk.ts';
import type { FileScopes } from '../scopes/bindings.ts';
import { importOf } from '../scopes/links.ts';
import { isRune } from './reactivity.ts';
import type { Surroundings } from './surroundings.ts';

/** Code that something works out without running the program. */
interface Evaluated {
  readonly nodes: readonly ts.Node[];
  readonly obstacle: Obstacle;
  /** What its functions mention counts too. */
  readonly isWhole?: boolean;
}

const MACRO = /[./-]macros?$/;

/** The declarations that an evaluator reads on its way to a value. It gives up at a call, so they keep their form. */
export function findEvaluatedDeclarations(around: Surroundings): Map<ts.Node, Obstacle> {
  const found = new Map<ts.Node, Obstacle>();
  const roots = around.sources
    .parsed()
    .flatMap((scopes) => [...evaluatedIn(around, scopes), ...describedIn(around, scopes)]);
  const isCertain = (root: Evaluated): boolean => root.obstacle.reason === 'framework-syntax';
  for (const root of [...roots.filter(isCertain), ...roots.filter((other) => !isCertain(other))]) {
    const pending = root.nodes.flatMap((node) => namesWithin(node, root.isWhole === true));
    for (const name of pending) {
      for (const declaration of ts.isPropertyDeclaration(name) ? [name] : around.links.declarationsOf(name)) {
        if (found.has(declaration)) continue;
        found.set(declaration, root.obstacle);
        for (const value of valuesOf(declaration)) for (const next of namesWithin(value, false)) pending.push(next);
      }
    }
  }
  return found;
}

function evaluatedIn(around: Surroundings, scopes: FileScopes): readonly Evaluated[] {
  const hasEagerTool = around.toolsOf(scopes.file.fileName).known.some((tool) => tool.evaluatesEverywhere);
  const isEager = (name: ts.Node): boolean =>
    isMacro(scopes, name) || (hasEagerTool && around.dependencyOf(name)?.tool?.evaluatesEverywhere === true);
  return scopes.landmarks.flatMap((node): readonly Evaluated[] => {
    const certain = (...nodes: readonly ts.Node[]): readonly Evaluated[] => [
      { nodes, obstacle: obstacle('framework-syntax', node), isWhole: true },
    ];
    if (ts.isDecorator(node)) return certain(node.expression);
    if (ts.isJsxAttribute(node)) {
      const element = node.parent.parent;
      const isStyle = hasEagerTool && /^(?:css|sx)$/.test(dottedNameOf(node.name));
      return isStyle || (ts.isJsxOpeningLikeElement(element) && isEager(rootOf(element.tagName))) ? certain(node) : [];
    }
    if (!ts.isCallExpression(node) && !ts.isTaggedTemplateExpression(node)) return [];
    const nodes = ts.isCallExpression(node) ? node.arguments : [node.template];
    if (nodes.every(ts.isLiteralExpression)) return [];
    const callee = rootOf(node);
    if (isEager(callee) || (ts.isCallExpression(node) && around.isMock(node))) return certain(...nodes);
    const detail = 'This call may be a macro.';
    const isDouble = ts.isCallExpression(node) && around.mayBeMock(node);
    return isDouble || (ts.isSourceFile(runUnitOf(node)) && mayBeMacro(around, scopes, callee))
      ? [{ nodes, obstacle: obstacle('compiled-unseen', node, detail), isWhole: isDouble }]
      : [];
  });
}

/** Documentation and schema generators leave no trace in the code, so only knowledge of them finds these. */
function describedIn(around: Surroundings, scopes: FileScopes): readonly Evaluated[] {
  const tools = around.toolsOf(scopes.file.fileName);
  const isRead = (name: ts.Node): boolean => tools.lists('readsMembers', literalName(name) ?? '');
  const assigned = scopes.file.statements.filter(ts.isExpressionStatement).flatMap(({ expression }) => {
    const isMember = isBinary(expression, ts.SyntaxKind.EqualsToken) && ts.isPropertyAccessExpression(expression.left);
    return isMember && ts.isPropertyAccessExpression(expression.left) && isRead(expression.left.name)
      ? [expression.right]
      : [];
  });
  const members = scopes.classes
    .flatMap((node) =>
      node.members.filter((member) => ts.isPropertyDeclaration(member) || ts.isGetAccessorDeclaration(member)),
    )
    .filter((member) => isStatic(member) && isRead(member.name))
    .flatMap((member) => (ts.isPropertyDeclaration(member) ? [member] : returnedValues(member)));
  const queried = tools.known.some((tool) => tool.readsTypeQueries)
    ? scopes.bindings.flatMap(({ references }) => references.map(({ node }) => node).filter(isInTypeQuery))
    : [];
  return [...assigned, ...members, ...queried].map((node) => ({
    nodes: [node],
    obstacle: obstacle('framework-syntax', node),
  }));
}

function isInTypeQuery({ parent }: ts.Node): boolean {
  return ts.isQualifiedName(parent) ? isInTypeQuery(parent) : ts.isTypeQueryNode(parent);
}

/** Imported as one: from `x/macro`, or `with { type: 'macro' }`. */
function isMacro({ bindingOf }: FileScopes, name: ts.Node): boolean {
  const binding = bindingOf.get(name);
  const declaration = binding?.kind === 'import' ? importOf(binding) : undefined;
  if (!declaration || !ts.isStringLiteral(declaration.moduleSpecifier)) return false;
  return MACRO.test(declaration.moduleSpecifier.text) || /\bmacro\b/.test(declaration.attributes?.getText() ?? '');
}

/** From a package that is not known to run with the program, or from nowhere. */
function mayBeMacro(around: Surroundings, { file, bindingOf }: FileScopes, callee: ts.Node): boolean {
  if (isRune(callee)) return false;
  const dependency = around.dependencyOf(callee);
  if (dependency) return dependency.tool?.can.includes('evaluate') ?? true;
  const isFree = ts.isIdentifier(callee) && !bindingOf.has(callee) && !(callee.text in globalThis);
  const isCalled = !ts.isAccessExpression(callee.parent) && !around.sources.repository.isTest(file.fileName);
  return isFree && isCalled && callee.text !== 'require' && around.toolsOf(file.fileName).may('evaluate');
}

/** An evaluator takes a variable's initializer, and what a function of one `return` gives. */
function valuesOf(declaration: ts.Node): readonly ts.Node[] {
  const holder = ts.isBindingElement(declaration)
    ? ts.findAncestor(declaration, ts.isVariableDeclaration)
    : declaration;
  if (!holder) return [];
  if (ts.isExportAssignment(holder)) return [holder.expression];
  if (ts.isEnumDeclaration(holder)) return holder.members.flatMap(({ initializer }) => initializer ?? []);
  const value = ts.isVariableDeclaration(holder) || ts.isPropertyDeclaration(holder) ? holder.initializer : holder;
  const inner = value && unwrap(value);
  if (!inner || !ts.isFunctionLikeDeclaration(inner)) return inner && inner !== holder ? [inner] : [];
  return inner.body && ts.isBlock(inner.body) && inner.body.statements.length > 1 ? [] : returnedValues(inner);
}

/** The names and member accesses in an expression. A static field stands for itself. */
function namesWithin(root: ts.Node, entersFunctions: boolean): readonly ts.Node[] {
  if (ts.isPropertyDeclaration(root)) return [root];
  const nodes = [root];
  for (const node of nodes) {
    const isClosed =
      ts.isTypeNode(node) || (!entersFunctions && (isFunctionValue(node) || ts.isMethodDeclaration(node)));
    if (!isClosed) for (const child of childrenOf(node)) nodes.push(child);
  }
  return nodes.filter((node) => ts.isIdentifier(node) || ts.isPropertyAccessExpression(node));
}
