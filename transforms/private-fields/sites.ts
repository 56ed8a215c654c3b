import * as ts from 'typescript/ast';
import { ModifierFlags } from 'typescript/ast';
import { type Field, isPrivate, isStatic } from '../../src/analysis/ast/class-syntax.ts';
import { encloses, hasModifier, obstacle, rangeOf } from '../../src/analysis/ast/nodes.ts';
import { type Certainty, Member } from '../../src/analysis/facts/members.ts';
import { holdsUnknown } from '../../src/analysis/flow/base/vocabulary.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import type { FileScopes } from '../../src/analysis/scopes/bindings.ts';
import type { Obstacle, Range, Site } from '../../src/model/sites.ts';
import { decoratorObstacles, typedFields } from '../shared/fields.ts';
import { exposureObstacles, siteOf } from '../shared/verdicts.ts';
import { shapeObstacles } from './shapes.ts';

export interface VisibilityFacts {
  readonly visibility: 'private' | 'protected';
  /** The `public` or `protected` to replace, or the empty range where the new keyword goes. */
  readonly keyword: Range;
}

interface Use {
  readonly node: ts.Node;
  readonly certainty: Certainty;
  readonly isInSubclass: boolean;
}

const RANKS = /* @__PURE__ */ Object.freeze({ protected: 1, private: 2 } as const);

export function openFields(knowledge: Knowledge, scopes: FileScopes): Site<VisibilityFacts>[] {
  const fields = typedFields(scopes, ModifierFlags.Ambient).filter((field) => !isPrivate(field));
  const narrowed = new Map<ts.Node, number>();
  // Last first, because a field's place in the order depends on those after it.
  return fields.toReversed().flatMap((field) => {
    const member = Member.of(knowledge, field);
    if (!member) return [];
    const site = { name: field.name, declaration: field, extent: field };
    const [decorator] = decoratorObstacles(field);
    // Thousands of a model's fields can share a name, and each use of it would be held against each of them.
    if (decorator) return siteOf<VisibilityFacts>({ ...site, obstacles: [decorator], facts: () => decorator });
    const uses = usesOutsideClass(knowledge, member);
    const visibility = uses.some(({ isInSubclass }) => isInSubclass) ? 'protected' : 'private';
    if (visibility === 'protected' && hasModifier(field, ModifierFlags.Protected)) return [];
    const twin = member.findRedeclaration([...member.subclasses, ...knowledge.objects().basesOf(member.owner)]);
    const template = knowledge.angular().useOf(member.key);
    const obstacles = [
      ...uses
        .filter(({ isInSubclass }) => !isInSubclass)
        .map(({ node, certainty }) =>
          obstacle(certainty === 'certain' ? 'used-outside-class' : 'possibly-accessed', node),
        ),
      ...(twin ? [obstacle('structural-member', twin)] : []),
      ...shapeObstacles(knowledge, field, member),
      ...(template ? [obstacle('unanalysed-file', template)] : []),
      ...exposureObstacles(member.holders),
      ...namingObstacles(knowledge, field),
      ...orderObstacles(knowledge, field, RANKS[visibility], narrowed),
    ];
    if (obstacles.every(({ reason }) => reason === 'public-api')) narrowed.set(field, RANKS[visibility]);
    return siteOf({
      ...site,
      obstacles,
      facts: () => ({ visibility, keyword: visibilityKeyword(field) }),
    });
  });
}

/** As far as the first that settles the matter. */
function usesOutsideClass({ types }: Knowledge, member: Member): readonly Use[] {
  const untraced = member.namesakes.filter(({ base }) => holdsUnknown(base));
  types.order(untraced.flatMap(({ receiver }) => receiver ?? []));
  const uses: Use[] = [];
  for (const access of member.namesakes) {
    const certainty = encloses(member.owner.node, access.node) ? undefined : member.concerns(access);
    if (!certainty) continue;
    const isInSubclass = member.subclasses.some(({ node }) => encloses(node, access.node));
    uses.push({ node: access.node, certainty, isInSubclass });
    if (certainty === 'certain' && !isInSubclass) break;
  }
  return uses;
}

function namingObstacles({ edge }: Knowledge, { name }: Field): readonly Obstacle[] {
  const needsUnderscore = edge.toolsOf(name.getSourceFile().fileName).enforces('leadingUnderscore', 'require');
  return needsUnderscore && !name.getText().startsWith('_')
    ? [obstacle('lint-error', name, 'The rule is naming-convention.')]
    : [];
}

/** `member-ordering` wants public fields before protected ones, and those before private ones. */
function orderObstacles(
  { edge }: Knowledge,
  field: Field,
  rank: number,
  narrowed: ReadonlyMap<ts.Node, number>,
): readonly Obstacle[] {
  if (!ts.isPropertyDeclaration(field) || !edge.toolsOf(field.getSourceFile().fileName).enforces('member-ordering'))
    return [];
  const rankOf = (other: ts.PropertyDeclaration): number =>
    narrowed.get(other) ?? (isPrivate(other) ? RANKS.private : Number(hasModifier(other, ModifierFlags.Protected)));
  const members = ts.isClassLikeDeclaration(field.parent) ? field.parent.members.filter(ts.isPropertyDeclaration) : [];
  const wider = members.find(
    (other) => other.pos > field.pos && isStatic(other) === isStatic(field) && rankOf(other) < rank,
  );
  return wider ? [obstacle('lint-error', wider, 'The rule is member-ordering.')] : [];
}

function visibilityKeyword(field: Field): Range {
  const modifiers = field.modifiers?.filter((modifier) => !ts.isDecorator(modifier)) ?? [];
  const keyword = modifiers.find(
    ({ kind }) => kind === ts.SyntaxKind.PublicKeyword || kind === ts.SyntaxKind.ProtectedKeyword,
  );
  const start = (modifiers[0] ?? field.name).getStart();
  return keyword ? rangeOf(keyword) : { start, end: start };
}
