import * as ts from 'typescript/ast';
import { fieldsOf, isStatic } from '../../src/analysis/ast/class-syntax.ts';
import { calleeNameOf, decoratorsOf, hasModifier, obstacle, unwrap } from '../../src/analysis/ast/nodes.ts';
import { typeCarriersOf } from '../../src/analysis/facts/type-carriers.ts';
import { usesOf } from '../../src/analysis/facts/uses.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import type { FileScopes } from '../../src/analysis/scopes/bindings.ts';
import { isExported } from '../../src/analysis/scopes/links.ts';
import { wholeTypeQueryOf } from '../../src/analysis/scopes/type-queries.ts';
import type { Obstacle } from '../../src/model/sites.ts';
import { isTypeScript } from '../../src/project/files/file-kinds.ts';
import { retypingObstacles } from './retyping.ts';

export type Literal = ts.ArrayLiteralExpression | ts.ObjectLiteralExpression;
export type Constant = ts.VariableDeclaration | ts.PropertyDeclaration;

const COPIES = /assign|clone|copy|merge|extend|defaults/i;

export function constantsIn({ bindings, classes, file }: FileScopes): readonly Constant[] {
  const variables = bindings.flatMap(({ kind, scope, declarations: [{ parent }] }) => {
    const isTopLevel = scope.node === file || ts.isModuleBlock(scope.node);
    return kind === 'const' && isTopLevel && ts.isVariableDeclaration(parent) ? [parent] : [];
  });
  const statics = classes
    .flatMap(fieldsOf)
    .filter((field) => ts.isPropertyDeclaration(field))
    .filter(isStatic);
  return [...variables, ...statics];
}

/** The statement or the class member. */
export function declarationOf(constant: Constant): ts.Node {
  return ts.isVariableDeclaration(constant) ? constant.parent.parent : constant;
}

export function isLiteral(node: ts.Node): node is Literal {
  return ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node);
}

export function typeObstacles(knowledge: Knowledge, constant: Constant, literal: Literal): readonly Obstacle[] {
  if (!constant.type && isConstAssertion(constant.initializer)) return [];
  // It may be a union, which an annotation narrows by the value and a type argument does not.
  const untyped = constant.type && knowledge.missingTypesIn(constant.getSourceFile().fileName);
  if (untyped && knowledge.types.isAny(knowledge.types.at(constant.name))) return [obstacle('missing-types', untyped)];
  const levels = [[literal]];
  for (const level of levels) if (level.flatMap(literalsIn).length > 0) levels.push(level.flatMap(literalsIn));
  const isReadonly = /^(?:readonly\b|Readonly)/.test(constant.type?.getText() ?? '');
  const hasCollection = levels
    .slice(isReadonly ? 1 : 0)
    .flat()
    .some(ts.isArrayLiteralExpression);
  return [
    ...retypingObstacles(knowledge, constant, { depth: levels.length, hasCollection }),
    ...publishedCopyObstacles(knowledge, constant, levels.length),
  ];
}

/** `export const defaults = () => structuredClone(DEFAULTS)` publishes its type, though not its value. */
function publishedCopyObstacles(knowledge: Knowledge, constant: Constant, depth: number): readonly Obstacle[] {
  const isCopied = ({ parent }: ts.Node): boolean => ts.isCallExpression(parent) && COPIES.test(calleeNameOf(parent));
  const copy =
    knowledge.repository.isInPublishedPackage(constant.getSourceFile().fileName) &&
    usesOf(knowledge, constant).find(isCopied);
  if (!copy) return [];
  const carriers = [...typeCarriersOf(knowledge, constant, depth).declarations.keys()];
  const isShown = (node: ts.Node): boolean =>
    isExported(node) || (ts.isClassLikeDeclaration(node.parent) && !/^(?:private|#)/.test(node.getText()));
  return carriers.some((node) => node !== constant && isShown(node)) ? [obstacle('public-api', copy)] : [];
}

export function isConstAssertion(node: ts.Node | undefined): boolean {
  if (node && ts.isSatisfiesExpression(node)) return isConstAssertion(node.expression);
  return node !== undefined && ts.isAssertionExpression(node) && ts.isConstTypeReference(node.type);
}

export function syntaxObstacles({ edge }: Knowledge, scopes: FileScopes, constant: Constant): readonly Obstacle[] {
  const declaration = declarationOf(constant);
  const path = scopes.file.fileName;
  const uses = scopes.bindingOf.get(constant.name)?.references.map(({ node }) => node) ?? [];
  // export const config = { matcher: ['/admin'] };
  const tools = edge.toolsOf(path);
  const isShared =
    (ts.isVariableStatement(declaration) && hasModifier(declaration, ts.ModifierFlags.Export)) ||
    uses.some(({ parent }) => ts.isExportSpecifier(parent) || ts.isExportAssignment(parent));
  if (tools.matches('readsFiles', path) || (isShared && tools.matches('readsExports', path)))
    return [obstacle('framework-syntax', constant, 'A tool may read this file without running it.')];
  // @NgModule({ imports: SHARED }), which Angular's compiler evaluates itself.
  const evaluator = edge.evaluatedDeclarations().get(constant);
  if (evaluator) return [evaluator];
  const [decorator] = ts.isPropertyDeclaration(constant) ? decoratorsOf(constant) : [];
  if (decorator) return [obstacle('decorated', decorator)];
  // /** @type {string[]} */ would no longer be true.
  const comments = scopes.file.text.slice(declaration.pos, constant.initializer?.getStart());
  const isArray = constant.initializer && ts.isArrayLiteralExpression(unwrap(constant.initializer));
  const hasStaleType =
    !isTypeScript(path) && (/@enum\b/.test(comments) || (isArray && /@type\s*\{(?!readonly |Readonly)/.test(comments)));
  return hasStaleType ? [obstacle('unwritable-type', constant, 'Its type is given in a JSDoc comment.')] : [];
}

/** With `export type Options = typeof DEFAULTS`, freezing the constant would make a published type read-only. */
export function typeQueryObstacles(
  { repository, importedTypeQueries }: Knowledge,
  scopes: FileScopes,
  { name, initializer }: Constant,
): readonly Obstacle[] {
  const binding = scopes.bindingOf.get(name);
  const isPublished = repository.isInPublishedPackage(scopes.file.fileName);
  if (isConstAssertion(initializer) || !binding || !isPublished) return [];
  const use = wholeTypeQueryOf(binding) ?? importedTypeQueries().get(binding.name);
  return use ? [obstacle('public-api', use)] : [];
}

export function literalsIn(literal: Literal): readonly Literal[] {
  const values = ts.isArrayLiteralExpression(literal) ? [...literal.elements] : literal.properties.flatMap(valueOf);
  return values.map(unwrap).filter(isLiteral);
}

function valueOf(member: ts.ObjectLiteralElementLike): readonly ts.Node[] {
  if (ts.isShorthandPropertyAssignment(member)) return [member.name];
  const isPrototype = ts.isPropertyAssignment(member) && member.name.getText().includes('__proto__');
  return ts.isPropertyAssignment(member) && !isPrototype ? [member.initializer] : [];
}
