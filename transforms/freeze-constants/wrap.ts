import type { Node } from '@babel/types';
import { splice } from '../../src/model/edits.ts';
import { groupBy, lazy } from '../../src/model/maps.ts';
import type { Edit } from '../../src/model/sites.ts';
import { insertion, replacement } from '../../src/syntax/layout.ts';
import { rangeOf } from '../../src/syntax/parse.ts';
import { around, freezeCall, wrap } from '../../src/syntax/print.ts';
import {
  bareType,
  isReadonlyType,
  memberTypeOf,
  readonlyCollection,
  readonlyMembers,
  typeArgumentsOf,
  typeNameOf,
} from '../../src/syntax/readonly-types.ts';
import type { Source } from '../../src/syntax/source.ts';
import { unwrapped } from '../../src/syntax/tree.ts';
import type { Variants } from '../shared/transform.ts';
import type { Frozen } from './tree.ts';

export interface CallStyle {
  readonly source: Source;
  /** What comes before each call. */
  readonly purity: string;
}

const freezing = lazy(() => around(freezeCall));
const SAYS_NOTHING = /^TS(?:Any|Unknown|Object)Keyword$/;

function call({ value }: Frozen, style: CallStyle, inside: readonly Edit[], suffix = ''): Edit[] {
  const opening = style.purity + freezing()[0];
  const [open, close] = wrap(rangeOf(value), [opening, suffix + freezing()[1]]);
  return open && close ? [open, ...inside, close] : [];
}

export function freezeUnannotated(tree: Frozen, style: CallStyle): Edit[] {
  // An outer `as const` does not reach into a call, so each frozen part repeats it.
  const suffix = tree.isConst && tree.value === tree.literal ? ' as const' : '';
  return call(
    tree,
    style,
    tree.nested.flatMap((inner) => freezeUnannotated(inner, style)),
    suffix,
  );
}

/** The type is written once: as the annotation, or as the call's type argument where only that checks the literal. */
export function freezeAnnotated(tree: Frozen, annotation: Node, style: CallStyle, isTable: boolean): Variants {
  const typed = pruneToType(tree, annotation);
  const retyping = readonlyAnnotation(typed, annotation);
  const calls = isTable ? undefined : plainCalls(typed, annotation, style);
  if (calls) return [[...retyping, ...calls]];
  const moved = moveTypeIntoCall(typed, annotation, style);
  const kept = [...retyping, ...call(typed, style, [])];
  // A list of rows reads best with its annotation. As an argument, though, a tuple would be taken for an array.
  const isList =
    tree.literal.type === 'ArrayExpression' && !style.source.textOf(annotation).replaceAll('[]', '').includes('[');
  const isUnchecked = !hasCheckedKeys({ ...typed, nested: [] }, annotation, (node) => style.source.textOf(node));
  return (isTable && (isList || isUnchecked) ? [kept, moved] : [moved, kept]).filter((edits) => edits !== undefined);
}

function moveTypeIntoCall(tree: Frozen, annotation: Node, style: CallStyle): readonly Edit[] | undefined {
  const { source } = style;
  const [type, { start, end }] = [rangeOf(annotation), rangeOf(tree.value)];
  const colon = source.text.slice(0, type.start).trimEnd().length - 1;
  if (source.text[colon] !== ':' || source.text.slice(type.end, start).trim() !== '=') return undefined;
  // The call adds the outer `Readonly` itself.
  const kept = typeNameOf(annotation) === 'Readonly' ? rangeOf(typeArgumentsOf(annotation)[0] ?? annotation) : type;
  const inner = splice(source.textOf(kept), nestedTypeEdits([tree], annotation), kept.start);
  const callee = style.purity + freezing()[0].slice(0, -1);
  return [replacement({ start: colon, end: start }, ` = ${callee}<${inner}>(`), insertion(end, freezing()[1])];
}

/** Keeps the nested literals whose type the annotation spells out, since that type must change with them. */
export function pruneToType(tree: Frozen, type: Node): Frozen {
  const nested = tree.nested.flatMap((inner) => {
    const innerType = memberTypeOf(type, inner.key);
    const isArray = inner.literal.type === 'ArrayExpression';
    const canChange =
      innerType &&
      (!isArray ||
        isReadonlyType(innerType) ||
        SAYS_NOTHING.test(innerType.type) ||
        readonlyCollection(bareType(innerType)));
    return canChange && !tree.isConst ? [pruneToType(inner, innerType)] : [];
  });
  return { ...tree, nested };
}

/** The edits that make an annotation read-only as deep as its literal is frozen. */
export function readonlyAnnotation(tree: Frozen, type: Node): Edit[] {
  const inner = nestedTypeEdits([tree], type);
  if (isReadonlyType(type) || SAYS_NOTHING.test(type.type)) return inner;
  const [opening, closing] = readonlyCollection(type) ?? wrap(rangeOf(type), ['Readonly<', '>']);
  return [...(opening ? [opening] : []), ...inner, ...(closing ? [closing] : [])];
}

/** Makes the written types of nested literals read-only. */
function nestedTypeEdits(trees: readonly Frozen[], type: Node): Edit[] {
  const byType = groupBy(
    trees.flatMap(({ nested }) => nested),
    ({ key }) => memberTypeOf(type, key),
  );
  const isEveryOneProved = trees.every(({ nested, facts }) => nested.length === facts.nested.length);
  return [...byType].flatMap(([innerType, members]) => {
    if (!innerType) return [];
    const written = innerType.type === 'TSParenthesizedType' ? innerType.typeAnnotation : innerType;
    const isElement = bareType(type).type === 'TSArrayType' && written === innerType;
    const isNamedOrSpelled = written.type === 'TSTypeReference' || written.type === 'TSTypeLiteral';
    let edits: readonly Edit[] | undefined;
    if (isReadonlyType(written)) edits = [];
    else if (members.some(({ literal }) => literal.type === 'ArrayExpression'))
      edits = readonlyCollection(bareType(innerType), isElement);
    else if (isEveryOneProved && isNamedOrSpelled && !members[0]?.facts.isTypedReadonly()) {
      // A linter that wants `T[]` puts up with `Array<{ ... }>`, but not with `Array<Readonly<{ ... }>>`.
      const marks = typeNameOf(bareType(type))?.endsWith('Array') ? readonlyMembers(written) : undefined;
      if (marks) return [...marks, ...nestedTypeEdits(members, innerType)];
      edits = wrap(rangeOf(written), ['Readonly<', '>']);
    }
    const [opening, closing] = edits ?? [];
    return [...(opening ? [opening] : []), ...nestedTypeEdits(members, innerType), ...(closing ? [closing] : [])];
  });
}

/** An argument is not checked for excess properties against the annotation. Undefined where that check would be lost. */
function plainCalls(tree: Frozen, type: Node, style: CallStyle): readonly Edit[] | undefined {
  const inside = tree.nested.map((inner) => {
    const innerType = memberTypeOf(type, inner.key);
    return innerType && plainCalls(inner, innerType, style);
  });
  const needsType =
    bareType(type).type === 'TSTupleType' || hasCheckedKeys(tree, type, (node) => style.source.textOf(node));
  return needsType || inside.includes(undefined)
    ? undefined
    : call(
        tree,
        style,
        inside.flatMap((found) => found ?? []),
      );
}

/** Whether the type limits the keys of an object literal here that has no freeze call of its own. */
function hasCheckedKeys(tree: Frozen, type: Node, textOf: (node: Node) => string): boolean {
  const ownCalls = new Set(tree.nested.map(({ literal }) => literal));
  const isChecked = (value: Node, expected: Node | undefined): boolean => {
    const literal = unwrapped(value);
    if (ownCalls.has(literal)) return false;
    if (expected && isKeyless(expected)) return false;
    if (literal.type === 'ArrayExpression') {
      return literal.elements.some(
        (element, index) => element && isChecked(element, expected && memberTypeOf(expected, index)),
      );
    }
    // Anything else is checked only if it has an object literal somewhere inside.
    if (literal.type !== 'ObjectExpression') return !literal.type.endsWith('Literal') && textOf(literal).includes('{');
    if (!expected || !isDictionary(bareType(expected)) || literal.properties.length === 0) return true;
    return literal.properties.some((member) =>
      isChecked(member.type === 'ObjectProperty' ? member.value : member, memberTypeOf(expected, '')),
    );
  };
  return isChecked(tree.literal, type);
}

function isDictionary(type: Node): boolean {
  if (typeNameOf(type) === 'Record') return typeArgumentsOf(type)[0]?.type === 'TSStringKeyword';
  return type.type === 'TSTypeLiteral' && type.members.every((member) => member.type === 'TSIndexSignature');
}

/** A type that names no property anywhere: primitives, and arrays and dictionaries of them. */
function isKeyless(written: Node): boolean {
  const type = bareType(written);
  if (type.type === 'TSUnionType') return type.types.every(isKeyless);
  if (type.type === 'TSTupleType') return type.elementTypes.every(isKeyless);
  const inner = memberTypeOf(type, isDictionary(type) ? '' : 0);
  return inner ? isKeyless(inner) : /Keyword$|^TSLiteralType$/.test(type.type);
}
