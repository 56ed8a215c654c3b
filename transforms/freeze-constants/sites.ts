import * as ts from 'typescript/ast';
import { obstacle, rangeOf, unwrap } from '../../src/analysis/ast/nodes.ts';
import { isDeclaredScript } from '../../src/analysis/compiler/diagnostics.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import type { FileScopes } from '../../src/analysis/scopes/bindings.ts';
import { lazy } from '../../src/model/maps.ts';
import type { Obstacle, Range, Site } from '../../src/model/sites.ts';
import { isTypeScript } from '../../src/project/files/file-kinds.ts';
import {
  type Literal,
  constantsIn,
  declarationOf,
  isLiteral,
  literalsIn,
  syntaxObstacles,
  typeObstacles,
  typeQueryObstacles,
} from '../shared/constants.ts';
import { effectsOnLiteral } from '../shared/literal-effects.ts';
import { needsWideType, wouldNarrow } from '../shared/narrowing.ts';
import { isBlocked, obstaclesFrom, shadowingOf, siteOf } from '../shared/verdicts.ts';
import { bundleGrowthOf, slownessOf } from './costs.ts';
import { treeShakingIn } from './tree-shaking.ts';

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
  /** The comment that lets a bundler drop it when it is unused, which a bare call would prevent. */
  readonly purity: string;
}

export function unfrozenConstants(knowledge: Knowledge, scopes: FileScopes): Site<ConstantFacts>[] {
  const isTreeShakable = treeShakingIn(scopes);
  return constantsIn(scopes).flatMap((constant) => {
    const { name, initializer } = constant;
    const literal = initializer && unwrap(initializer);
    if (!initializer || !literal || !isLiteral(literal) || knowledge.flow().literals.get(literal)?.isFrozen) return [];
    const declaration = declarationOf(constant);
    const obstacles = [
      ...literalObstacles(knowledge, literal),
      ...syntaxObstacles(knowledge, scopes, constant),
      ...shadowingOf(knowledge, literal, 'Object'),
      ...typeQueryObstacles(knowledge, scopes, constant),
    ];
    // These cost the checker's time, and only matter to a constant that nothing else blocks.
    if (!isBlocked(obstacles))
      obstacles.push(
        ...bundleGrowthOf(knowledge, constant, literal),
        ...typeObstacles(knowledge, constant, literal),
        ...declaredLiteralsIn(knowledge, literal),
      );
    const facts = (): ConstantFacts => ({
      value: rangeOf(initializer),
      literal: describe(knowledge, literal),
      isTyped: isTypeScript(scopes.file.fileName),
      nameEnd: ((ts.isPropertyDeclaration(constant) && constant.postfixToken) || name).end,
      inferredType: () => knowledge.types.print(knowledge.types.at(name), name),
      needsWideType: lazy(() => needsWideType(knowledge, constant)),
      purity: isTreeShakable(declaration, literal) ? pureCommentFor(knowledge, scopes) : '',
    });
    return siteOf({ name, declaration, extent: constant, obstacles, facts });
  });
}

function declaredLiteralsIn({ compiler, types }: Knowledge, literal: Literal): readonly Obstacle[] {
  const members =
    ts.isObjectLiteralExpression(literal) && isDeclaredScript(compiler, literal.getSourceFile().fileName)
      ? literal.properties
      : [];
  const narrowed = members.find((member) => wouldNarrow(types, member));
  return narrowed ? [obstacle('unwritable-type', narrowed, 'Declaration files may give it a literal type.')] : [];
}

/** Bundlers take either sign. `jsdoc/no-bad-blocks` takes the `@` for a tag. */
function pureCommentFor({ edge }: Knowledge, { file }: FileScopes): string {
  const usesHash = file.text.includes('#__PURE__') || edge.toolsOf(file.fileName).enforces('no-bad-blocks');
  return `/* ${usesHash ? '#' : '@'}__PURE__ */ `;
}

function literalObstacles(knowledge: Knowledge, literal: Literal): readonly Obstacle[] {
  const object = knowledge.flow().literals.get(literal);
  if (!object) return [obstacle('unsupported-syntax', literal)];
  const effects = effectsOnLiteral(knowledge, object);
  return [
    ...obstaclesFrom(effects, { mutated: 'mutated', inspected: 'frozenness-observed' }),
    ...slownessOf(knowledge, literal),
  ];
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
