import type { Node } from '@babel/types';
import type { Edit } from '../model/sites.ts';
import { insertion } from './layout.ts';
import { rangeOf } from './parse.ts';

export function typeNameOf(type: Node): string | undefined {
  return type.type === 'TSTypeReference' && type.typeName.type === 'Identifier' ? type.typeName.name : undefined;
}

export function typeArgumentsOf(type: Node): readonly Node[] {
  return (type.type === 'TSTypeReference' && type.typeParameters?.params) || [];
}

/**
 * Makes an array, tuple, Map or Set type read-only; undefined for any other type.
 * `isElement` says that `[]` follows, where `readonly` needs parentheses.
 */
export function readonlyCollection(type: Node, isElement = false): readonly Edit[] | undefined {
  const { start, end } = rangeOf(type);
  if (type.type === 'TSArrayType' || type.type === 'TSTupleType') {
    return isElement ? [insertion(start, '(readonly '), insertion(end, ')')] : [insertion(start, 'readonly ')];
  }
  return /^(?:Array|Map|Set)$/.test(typeNameOf(type) ?? '') ? [insertion(start, 'Readonly')] : undefined;
}

/** Marks each member of an object type; undefined for any other type, or if a member cannot take the mark. */
export function readonlyMembers(type: Node): readonly Edit[] | undefined {
  if (type.type !== 'TSTypeLiteral') return undefined;
  const markable = type.members.filter(
    (member) => member.type === 'TSPropertySignature' || member.type === 'TSIndexSignature',
  );
  if (markable.length < type.members.length) return undefined;
  return markable.filter(({ readonly }) => !readonly).map((member) => insertion(rangeOf(member).start, 'readonly '));
}

export function isReadonlyType(type: Node): boolean {
  return (
    (type.type === 'TSTypeOperator' && type.operator === 'readonly') ||
    /^(?:Deep)?Readonly/.test(typeNameOf(type) ?? '')
  );
}

/** The type inside `readonly`, `Readonly<>` and parentheses. */
export function bareType(type: Node): Node {
  if (type.type === 'TSParenthesizedType' || (type.type === 'TSTypeOperator' && type.operator === 'readonly')) {
    return bareType(type.typeAnnotation);
  }
  const [inner] = typeNameOf(type) === 'Readonly' ? typeArgumentsOf(type) : [];
  return inner ? bareType(inner) : type;
}

/** The written type of an array's element or an object's property, where the annotation spells it out. */
export function memberTypeOf(container: Node, key: string | number): Node | undefined {
  const type = bareType(container);
  const name = typeNameOf(type);
  if (typeof key === 'number') {
    if (type.type === 'TSArrayType') return type.elementType;
    if (type.type === 'TSTupleType')
      return type.elementTypes.every((element) => !/Rest|Optional|Named/.test(element.type))
        ? type.elementTypes[key]
        : undefined;
    return name === 'Array' || name === 'ReadonlyArray' ? typeArgumentsOf(type)[0] : undefined;
  }
  if (name === 'Record') return typeArgumentsOf(type)[1];
  const members = type.type === 'TSTypeLiteral' ? type.members : [];
  const member =
    members.find((found) => found.type === 'TSPropertySignature' && keyNameOf(found.key) === key) ??
    members.find((found) => found.type === 'TSIndexSignature');
  return member?.type === 'TSPropertySignature' || member?.type === 'TSIndexSignature'
    ? member.typeAnnotation?.typeAnnotation
    : undefined;
}

export function keyNameOf(key: Node): string | undefined {
  if (key.type === 'Identifier') return key.name;
  return key.type === 'StringLiteral' || key.type === 'NumericLiteral' ? String(key.value) : undefined;
}
