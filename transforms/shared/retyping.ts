import * as ts from 'typescript/ast';
import {
  argumentIndexOf,
  declaredNameOf,
  decoratorsOf,
  isBinary,
  literalName,
  obstacle,
} from '../../src/analysis/ast/nodes.ts';
import { type TypeCarriers, typeCarriersOf } from '../../src/analysis/facts/type-carriers.ts';
import { usesOf } from '../../src/analysis/facts/uses.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import { isExported } from '../../src/analysis/scopes/links.ts';
import {
  choosesByArgument,
  hasOverloadedTag,
  isGuardCall,
  namesConditional,
} from '../../src/analysis/types/signatures.ts';
import type { Types } from '../../src/analysis/types/types.ts';
import { lazy } from '../../src/model/maps.ts';
import type { Obstacle } from '../../src/model/sites.ts';
import { isTypeScript } from '../../src/project/files/file-kinds.ts';
import { lacksReadonlyArrays, oldCompilerObstacle } from './old-compilers.ts';
import { isTestedByShape } from './typing/uses.ts';

/** How a declaration's type becomes read-only. */
export interface Retyping {
  readonly depth: number;
  /** Only an array, Map or Set stops fitting its old type. A read-only property still does. */
  readonly hasCollection: boolean;
}

/** The harm that a read-only type can do without an error from our compiler. */
export function retypingObstacles(
  knowledge: Knowledge,
  declaration: ts.Node,
  { depth, hasCollection }: Retyping,
): readonly Obstacle[] {
  const carriers = lazy(() => typeCarriersOf(knowledge, declaration, depth));
  const found =
    obstacleAtDeclaration(knowledge, declaration, hasCollection) ??
    (hasCollection ? obstacleAtUses(knowledge, [...carriers().uses]) : undefined) ??
    (knowledge.templates().exist ? unreadTemplateSeeing(knowledge, carriers()) : undefined);
  return found ? [found] : [];
}

function obstacleAtDeclaration(
  knowledge: Knowledge,
  declaration: ts.Node,
  hasCollection: boolean,
): Obstacle | undefined {
  const path = declaration.getSourceFile().fileName;
  if (!isTypeScript(path)) {
    const untyped = knowledge.missingTypesIn(path);
    return untyped && obstacle('missing-types', untyped);
  }
  if (hasCollection && lacksReadonlyArrays(knowledge, declaration))
    return obstacle('old-syntax', declaration, '`readonly T[]` needs TypeScript 3.4.');
  const cast = knowledge.edge.toolsOf(path).may('lint') && usesOf(knowledge, declaration).find(isCastToReadonly);
  if (cast) return obstacle('lint-error', cast, 'The rule is no-unnecessary-type-assertion.');
  return isExported(declaration) ? knowledge.edge.typeObstaclesIn(path)[0] : undefined;
}

/** Where a read-only collection would be taken otherwise, or held against a type that is not seen. */
function obstacleAtUses(knowledge: Knowledge, uses: readonly ts.Node[]): Obstacle | undefined {
  const typed = uses.filter((use) => isTypeScript(use.getSourceFile().fileName));
  const choice = typed.find((use) => decidesByMutability(knowledge.types, use));
  if (choice) return obstacle('inference-changes', choice);
  const [tooOld] = typed.flatMap((use) => oldCompilerObstacle(knowledge, use) ?? []);
  if (tooOld) return tooOld;
  const unchecked = typed.find((use) => meetsMissingType(knowledge, use));
  if (unchecked) return obstacle('missing-types', unchecked);
  const handed = uses.find((use) => knowledge.handedToTemplates().has(use) || isInScriptInterface(knowledge, use));
  return handed && obstacle('template-type', handed);
}

function meetsMissingType(knowledge: Knowledge, use: ts.Node): boolean {
  if (!ts.isExpression(use) || !knowledge.missingTypesIn(use.getSourceFile().fileName)) return false;
  const expected = knowledge.types.checker.getContextualType(use);
  return expected !== undefined && knowledge.types.isAny(expected);
}

function unreadTemplateSeeing({ templates }: Knowledge, { uses, declarations }: TypeCarriers): Obstacle | undefined {
  const nameOf = (node: ts.Node): string => {
    const name = declaredNameOf(node);
    return (name && literalName(name)) ?? '';
  };
  const [seen] = [
    // Names of types are not followed, so any template that can import this one may see it.
    ...[...uses].filter(isWholeType).flatMap((use) => templates().unreadNear(use) ?? []),
    ...[...declarations]
      .filter(([node]) => isExported(node) || ts.isClassLikeDeclaration(node.parent))
      .flatMap(([node, levels]) => templates().handing(node, nameOf(node), levels) ?? []),
  ];
  return seen && obstacle('template-type', seen);
}

function isWholeType(use: ts.Node): boolean {
  return ts.isTypeNode(use) && !ts.isIdentifier(use) && !ts.isTypeNode(use.parent);
}

/** With `emitDecoratorMetadata`, these are told the types of a member and its parameters, and `ReadonlySet` is `Object`. */
export function decoratorsSeeing(holder: ts.Node): readonly ts.Node[] {
  const member = ts.isParameterDeclaration(holder) ? holder.parent : holder;
  const parameters = ts.isFunctionLikeDeclaration(member) ? member.parameters : [];
  const decorated = [ts.isConstructorDeclaration(member) ? member.parent : member, ...parameters];
  return decorated.flatMap((node) => (ts.canHaveModifiers(node) ? decoratorsOf(node) : []));
}

/** Names of types are not followed, so `typeof SIZES` may end up in the props of any component. */
function isInScriptInterface({ handedToTemplates }: Knowledge, use: ts.Node): boolean {
  return isWholeType(use) && handedToTemplates().size > 0;
}

function isCastToReadonly({ parent }: ts.Node): boolean {
  return ts.isAssertionExpression(parent) && /^(?:readonly\b|Readonly)/.test(parent.type.getText());
}

/** A type guard, `instanceof`, an overload or a conditional type, which each treat a read-only collection otherwise. */
function decidesByMutability(types: Types, use: ts.Node): boolean {
  const { parent } = use;
  if (ts.isTypeNode(use) && !ts.isIdentifier(use))
    return ts.isConditionalTypeNode(parent)
      ? parent.checkType === use || parent.extendsType === use
      : ts.isTypeReferenceNode(parent) && namesConditional(types, parent);
  const isMutable = (): boolean =>
    types.alternatives(types.at(use)).some((type) => types.collectionOf(type)?.isReadonly === false);
  if (isBinary(parent, ts.SyntaxKind.InstanceOfKeyword) || isTestedByShape(use)) return isMutable();
  if (ts.isTemplateSpan(parent)) return hasOverloadedTag(types, parent);
  const index = argumentIndexOf(use);
  if (index === -1 || !ts.isCallOrNewExpression(parent)) return false;
  return (isGuardCall(types, parent) && isMutable()) || choosesByArgument(types, parent, index);
}
