import * as ts from 'typescript/ast';
import { lazy } from '../../src/model/maps.ts';
import type { Obstacle, Range, Site } from '../../src/model/sites.ts';
import { isTypeScript } from '../../src/project/files/file-kinds.ts';

import { fieldsOf, isStatic } from '../../src/analysis/ast/class-syntax.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import { decoratorsOf, hasModifier, obstacle, rangeOf, unwrap } from '../../src/analysis/ast/nodes.ts';
import type { FileScopes } from '../../src/analysis/scopes/bindings.ts';
import { wholeTypeQueryOf } from '../../src/analysis/scopes/type-queries.ts';
import { needsWideType, wouldNarrow } from './narrowing.ts';
import { treeShakingIn } from './tree-shaking.ts';
import { isBlocked, obstaclesFrom, shadowingOf, siteOf } from '../shared/verdicts.ts';
import { bundleGrowthOf, slownessOf } from './costs.ts';
import { retypingObstacles } from '../shared/retyping.ts';

type Literal = ts.ArrayLiteralExpression | ts.ObjectLiteralExpression;
type Constant = ts.VariableDeclaration | ts.PropertyDeclaration;

export interface LiteralFacts {
  /** Where the literal itself starts, inside any `as` or `satisfies`. */
  readonly start: number;
  readonly obstacles: readonly Obstacle[];
  /** `Object.freeze` would give some property of it a literal type, where it has a wide one now. */
  readonly narrows: () => boolean;
  /** The type that is expected of it has only read-only properties. */
  readonly isTypedReadonly: () => boolean;
  readonly nested: readonly LiteralFacts[];
}

export interface ConstantFacts {
  readonly value: Range;
  readonly literal: LiteralFacts;
  readonly isTyped: boolean;
  /** Where an annotation would go. */
  readonly nameEnd: number;
  /** The type that it has now, for a declaration without an annotation. */
  readonly inferredType: () => string | undefined;
  /** Some use would be an error, or mean something else, with literal types. */
  readonly needsWideType: () => boolean;
  /** A bundler can drop it when it is unused, which a call would prevent. */
  readonly isTreeShakable: boolean;
}

export function unfrozenConstants(knowledge: Knowledge, scopes: FileScopes): Site<ConstantFacts>[] {
  const isTreeShakable = treeShakingIn(scopes);
  return constantsIn(scopes).flatMap((constant) => {
    const { name, initializer } = constant;
    const literal = initializer && unwrap(initializer);
    if (!initializer || !literal || !isLiteral(literal) || knowledge.flow().literals.get(literal)?.isFrozen) return [];
    const declaration = ts.isVariableDeclaration(constant) ? constant.parent.parent : constant;
    const obstacles = [
      ...literalObstacles(knowledge, literal),
      ...syntaxObstacles(knowledge, scopes, constant, declaration),
      ...shadowingOf(knowledge, literal, 'Object'),
      ...publishedTypeObstacles(knowledge, scopes, constant),
    ];
    // These cost the checker's time, and only matter to a constant that nothing else blocks.
    if (!isBlocked(obstacles))
      obstacles.push(...bundleGrowthOf(knowledge, constant, literal), ...typeObstacles(knowledge, constant, literal));
    const facts = (): ConstantFacts => ({
      value: rangeOf(initializer),
      literal: describe(knowledge, literal),
      isTyped: isTypeScript(scopes.file.fileName),
      nameEnd: ((ts.isPropertyDeclaration(constant) && constant.postfixToken) || name).end,
      inferredType: () => knowledge.types.print(knowledge.types.at(name), name),
      needsWideType: lazy(() => needsWideType(knowledge, constant)),
      isTreeShakable: isTreeShakable(declaration, literal),
    });
    return siteOf({ name, declaration, extent: constant, obstacles, facts });
  });
}

function constantsIn({ bindings, classes, file }: FileScopes): readonly Constant[] {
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

function isLiteral(node: ts.Node): node is Literal {
  return ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node);
}

function literalObstacles(knowledge: Knowledge, literal: Literal): readonly Obstacle[] {
  const { flow, effectsOn } = knowledge;
  const object = flow().literals.get(literal);
  if (!object) return [obstacle('unsupported-syntax', literal)];
  const effects = effectsOn(object.kind, object.home);
  return [
    ...obstaclesFrom(effects, { mutated: 'mutated', inspected: 'frozenness-observed' }),
    ...slownessOf(knowledge, literal),
  ];
}

function typeObstacles(knowledge: Knowledge, constant: Constant, literal: Literal): readonly Obstacle[] {
  if (!constant.type && isConstAssertion(constant.initializer)) return [];
  const levels = [[literal]];
  for (const level of levels) if (level.flatMap(literalsIn).length > 0) levels.push(level.flatMap(literalsIn));
  const isReadonly = /^(?:readonly\b|Readonly)/.test(constant.type?.getText() ?? '');
  const hasCollection = levels
    .slice(isReadonly ? 1 : 0)
    .flat()
    .some(ts.isArrayLiteralExpression);
  return retypingObstacles(knowledge, constant, { depth: levels.length, hasCollection });
}

function isConstAssertion(node: ts.Node | undefined): boolean {
  if (node && ts.isSatisfiesExpression(node)) return isConstAssertion(node.expression);
  return node !== undefined && ts.isAssertionExpression(node) && ts.isConstTypeReference(node.type);
}

function syntaxObstacles(
  { edge }: Knowledge,
  scopes: FileScopes,
  constant: Constant,
  declaration: ts.Node,
): readonly Obstacle[] {
  const path = scopes.file.fileName;
  const uses = scopes.bindingOf.get(constant.name)?.references.map(({ node }) => node) ?? [];
  // export const config = { matcher: ['/admin'] };
  const tools = edge.toolsOf(path);
  const isExported =
    (ts.isVariableStatement(declaration) && hasModifier(declaration, ts.ModifierFlags.Export)) ||
    uses.some(({ parent }) => ts.isExportSpecifier(parent) || ts.isExportAssignment(parent));
  if (tools.matches('readsFiles', path) || (isExported && tools.matches('readsExports', path)))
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
function publishedTypeObstacles(
  { repository, importedTypeQueries }: Knowledge,
  scopes: FileScopes,
  { name, initializer }: Constant,
): readonly Obstacle[] {
  const binding = scopes.bindingOf.get(name);
  const isPublished = repository.publicModulesOf(repository.packages.ownerOf(scopes.file.fileName)).length > 0;
  if (isConstAssertion(initializer) || !binding || !isPublished) return [];
  const use = wholeTypeQueryOf(binding) ?? importedTypeQueries().get(binding.name);
  return use ? [obstacle('public-api', use)] : [];
}

function describe(knowledge: Knowledge, literal: Literal): LiteralFacts {
  const { types } = knowledge;

  const narrows = (): boolean =>
    ts.isObjectLiteralExpression(literal) && literal.properties.some((member) => wouldNarrow(types, member));
  return {
    start: literal.getStart(),
    obstacles: literalObstacles(knowledge, literal),
    narrows,
    isTypedReadonly: () => types.hasOnlyReadonlyProperties(types.checker.getContextualType(literal)),
    nested: literalsIn(literal).map((inner) => describe(knowledge, inner)),
  };
}

function literalsIn(literal: Literal): readonly Literal[] {
  const values = ts.isArrayLiteralExpression(literal) ? [...literal.elements] : literal.properties.flatMap(valueOf);
  return values.map(unwrap).filter(isLiteral);
}

function valueOf(member: ts.ObjectLiteralElementLike): readonly ts.Node[] {
  if (ts.isShorthandPropertyAssignment(member)) return [member.name];
  const isPrototype = ts.isPropertyAssignment(member) && member.name.getText().includes('__proto__');
  return ts.isPropertyAssignment(member) && !isPrototype ? [member.initializer] : [];
}
