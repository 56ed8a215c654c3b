import * as ts from 'typescript/ast';
import { literalName, obstacle, rangeOf } from '../../src/analysis/ast/nodes.ts';
import { nodesIn } from '../../src/analysis/ast/walk.ts';
import { isTypeChecked } from '../../src/analysis/compiler/diagnostics.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import type { FileScopes } from '../../src/analysis/scopes/bindings.ts';
import { getOrCreate } from '../../src/model/maps.ts';
import type { Site } from '../../src/model/sites.ts';
import { isTypeScript } from '../../src/project/files/file-kinds.ts';
import { insertion } from '../../src/syntax/layout.ts';
import type { IsOn } from '../shared/transform.ts';
import {
  type TypeFacts,
  isParameterType,
  markSite,
  publishedTypeObstacles,
  testedTypeObstacles,
} from '../shared/typing/mark-sites.ts';
import { type Mark, inferredMark, writtenMark } from '../shared/typing/marks.ts';
import {
  type MemberNode,
  describesValues,
  isCollectionNode,
  isMember,
  isReadonlyMember,
} from '../shared/typing/written.ts';
import { subjectOf } from '../shared/verdicts.ts';
import { documentedFields } from './documented-fields.ts';
import { namesEvent } from './events.ts';
import { constAssertionFor } from './habit.ts';
import { MemberWrites } from './member-writes.ts';
import { constantObjects } from './objects.ts';

const memberWrites = new WeakMap<Knowledge, MemberWrites>();

export function mutableTypes(knowledge: Knowledge, scopes: FileScopes, isOn: IsOn): Site<TypeFacts>[] {
  const path = scopes.file.fileName;
  if (!knowledge.compiler.unitsOf(path).some((unit) => isTypeChecked(knowledge.compiler, unit, path))) return [];
  const nodes = nodesIn(scopes.file, describesValues);
  if (!isTypeScript(path)) {
    // The compiler copies one JSDoc type to each place that it describes.
    const written = new Map(nodes.filter(isCollectionNode).map((node) => [`${node.pos} ${node.end}`, node]));
    const marks = [...written.values()].flatMap((node) => writtenMark(scopes, node) ?? []);
    return [...marks.map((mark) => collectionSite(knowledge, mark, isOn)), ...documentedFields(knowledge, scopes)];
  }
  const written = nodes.flatMap((node) => {
    if (isMember(node))
      return isReadonlyMember(node) || namesEvent(knowledge, node) ? [] : memberSite(knowledge, scopes, node, isOn);
    const mark = isCollectionNode(node) ? writtenMark(scopes, node) : inferredMark(knowledge, scopes, node);
    if (!mark || (isOn('readonly-params') && isParameterType(mark))) return [];
    const facts = (): TypeFacts => ({ edits: mark.edits, preferred: constAssertionFor(knowledge, node) });
    return { ...collectionSite(knowledge, mark, isOn), facts };
  });
  return [...written, ...constantObjects(knowledge, scopes, isOn)];
}

function writesIn(knowledge: Knowledge): MemberWrites {
  return getOrCreate(memberWrites, knowledge, () => new MemberWrites(knowledge));
}

function collectionSite(knowledge: Knowledge, mark: Mark, isOn: IsOn): Site<TypeFacts> {
  const site = markSite(knowledge, mark, isOn);
  const { holder, node } = mark;
  const isOwnType =
    ts.isPropertySignatureDeclaration(holder) &&
    (ts.isUnionTypeNode(node.parent) ? node.parent : node).parent === holder;
  const mutation = isOwnType ? writesIn(knowledge).untypedMutationOf(holder) : undefined;
  return mutation ? { ...site, obstacles: [mutation, ...site.obstacles] } : site;
}

function memberSite(knowledge: Knowledge, scopes: FileScopes, member: MemberNode, isOn: IsOn): Site<TypeFacts> {
  const { unparsed, templates } = knowledge;
  const name = ts.isIndexSignatureDeclaration(member) ? undefined : member.name;
  const key = name && literalName(name);
  const write = writesIn(knowledge).obstacleFor(member);
  const mention = key === undefined ? undefined : unparsed().memberMentionOf(key, scopes);
  const template = key === undefined ? templates().near(member) : undefined;
  const inAngular = key === undefined ? undefined : knowledge.angular().writeOf(member, key);
  const range = rangeOf(member);
  return {
    subjects: [
      subjectOf(ts.isIndexSignatureDeclaration(member) ? (member.parameters[0]?.name ?? member) : member.name),
    ],
    declaration: range,
    extent: range,
    obstacles: [
      ...(write ? [write] : []),
      ...(inAngular ? [inAngular] : []),
      ...(template ? [obstacle('template-type', template)] : []),
      ...(mention ? [obstacle('unanalysed-file', mention)] : []),
      ...testedTypeObstacles(knowledge, member),
      ...publishedTypeObstacles(knowledge, member, isOn),
    ],
    facts: () => ({ edits: [insertion(range.start, 'readonly ')] }),
  };
}
