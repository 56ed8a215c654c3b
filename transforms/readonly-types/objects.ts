import * as ts from 'typescript/ast';
import { obstacle, rangeOf } from '../../src/analysis/ast/nodes.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import { type FileScopes, lookUpAt } from '../../src/analysis/scopes/bindings.ts';
import { reachableFrom } from '../../src/model/maps.ts';
import type { Obstacle, Site } from '../../src/model/sites.ts';
import { insertion } from '../../src/syntax/layout.ts';
import {
  type Constant,
  type Literal,
  constantsIn,
  declarationOf,
  literalsIn,
  syntaxObstacles,
  typeObstacles,
  typeQueryObstacles,
} from '../shared/constants.ts';
import { effectsOnLiteral } from '../shared/literal-effects.ts';
import { needsWideType } from '../shared/narrowing.ts';
import { lacksReadonlyArrays } from '../shared/old-compilers.ts';
import type { IsOn } from '../shared/transform.ts';
import { type TypeFacts, publishedTypeObstacles, testedTypeObstacles } from '../shared/typing/mark-sites.ts';
import { isBlocked, obstaclesFrom, siteOf } from '../shared/verdicts.ts';

/** A constant object that is not frozen gets `Readonly` around its `Record`, or else `as const`. Other annotations have members to mark. */
export function constantObjects(knowledge: Knowledge, scopes: FileScopes, isOn: IsOn): Site<TypeFacts>[] {
  return constantsIn(scopes).flatMap((constant) => {
    const { name, type, initializer: literal } = constant;
    const isRecord = type && ts.isTypeReferenceNode(type) && type.typeName.getText() === 'Record';
    if (!literal || !ts.isObjectLiteralExpression(literal) || literal.properties.length === 0 || !ts.isIdentifier(name))
      return [];
    if (type && (!isRecord || lookUpAt(scopes, type, 'Readonly'))) return [];
    const declaration = declarationOf(constant);
    const obstacles = [
      ...mutationsOf(knowledge, type ? [literal] : [...reachableFrom<Literal>([literal], literalsIn)]),
      ...syntaxObstacles(knowledge, scopes, constant),
      ...typeQueryObstacles(knowledge, scopes, constant),
      ...testedTypeObstacles(knowledge, type ?? literal),
      ...publishedTypeObstacles(knowledge, type ?? literal, isOn),
    ];
    // These cost the checker's time, and only matter to a constant that nothing else blocks.
    if (!isBlocked(obstacles))
      obstacles.push(...(type ? templateOf(knowledge, constant) : assertionObstacles(knowledge, constant, literal)));
    const edits = type
      ? [insertion(rangeOf(type).start, 'Readonly<'), insertion(type.end, '>')]
      : [insertion(literal.end, ' as const')];
    return siteOf({ name, declaration, extent: constant, obstacles, facts: () => ({ edits }) });
  });
}

/** What unseen code does to the value is no business of its type. */
function mutationsOf(knowledge: Knowledge, literals: readonly Literal[]): readonly Obstacle[] {
  return literals
    .flatMap((literal) => knowledge.flow().literals.get(literal) ?? [])
    .flatMap((object) => obstaclesFrom(effectsOnLiteral(knowledge, object), { mutated: 'mutated' }))
    .filter(({ reason }) => reason === 'mutated' || reason === 'possibly-mutated' || reason === 'unanalysed-file');
}

/** A template that is not checked as code may write to it. */
function templateOf({ templates }: Knowledge, constant: Constant): readonly Obstacle[] {
  const template = templates().unreadNear(constant);
  return template ? [obstacle('template-type', template)] : [];
}

function assertionObstacles(knowledge: Knowledge, constant: Constant, literal: Literal): readonly Obstacle[] {
  if (lacksReadonlyArrays(knowledge, literal))
    return [obstacle('old-syntax', literal, '`as const` needs TypeScript 3.4.')];
  if (needsWideType(knowledge, constant))
    return [obstacle('unwritable-type', constant, 'Code needs its wide type, which `as const` would narrow.')];
  return typeObstacles(knowledge, constant, literal);
}
