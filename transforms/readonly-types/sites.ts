import * as ts from 'typescript/ast';
import { hasModifier, literalName, obstacle, rangeOf } from '../../src/analysis/ast/nodes.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import type { FileScopes } from '../../src/analysis/scopes/bindings.ts';
import { getOrCreate, lazy } from '../../src/model/maps.ts';
import type { Edit, Obstacle, Site } from '../../src/model/sites.ts';
import { isTypeScript } from '../../src/project/files/file-kinds.ts';
import { insertion } from '../../src/syntax/layout.ts';
import { isTypeChecked } from '../../src/analysis/compiler/diagnostics.ts';
import { documentedFields } from './documented-fields.ts';
import { decoratorsSeeing } from '../shared/retyping.ts';
import { subjectOf } from '../shared/verdicts.ts';
import { type Mark, inferredMark, writtenMark } from './marks.ts';
import { MemberWrites } from './member-writes.ts';
import { type Reach, conditionedTypes, onlyLetsCallersPassMore, publishedTypes } from './reach.ts';
import { type MemberNode, describesValues, isCollectionNode, isMember, nodesIn } from './written.ts';

export interface TypeFacts {
  readonly edits: readonly Edit[];
  /** A member has none, since its `readonly` makes no type stop fitting another. */
  readonly mark?: Mark;
}

interface Survey {
  readonly writes: () => MemberWrites;
  readonly published: () => Reach;
  readonly conditioned: () => Reach;
}

const surveys = new WeakMap<Knowledge, Survey>();

export function mutableTypes(knowledge: Knowledge, scopes: FileScopes): Site<TypeFacts>[] {
  const path = scopes.file.fileName;
  if (!knowledge.compiler.unitsOf(path).some((unit) => isTypeChecked(knowledge.compiler, unit, path))) return [];
  const survey = getOrCreate(surveys, knowledge, () => ({
    writes: lazy(() => new MemberWrites(knowledge)),
    published: lazy(() => publishedTypes(knowledge)),
    conditioned: lazy(() => conditionedTypes(knowledge)),
  }));
  const nodes = nodesIn(scopes.file, describesValues);
  if (!isTypeScript(path)) {
    // The compiler copies one JSDoc type to each place that it describes.
    const written = new Map(nodes.filter(isCollectionNode).map((node) => [`${node.pos} ${node.end}`, node]));
    const marks = [...written.values()].flatMap((node) => writtenMark(scopes, node) ?? []);
    return [...marks.map((mark) => markSite(knowledge, survey, mark)), ...documentedFields(knowledge, scopes)];
  }
  const generics = nodes.filter(
    (node) => ts.isTypeReferenceNode(node) && /^(?:Readonly)?Array$/.test(node.typeName.getText()),
  );
  const prefersGeneric = generics.length > nodes.filter(ts.isArrayTypeNode).length;
  return nodes.flatMap((node) => {
    if (isMember(node)) return hasModifier(node, ts.ModifierFlags.Readonly) ? [] : memberSite(knowledge, survey, node);
    const mark = isCollectionNode(node)
      ? writtenMark(scopes, node)
      : inferredMark(knowledge, scopes, node, prefersGeneric);
    return mark ? markSite(knowledge, survey, mark) : [];
  });
}

function memberSite(knowledge: Knowledge, survey: Survey, member: MemberNode): Site<TypeFacts> {
  const { unparsed, templates } = knowledge;
  const name = ts.isIndexSignatureDeclaration(member) ? undefined : member.name;
  const key = name && literalName(name);
  const write = survey.writes().obstacleFor(member);
  const mention =
    key === undefined
      ? templates().near(member)
      : (unparsed().mentionOf(key) ?? unparsed().templateUseOf(key, 'write'));
  const range = rangeOf(member);
  return {
    subjects: [
      subjectOf(ts.isIndexSignatureDeclaration(member) ? (member.parameters[0]?.name ?? member) : member.name),
    ],
    declaration: range,
    extent: range,
    obstacles: [
      ...(write ? [write] : []),
      ...(mention ? [obstacle('unanalysed-file', mention)] : []),
      ...publicObstacles(knowledge, survey, member),
    ],
    facts: () => ({ edits: [insertion(range.start, 'readonly ')] }),
  };
}

function markSite(knowledge: Knowledge, survey: Survey, mark: Mark): Site<TypeFacts> {
  const { node, holder, subject, edits } = mark;
  const isTooOld = knowledge.compiler
    .unitsOf(node.getSourceFile().fileName)
    .some(({ level }) => !level.hasReadonlyArrays);
  const [decorator] = decoratorsSeeing(holder);
  const condition = survey.conditioned().get(node) ?? (isOverloaded(knowledge, holder) ? holder : undefined);
  const template = knowledge.templates().near(node);
  const obstacles = [
    ...(isTooOld ? [obstacle('old-syntax', node, '`readonly T[]` needs TypeScript 3.4.')] : []),
    ...(decorator ? [obstacle('decorated', decorator)] : []),
    ...(condition ? [obstacle('inference-changes', condition)] : []),
    ...(template ? [obstacle('template-type', template)] : []),
    ...publicObstacles(knowledge, survey, node),
  ];
  return {
    subjects: [subject],
    declaration: rangeOf(holder),
    extent: rangeOf(holder),
    obstacles,
    facts: () => ({ edits, mark }),
  };
}

function publicObstacles(knowledge: Knowledge, { published }: Survey, node: ts.Node): readonly Obstacle[] {
  const root = published().get(node);
  return root && !onlyLetsCallersPassMore(knowledge, node) ? [obstacle('public-api', root)] : [];
}

/** An overload that takes more could capture the calls of a later one. */
function isOverloaded({ declarations }: Knowledge, holder: ts.Node): boolean {
  if (!ts.isParameterDeclaration(holder)) return false;
  const { parent: owner } = holder;
  if (ts.isFunctionLikeDeclaration(owner) && owner.body) return false;
  const isNamed =
    ts.isFunctionDeclaration(owner) || ts.isMethodDeclaration(owner) || ts.isMethodSignatureDeclaration(owner);
  const siblings: ts.Node[] = [];
  if (!isNamed && !ts.isTypeNode(owner)) owner.parent.forEachChild((child) => void siblings.push(child));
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
