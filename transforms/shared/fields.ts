import * as ts from 'typescript/ast';
import { ModifierFlags } from 'typescript/ast';
import type { Obstacle } from '../../src/model/sites.ts';
import { isTypeScript } from '../../src/project/files/file-kinds.ts';
import { type Field, enclosingClass, fieldsOf, isPrivate } from '../../src/analysis/ast/class-syntax.ts';
import { decoratorsOf, hasModifier, isAmbient, obstacle } from '../../src/analysis/ast/nodes.ts';
import type { FileScopes } from '../../src/analysis/scopes/bindings.ts';
import type { Member } from '../../src/analysis/facts/members.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import { exposureObstacles } from './verdicts.ts';

export function typedFields({ file, classes }: FileScopes, without: ts.ModifierFlags): Field[] {
  if (!isTypeScript(file.fileName)) return [];
  const unwanted = without | ModifierFlags.Abstract;
  return classes
    .filter((node) => !isAmbient(node))
    .flatMap(fieldsOf)
    .filter((field) => !hasModifier(field, unwanted));
}

export function decoratorObstacles(field: Field): Obstacle[] {
  const owner = enclosingClass(field);
  const [decorator] = [...decoratorsOf(field), ...(owner && !isPrivate(field) ? decoratorsOf(owner) : [])];
  return decorator ? [obstacle('decorated', decorator)] : [];
}

/** A parameter's own decorator only chooses the argument, and is not told the field's name. */
function writerObstacles(field: Field): readonly Obstacle[] {
  if (!ts.isParameterDeclaration(field)) return decoratorObstacles(field);
  const owner = enclosingClass(field);
  const [decorator] = owner && !isPrivate(field) ? decoratorsOf(owner) : [];
  return decorator ? [obstacle('decorated', decorator)] : [];
}

export function readonlyObstacles(knowledge: Knowledge, field: Field, member: Member): Obstacle[] {
  const write = member.findLateWrite();
  if (write?.certainty === 'certain') return [obstacle('written', write.node)];
  const obstacles = [...writerObstacles(field), ...(write ? [obstacle('possibly-written', write.node)] : [])];
  if (member.key.startsWith('#')) return obstacles;
  // `declare id: number` in a model says what its framework assigns.
  const foreign = hasModifier(field, ModifierFlags.Ambient)
    ? knowledge.objects().foreignBaseOf(member.owner)
    : undefined;
  if (foreign) return [obstacle('unknown-base-class', foreign)];
  const unparsed = knowledge.unparsed();
  const [opaque] = exposureObstacles(member.holders, ['opaque']);
  const isUnreadable = opaque && knowledge.repository.files.get(opaque.at.file)?.role === 'unreadable';
  const mention = isUnreadable && !isPrivate(field) ? opaque.at : opaque && unparsed.mentionOf(member.key);
  const template = isPrivate(field)
    ? undefined
    : (unparsed.templateUseOf(member.key, 'write') ?? knowledge.templates().writing(member.owner.node, member.key));
  for (const at of [mention, template]) if (at) obstacles.push(obstacle('unanalysed-file', at));
  return [...obstacles, ...publicObstacles(knowledge, field, member)];
}

/** In a published package, an instance that leaves sight may well end up with a consumer. */
export function publicObstacles({ repository }: Knowledge, field: Field, { holders }: Member): Obstacle[] {
  if (isPrivate(field)) return [];
  const isPublished =
    repository.publicModulesOf(repository.packages.ownerOf(field.getSourceFile().fileName)).length > 0;
  const [first] = exposureObstacles(holders, isPublished ? ['outside', 'unseen', 'lost'] : ['outside']);
  return first ? [obstacle('public-api', first.at)] : [];
}
