import * as ts from 'typescript/ast';
import { ModifierFlags } from 'typescript/ast';
import { type Field, isPrivate } from '../../src/analysis/ast/class-syntax.ts';
import { Member } from '../../src/analysis/facts/members.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import type { FileScopes } from '../../src/analysis/scopes/bindings.ts';
import {
  type Widening,
  dependsOnWideType,
  isChosenByLiteral,
  isTestedWhileEmpty,
  spelledType,
  wideningOf,
} from '../../src/analysis/types/widening.ts';
import type { Site } from '../../src/model/sites.ts';
import { publicObstacles, readonlyObstacles, typedFields } from '../shared/fields.ts';
import { siteOf } from '../shared/verdicts.ts';

export interface FieldFacts {
  readonly nameStart: number;
  readonly widening: Widening | undefined;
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

function widen(knowledge: Knowledge, field: Field, member: Member): Widening | undefined {
  // A parameter's type is wide already.
  if (!ts.isPropertyDeclaration(field) || field.type || !field.initializer) return undefined;
  const held = knowledge.objects().slotOf(field.initializer)?.objects ?? [];
  if (held.length > 0 && held.every(({ kind }) => kind === 'function')) return undefined;
  const isNeeded =
    member.initializations.length > 0 ||
    // A template may compare it with another literal.
    (!isPrivate(field) &&
      (knowledge.angular().useOf(member.key) ?? knowledge.templates().unreadComponentNear(field)) !== undefined) ||
    member.findRedeclaration(member.subclasses) !== undefined ||
    publicObstacles(knowledge, field, member).length > 0 ||
    member.namesakes.some(
      (access) =>
        (dependsOnWideType(access.node) || isTestedWhileEmpty(field.initializer, access.node)) &&
        member.concerns(access),
    ) ||
    (spelledType(field.initializer) !== undefined &&
      member.namesakes.some((access) => member.concerns(access) && isChosenByLiteral(knowledge.types, access.node)));
  return wideningOf(knowledge.types, field, isNeeded);
}
