import * as ts from 'typescript/ast';
import { ModifierFlags } from 'typescript/ast';
import type { Range, Site } from '../../src/model/sites.ts';
import { type Field, isPrivate } from '../../src/analysis/ast/class-syntax.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import { encloses, hasModifier, obstacle, rangeOf } from '../../src/analysis/ast/nodes.ts';
import type { FileScopes } from '../../src/analysis/scopes/bindings.ts';
import { Member } from '../../src/analysis/facts/members.ts';
import { exposureObstacles, siteOf } from '../shared/verdicts.ts';
import { decoratorObstacles, typedFields } from '../shared/fields.ts';

export interface VisibilityFacts {
  readonly visibility: 'private' | 'protected';
  /** The `public` or `protected` to replace, or the empty range where the new keyword goes. */
  readonly keyword: Range;
}

export function openFields(knowledge: Knowledge, scopes: FileScopes): Site<VisibilityFacts>[] {
  const fields = typedFields(scopes, ModifierFlags.Ambient).filter((field) => !isPrivate(field));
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
    const template = knowledge.angular().useOf(member.key);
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

function visibilityKeyword(field: Field): Range {
  const modifiers = field.modifiers?.filter((modifier) => !ts.isDecorator(modifier)) ?? [];
  const keyword = modifiers.find(
    ({ kind }) => kind === ts.SyntaxKind.PublicKeyword || kind === ts.SyntaxKind.ProtectedKeyword,
  );
  const start = (modifiers[0] ?? field.name).getStart();
  return keyword ? rangeOf(keyword) : { start, end: start };
}
