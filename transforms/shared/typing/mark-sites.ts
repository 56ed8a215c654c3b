import * as ts from 'typescript/ast';
import { isParameterProperty } from '../../../src/analysis/ast/class-syntax.ts';
import { obstacle, rangeOf } from '../../../src/analysis/ast/nodes.ts';
import { childrenOf } from '../../../src/analysis/ast/walk.ts';
import type { Knowledge } from '../../../src/analysis/knowledge.ts';
import { takesItsTypeArguments } from '../../../src/analysis/types/signatures.ts';
import { getOrCreate, lazy, reachableFrom } from '../../../src/model/maps.ts';
import type { Edit, Obstacle, Place, Site } from '../../../src/model/sites.ts';
import { isTypeScript } from '../../../src/project/files/file-kinds.ts';
import { isTiedAccessor, lacksReadonlyArrays } from '../old-compilers.ts';
import { decoratorsSeeing } from '../retyping.ts';
import type { IsOn } from '../transform.ts';
import { Conditions } from './conditions.ts';
import type { Mark } from './marks.ts';
import { type Reach, onlyLetsCallersPassMore, publishedTypes, schemaTypes, templateTypes } from './reach.ts';
import { fileOf } from './trial.ts';

export interface TypeFacts {
  readonly edits: readonly Edit[];
  /** Another way to say it, which is tried first. */
  readonly preferred?: readonly Edit[] | undefined;
}

type Survey = Readonly<Record<'published' | 'conditioned' | 'tested' | 'inTemplates' | 'inSchemas', () => Reach>> & {
  /** By file: an import without types, in that file or in one that can see it. */
  readonly untyped: () => ReadonlyMap<string, Place>;
};

const surveys = new WeakMap<Knowledge, Survey>();

function surveyOf(knowledge: Knowledge): Survey {
  return getOrCreate(surveys, knowledge, () => {
    const conditions = lazy(() => new Conditions(knowledge));
    return {
      published: lazy(() => publishedTypes(knowledge)),
      conditioned: lazy(() => conditions().toldApart()),
      tested: lazy(() => conditions().comparedExactly()),
      inTemplates: lazy(() => templateTypes(knowledge)),
      inSchemas: lazy(() => schemaTypes(knowledge)),
      untyped: lazy(() => seenWithoutTypes(knowledge)),
    };
  });
}

function seenWithoutTypes(knowledge: Knowledge): ReadonlyMap<string, Place> {
  const { repository, sources } = knowledge;
  const seen = new Map<string, Place>();
  const unvisited = (path: string): readonly string[] => repository.importsOf(path).filter((next) => !seen.has(next));
  for (const place of sources.paths.flatMap((path) => knowledge.missingTypesIn(path) ?? []))
    for (const path of reachableFrom([place.file], unvisited)) getOrCreate(seen, path, () => place);
  return seen;
}

export function markSite(knowledge: Knowledge, mark: Mark, isOn: IsOn): Site<TypeFacts> & { readonly mark: Mark } {
  const { node, holder, subject, edits } = mark;
  const isTooOld = lacksReadonlyArrays(knowledge, node);
  const [decorator] = decoratorsSeeing(holder);
  const condition =
    surveyOf(knowledge).conditioned().get(node) ?? (isOverloaded(knowledge, holder) ? holder : undefined);
  const template = knowledge.templates().unreadComponentNear(node) ?? templateShowing(knowledge, node);
  const schema = surveyOf(knowledge).inSchemas().get(node);
  const untyped = surveyOf(knowledge).untyped().get(fileOf(mark)) ?? unresolvedAround(knowledge, node);
  const obstacles = [
    ...(isTooOld ? [obstacle('old-syntax', node, '`readonly T[]` needs TypeScript 3.4.')] : []),
    ...(isTiedAccessor(knowledge, holder)
      ? [obstacle('old-syntax', holder, 'Before TypeScript 5.1, a getter and its setter share a type.')]
      : []),
    ...(decorator ? [obstacle('decorated', decorator)] : []),
    ...(schema ? [obstacle('framework-syntax', schema, 'A schema is written from this type.')] : []),
    ...(condition ? [obstacle('inference-changes', condition)] : []),
    ...(untyped ? [obstacle('missing-types', untyped)] : []),
    ...knowledge.edge.typeObstaclesIn(fileOf(mark)),
    ...(template ? [obstacle('template-type', template)] : []),
    ...testedTypeObstacles(knowledge, node),
    ...publishedTypeObstacles(knowledge, node, isOn),
  ];
  return {
    subjects: [subject],
    declaration: rangeOf(holder),
    extent: rangeOf(holder),
    obstacles,
    mark,
    facts: () => ({ edits }),
  };
}

/** The code of a component whose type, which only the framework's checker follows, a written type shows in. */
export function templateShowing(knowledge: Knowledge, node: ts.Node): ts.Node | undefined {
  return surveyOf(knowledge).inTemplates().get(node);
}

/** As an argument of a type or a signature that cannot be found, it is held against no constraint. */
function unresolvedAround(knowledge: Knowledge, { parent }: ts.Node): ts.Node | undefined {
  if (ts.isCallOrNewExpression(parent)) return takesItsTypeArguments(knowledge.types, parent) ? undefined : parent;
  if (!ts.isTypeNode(parent)) return undefined;
  const isNamed = ts.isTypeReferenceNode(parent);
  return isNamed && knowledge.types.at(parent).isErrorType() ? parent : unresolvedAround(knowledge, parent);
}

export function publishedTypeObstacles(knowledge: Knowledge, node: ts.Node, isOn: IsOn): readonly Obstacle[] {
  // Finding what consumers can see takes as long as a check of the program.
  if (isOn('--public-api')) return [];
  const root = surveyOf(knowledge).published().get(node);
  return root && !onlyLetsCallersPassMore(knowledge, node) ? [obstacle('public-api', root)] : [];
}

/** An overload that takes more could capture the calls of a later one. */
function isOverloaded({ declarations }: Knowledge, holder: ts.Node): boolean {
  if (!ts.isParameterDeclaration(holder)) return false;
  const { parent: owner } = holder;
  if (ts.isFunctionLikeDeclaration(owner) && owner.body) return false;
  const isNamed =
    ts.isFunctionDeclaration(owner) || ts.isMethodDeclaration(owner) || ts.isMethodSignatureDeclaration(owner);
  const siblings = isNamed || ts.isTypeNode(owner) ? [] : childrenOf(owner.parent);
  const overloads = isNamed && owner.name ? (declarations.of([owner.name])[0] ?? []) : siblings;
  const index = ts.isSignatureDeclaration(owner) ? owner.parameters.indexOf(holder) : -1;
  const mayTakeSame = (other: ts.Node): boolean => {
    if (!ts.isSignatureDeclaration(other) || (ts.isFunctionLikeDeclaration(other) && other.body)) return false;
    const { type } = other.parameters[index] ?? other.parameters.find(({ dotDotDotToken }) => dotDotDotToken) ?? {};
    const required = other.parameters.filter(({ questionToken, dotDotDotToken }) => !questionToken && !dotDotDotToken);
    return type !== undefined && ts.isSignatureDeclaration(owner) && required.length <= owner.parameters.length;
  };
  return overloads.some((other) => other.kind === owner.kind && other.pos > owner.pos && mayTakeSame(other));
}

/** The types that `readonly-params` is about: that of a function's own plain parameter, or an alternative of it. */
export function isParameterType({ node, holder }: Mark): boolean {
  if (!ts.isParameterDeclaration(holder) || isParameterProperty(holder) || !ts.isIdentifier(holder.name)) return false;
  const owner = holder.parent;
  const isWhole = node.parent === holder || (ts.isUnionTypeNode(node.parent) && node.parent.parent === holder);
  const hasCode =
    ts.isFunctionLikeDeclaration(owner) && owner.body !== undefined && !ts.isSetAccessorDeclaration(owner);
  return isWhole && hasCode && isTypeScript(fileOf({ node }));
}

export function testedTypeObstacles(knowledge: Knowledge, node: ts.Node): readonly Obstacle[] {
  const test = surveyOf(knowledge).tested().get(node);
  return test ? [obstacle('inference-changes', test, 'A type compares it exactly.')] : [];
}
