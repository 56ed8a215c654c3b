import * as ts from 'typescript/ast';
import { ModifierFlags } from 'typescript/ast';
import type { Obstacle, Range, Site } from '../../model/sites.ts';
import { isTypeScript } from '../../project/file-kinds.ts';
import { type Field, enclosingClass, fieldsOf, isPrivate } from '../class-syntax.ts';
import type { Knowledge } from '../knowledge.ts';
import { decoratorsOf, encloses, hasModifier, isAmbient, obstacle, rangeOf } from '../nodes.ts';
import type { FileScopes } from '../scopes/bindings.ts';
import { Member } from './members.ts';
import { exposureObstacles, siteOf } from './verdicts.ts';
import { type Widening, dependsOnWideType, wideningOf } from './widening.ts';

export interface FieldFacts {
  readonly nameStart: number;
  readonly widening: Widening | undefined;
}

export interface VisibilityFacts {
  readonly visibility: 'private' | 'protected';
  /** The `public` or `protected` to replace, or the empty range where the new keyword goes. */
  readonly keyword: Range;
}

export function writableFields(knowledge: Knowledge, scopes: FileScopes): Site<FieldFacts>[] {
  const fields = typedFields(scopes, ModifierFlags.Readonly | ModifierFlags.Accessor);
  return fields.flatMap((field) => {
    const member = Member.of(knowledge, field);
    if (!member) return [];
    const obstacles = readonlyObstacles(knowledge, field, member);
    const facts = (): FieldFacts => ({ nameStart: field.name.getStart(), widening: widen(knowledge, field, member) });
    return siteOf({ name: field.name, declaration: field, extent: field, obstacles, facts });
  });
}

export function openFields(knowledge: Knowledge, scopes: FileScopes): Site<VisibilityFacts>[] {
  const fields = typedFields(scopes, ModifierFlags.None).filter((field) => !isPrivate(field));
  return fields.flatMap((field) => {
    const member = Member.of(knowledge, field);
    if (!member) return [];
    const uses = member.namesakes
      .filter(({ node }) => !encloses(member.owner.node, node))
      .flatMap((access) => {
        const certainty = member.concerns(access);
        return certainty
          ? [
              {
                node: access.node,
                certainty,
                isInSubclass: member.subclasses.some(({ node }) => encloses(node, access.node)),
              },
            ]
          : [];
      });
    const visibility = uses.some(({ isInSubclass }) => isInSubclass) ? 'protected' : 'private';
    if (visibility === 'protected' && hasModifier(field, ModifierFlags.Protected)) return [];
    const twin = member.findRedeclaration([...member.subclasses, ...knowledge.objects().basesOf(member.owner)]);
    const template = knowledge.unparsed().templateUseOf(member.key, 'any');
    const obstacles = [
      ...decoratorObstacles(field),
      ...uses
        .filter(({ isInSubclass }) => !isInSubclass)
        .map(({ node, certainty }) =>
          obstacle(certainty === 'certain' ? 'used-outside-class' : 'possibly-accessed', node),
        ),
      ...(twin ? [obstacle('structural-member', twin)] : []),
      ...(template ? [obstacle('unanalysed-file', template)] : []),
      ...exposureObstacles(member.holders),
    ];
    return siteOf({
      name: field.name,
      declaration: field,
      extent: field,
      obstacles,
      facts: () => ({ visibility, keyword: visibilityKeyword(field) }),
    });
  });
}

function typedFields({ file, classes }: FileScopes, without: ts.ModifierFlags): Field[] {
  if (!isTypeScript(file.fileName)) return [];
  const unwanted = without | ModifierFlags.Abstract | ModifierFlags.Ambient;
  return classes
    .filter((node) => !isAmbient(node))
    .flatMap(fieldsOf)
    .filter((field) => !hasModifier(field, unwanted));
}

function readonlyObstacles(knowledge: Knowledge, field: Field, member: Member): Obstacle[] {
  const write = member.findLateWrite();
  if (write?.certainty === 'certain') return [obstacle('written', write.node)];
  const obstacles = [...decoratorObstacles(field), ...(write ? [obstacle('possibly-written', write.node)] : [])];
  if (member.key.startsWith('#')) return obstacles;
  const unparsed = knowledge.unparsed();
  const [opaque] = exposureObstacles(member.holders, ['opaque']);
  const isUnreadable = opaque && knowledge.repository.files.get(opaque.at.file)?.role === 'unreadable';
  const mention = isUnreadable && !isPrivate(field) ? opaque.at : opaque && unparsed.mentionOf(member.key);
  const template = isPrivate(field) ? undefined : unparsed.templateUseOf(member.key, 'write');
  for (const at of [mention, template]) if (at) obstacles.push(obstacle('unanalysed-file', at));
  return [...obstacles, ...publicObstacles(knowledge, field, member)];
}

/** In a published package, an instance that leaves sight may well end up with a consumer. */
function publicObstacles({ repository }: Knowledge, field: Field, { holders }: Member): Obstacle[] {
  if (isPrivate(field)) return [];
  const isPublished =
    repository.publicModulesOf(repository.packages.ownerOf(field.getSourceFile().fileName)).length > 0;
  const [first] = exposureObstacles(holders, isPublished ? ['outside', 'unseen', 'lost'] : ['outside']);
  return first ? [obstacle('public-api', first.at)] : [];
}

function decoratorObstacles(field: Field): Obstacle[] {
  const owner = enclosingClass(field);
  const [decorator] = [...decoratorsOf(field), ...(owner && !isPrivate(field) ? decoratorsOf(owner) : [])];
  return decorator ? [obstacle('decorated', decorator)] : [];
}

function widen(knowledge: Knowledge, field: Field, member: Member): Widening | undefined {
  // A parameter's type is wide already.
  if (!ts.isPropertyDeclaration(field) || field.type || !field.initializer) return undefined;
  if (
    knowledge
      .objects()
      .slotOf(field.initializer)
      ?.objects.every(({ kind }) => kind === 'function')
  )
    return undefined;
  const isNeeded =
    member.initializations.length > 0 ||
    // A template may compare it with another literal.
    (!isPrivate(field) &&
      (knowledge.unparsed().templateUseOf(member.key, 'any') ?? knowledge.unparsed().mentionOf(member.key)) !==
        undefined) ||
    member.findRedeclaration(member.subclasses) !== undefined ||
    publicObstacles(knowledge, field, member).length > 0 ||
    member.namesakes.some((access) => dependsOnWideType(access.node) && member.concerns(access));
  return wideningOf(knowledge.types, field, isNeeded);
}

function visibilityKeyword(field: Field): Range {
  const modifiers = field.modifiers?.filter((modifier) => !ts.isDecorator(modifier)) ?? [];
  const keyword = modifiers.find(
    ({ kind }) => kind === ts.SyntaxKind.PublicKeyword || kind === ts.SyntaxKind.ProtectedKeyword,
  );
  const start = (modifiers[0] ?? field.name).getStart();
  return keyword ? rangeOf(keyword) : { start, end: start };
}
