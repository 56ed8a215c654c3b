import * as ts from 'typescript/ast';
import { freezesItself } from '../../../transforms/freeze-instances/sites.ts';
import { assignedField, constructorOf, fieldsOf, isPrivate, isStatic } from '../../analysis/ast/class-syntax.ts';
import { encloses, hasModifier, literalName, placeOf, runUnitOf } from '../../analysis/ast/nodes.ts';
import { Member } from '../../analysis/facts/members.ts';
import { type ClassFlow, type HeapObject, knownIn } from '../../analysis/flow/base/vocabulary.ts';
import type { Knowledge } from '../../analysis/knowledge.ts';
import type { Place } from '../../model/sites.ts';
import { isTypeScript } from '../../project/files/file-kinds.ts';
import type { AuditItemKind, Fix } from './ratings.ts';

export interface Item {
  readonly kind: AuditItemKind;
  readonly name: string;
  readonly at: Place;
  readonly message: string;
  readonly fix: Fix;
}

interface StateField {
  readonly member: Member;
  readonly name: ts.Node;
  readonly isHidden: boolean;
  readonly isFinal: boolean;
}

const RETURN_A_NEW_ONE = 'Return a changed copy of the object instead.';

/** What a class's own fields, and the code that changes them, put in the way. */
export function stateItems(knowledge: Knowledge, owner: ClassFlow): readonly Item[] {
  const items = fieldsOfState(knowledge, owner).flatMap((field) => [
    ...referenceItems(field),
    ...contentItems(knowledge, field),
  ]);
  const firstOfEach = new Map(items.toReversed().map((item) => [`${item.kind} ${item.message}`, item]));
  return items.filter((item) => firstOfEach.get(`${item.kind} ${item.message}`) === item);
}

function fieldsOfState(knowledge: Knowledge, owner: ClassFlow): readonly StateField[] {
  const { node } = owner;
  const isFrozen = freezesItself(node);
  const declared = fieldsOf(node)
    .filter((field) => !isStatic(field))
    .flatMap((field): readonly StateField[] => {
      const member = Member.of(knowledge, field);
      // JavaScript has no `readonly`: a #field that nothing writes is as final as it gets.
      const isSealedOff = ts.isPrivateIdentifier(field.name) ? !isTypeScript(node.getSourceFile().fileName) : isFrozen;
      const isFinal = isSealedOff || hasModifier(field, ts.ModifierFlags.Readonly);
      return member ? [{ member, name: field.name, isHidden: isPrivate(field), isFinal }] : [];
    });
  const statements = isTypeScript(node.getSourceFile().fileName) ? [] : (constructorOf(node)?.body?.statements ?? []);
  const assigned = statements
    .flatMap((statement) => assignedField(statement) ?? [])
    .flatMap((target): readonly StateField[] => {
      const key = literalName(target.name);
      if (key === undefined || declared.some(({ member }) => member.key === key)) return [];
      return [
        { member: new Member(knowledge, owner, key, target), name: target.name, isHidden: false, isFinal: isFrozen },
      ];
    });
  return [...declared, ...assigned];
}

function referenceItems({ member, name, isFinal }: StateField): readonly Item[] {
  const field = name.getText();
  const write = member.findLateWrite();
  if (write?.certainty === 'certain') {
    const message = `${doerOf(write.node, member.owner)} assigns ${field}`;
    return [{ kind: 'mutator', name: field, at: placeOf(write.node), message, fix: { manual: RETURN_A_NEW_ONE } }];
  }
  if (isFinal) return [];
  const transform = isTypeScript(name.getSourceFile().fileName) ? 'readonly-fields' : 'freeze-instances';
  return [
    { kind: 'writable-field', name: field, at: placeOf(name), message: `${field} can be assigned`, fix: { transform } },
  ];
}

function contentItems(knowledge: Knowledge, { member, name, isHidden }: StateField): readonly Item[] {
  const { types, objects } = knowledge;
  const field = name.getText();
  const isTyped = isTypeScript(name.getSourceFile().fileName) && !types.isAny(types.at(name));
  const alternatives = isTyped ? types.presentAlternatives(types.at(name)) : [];
  if (isTyped && alternatives.every((type) => types.isPrimitive(type) || type.getCallSignatures().length > 0))
    return [];

  const held = knownIn(member.owner.instance.own?.get(member.key)).filter(isState);
  const mutations = held
    .flatMap((object) => objects().mutationsOf(object))
    .filter((node) => !isDuringConstruction(node, member.owner));
  const own = mutations.filter((node) => encloses(member.owner.node, node));
  const item = (kind: AuditItemKind, at: ts.Node, message: string, fix: Fix): Item => ({
    kind,
    name: field,
    at: placeOf(at),
    message,
    fix,
  });
  const items = own.map((node) =>
    item('content-mutator', node, `${doerOf(node, member.owner)} changes what ${field} holds`, {
      manual: RETURN_A_NEW_ONE,
    }),
  );

  const isReadonlyType = isTyped && alternatives.every((type) => types.collectionOf(type)?.isReadonly);
  const isOpen =
    held.some(({ kind, isFrozen }) => kind !== 'instance' && !(isFrozen && (kind === 'array' || kind === 'object'))) ||
    (isTyped && held.length === 0);
  if (!isHidden && isOpen && !isReadonlyType) {
    const fix: Fix = isTyped ? { transform: 'private-fields' } : { manual: `Make it #${field}, and return copies.` };
    items.push(item('public-field', name, `${field} is visible outside the class and holds something mutable`, fix));
  }
  const foreign = mutations.find(
    (node) =>
      !own.includes(node) &&
      held.some((object) => object.kind === 'instance' && objects().mutationsOf(object).includes(node)),
  );
  if (foreign)
    items.push(
      item('mutable-part', name, `${field} holds an object of a mutable class`, {
        manual: 'Make that class immutable first.',
      }),
    );
  return items;
}

function isState({ kind }: HeapObject): boolean {
  return kind !== 'function' && kind !== 'builtin' && kind !== 'module';
}

function isDuringConstruction(node: ts.Node, { node: owner }: ClassFlow): boolean {
  return runUnitOf(node) === constructorOf(owner);
}

function doerOf(node: ts.Node, { node: owner }: ClassFlow): string {
  const member = encloses(owner, node) ? ts.findAncestor(node, ({ parent }) => parent === owner) : undefined;
  if (!member) return 'code outside the class';
  const isNamed =
    ts.isMethodDeclaration(member) || ts.isAccessorDeclaration(member) || ts.isPropertyDeclaration(member);
  return isNamed ? member.name.getText() : 'the constructor';
}
