// Only TypeScript 7 checks the result. These are the uses of a read-only type that it takes and an older one does not.
import * as ts from 'typescript/ast';
import { alternativesOf, argumentIndexOf, isFallback, obstacle, withWrappers } from '../../src/analysis/ast/nodes.ts';
import { childrenOf } from '../../src/analysis/ast/walk.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import type { Obstacle } from '../../src/model/sites.ts';
import { isAllowedAt } from './verdicts.ts';

const TAKES_LOCALES = /^Intl\.|\.(?:localeCompare|toLocale\w+)$/;

/** They came with `as const`, in TypeScript 3.4. */
export function lacksReadonlyArrays(knowledge: Knowledge, node: ts.Node): boolean {
  return !isAllowedAt(knowledge, node, ({ hasReadonlyArrays }) => hasReadonlyArrays);
}

export function lacksArrayUnions(knowledge: Knowledge, node: ts.Node): boolean {
  return !isAllowedAt(knowledge, node, ({ callsArrayUnions }) => callsArrayUnions);
}

export function arrayUnionObstacle(at: ts.Node): Obstacle {
  return obstacle('old-syntax', at, 'A union of array types needs TypeScript 5.2.');
}

export function needsMutableLocales(knowledge: Knowledge, use: ts.Node): boolean {
  const { parent } = use;
  return (
    ts.isCallOrNewExpression(parent) &&
    argumentIndexOf(use) !== -1 &&
    !isAllowedAt(knowledge, use, ({ takesReadonlyLocales }) => takesReadonlyLocales) &&
    TAKES_LOCALES.test(parent.expression.getText())
  );
}

/** For a use of a list that is to be frozen. */
export function oldCompilerObstacle(knowledge: Knowledge, use: ts.Node): Obstacle | undefined {
  if (needsMutableLocales(knowledge, use))
    return obstacle('old-syntax', use, 'A read-only list of locales needs TypeScript 5.4.');
  return makesUncallableUnion(knowledge, use) ? arrayUnionObstacle(use) : undefined;
}

/** `given ?? COLUMNS` has the type of `given` only while both are mutable. */
function makesUncallableUnion(knowledge: Knowledge, use: ts.Node): boolean {
  const { types } = knowledge;
  const { parent } = withWrappers(use);
  if (!isFallback(parent) && !ts.isConditionalExpression(parent)) return false;
  if (!lacksArrayUnions(knowledge, use)) return false;
  const others = alternativesOf(parent).filter((other) => other.getText() !== '[]');
  return others.flatMap((other) => types.presentAlternatives(types.at(other))).some((type) => type !== types.at(use));
}

/** A getter or a setter's parameter whose type must fit that of the other. */
export function isTiedAccessor(knowledge: Knowledge, holder: ts.Node): boolean {
  const member = ts.isParameterDeclaration(holder) ? holder.parent : holder;
  if (!ts.isAccessorDeclaration(member) || isAllowedAt(knowledge, member, ({ hasSplitAccessors }) => hasSplitAccessors))
    return false;
  return childrenOf(member.parent).some(
    (other) => other !== member && ts.isAccessorDeclaration(other) && other.name.getText() === member.name.getText(),
  );
}

export function isCallReceiver(node: ts.Node): boolean {
  const { parent } = withWrappers(node);
  return ts.isPropertyAccessExpression(parent) && ts.isCallExpression(parent.parent);
}
