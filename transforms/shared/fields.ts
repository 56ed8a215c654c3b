import * as ts from 'typescript/ast';
import { ModifierFlags } from 'typescript/ast';
import { type Field, enclosingClass, fieldsOf, isPrivate } from '../../src/analysis/ast/class-syntax.ts';
import { decoratorsOf, hasModifier, isAmbient, literalName, obstacle, rootOf } from '../../src/analysis/ast/nodes.ts';
import { optionsOf } from '../../src/analysis/edge/angular-templates.ts';
import type { Member } from '../../src/analysis/facts/members.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import type { FileScopes } from '../../src/analysis/scopes/bindings.ts';
import type { Obstacle } from '../../src/model/sites.ts';
import { isTypeScript } from '../../src/project/files/file-kinds.ts';
import { wordsIn } from '../../src/project/files/import-scan.ts';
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

/** The decorators that may assign a field. A parameter's own only chooses the argument, and is not told the field's name. */
function writerObstacles({ edge }: Knowledge, field: Field, { key, owner, subclasses }: Member): readonly Obstacle[] {
  const onlyRecords = ({ expression }: ts.Decorator): boolean =>
    edge.dependencyOf(rootOf(expression))?.tool?.classDecoratorsOnlyRecord === true;
  // `inputs: ['open']` does what `@Input()` does.
  const mayList = ({ name, initializer }: ts.PropertyAssignment): boolean =>
    /^(?:inputs|queries)$/.test(literalName(name) ?? '') &&
    (wordsIn(initializer.getText()).has(key) || !/^[[{](?![^]*\.\.\.)/.test(initializer.getText()));
  const [decorator] = [
    ...(ts.isParameterDeclaration(field) ? [] : decoratorsOf(field)),
    ...(isPrivate(field) ? [] : decoratorsOf(owner.node).filter((found) => !onlyRecords(found))),
    ...[owner, ...subclasses].flatMap(({ node }) => optionsOf(node).filter(mayList)),
  ];
  return decorator ? [obstacle('decorated', decorator)] : [];
}

export function readonlyObstacles(knowledge: Knowledge, field: Field, member: Member): Obstacle[] {
  const write = member.findLateWrite();
  if (write?.certainty === 'certain') return [obstacle('written', write.node)];
  const obstacles = [
    ...writerObstacles(knowledge, field, member),
    ...(write ? [obstacle('possibly-written', write.node)] : []),
  ];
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
  const template = isPrivate(field) ? undefined : knowledge.templates().writing(member.owner.node, member.key);
  const owners = [member.owner, ...member.subclasses].map(({ node }) => node);
  const inAngular = knowledge.angular().writeOf(field, member.key, owners);
  if (inAngular && (inAngular.reason === 'written' || !isPrivate(field))) obstacles.push(inAngular);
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
