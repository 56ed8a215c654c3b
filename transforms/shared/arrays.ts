import * as ts from 'typescript/ast';
import { alternativesOf, calleeNameOf, unwrap } from '../../src/analysis/ast/nodes.ts';
import type { HeapObject, Write } from '../../src/analysis/flow/base/vocabulary.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import { isTypeScript } from '../../src/project/files/file-kinds.ts';
import { isNew } from './ownership.ts';
import { mayBeAbsent } from './presence.ts';

export interface RealArray {
  /** It has no holes, which a loop and a copying method read as undefined and `map` and `sort` skip. */
  readonly isDense: boolean;
  /** Nothing changes it once it is made. */
  readonly isSteady: boolean;
}

const KEEPS_HOLES = /^Array\.prototype\.(?:slice|splice|concat|map)$/;

/** Undefined unless the expression is a plain array. One from unseen code is taken to be as dense as its type says. */
export function arrayAt(knowledge: Knowledge, node: ts.Node): RealArray | undefined {
  const { types, objects, flow } = knowledge;
  const slots = alternativesOf(node).map((value) => objects().slotOf(value));
  const held = slots.flatMap((slot) => (slot ? objects().objectsIn(slot) : [flow().graph.unseen]));
  const declared =
    isTypeScript(node.getSourceFile().fileName) && !types.isUninformative(types.at(node))
      ? types.presentAlternatives(types.at(node))
      : [];
  const isTyped =
    declared.length > 0 && declared.every((type) => /^(?:array|tuple)$/.test(types.collectionOf(type)?.kind ?? ''));
  const isOdd = ({ kind, node: origin, prototypes, own }: HeapObject): boolean =>
    kind === 'instance' ||
    (kind === 'array' &&
      (prototypes !== undefined ||
        own?.has('@@iterator') === true ||
        (origin !== undefined && ts.isFunctionLikeDeclaration(origin))));
  const isTraced = held.length > 0 && held.every(({ kind }) => kind === 'array');
  if (!(declared.length > 0 ? isTyped : isTraced) || held.some(isOdd)) return undefined;
  const isSettled = (object: HeapObject): boolean =>
    object.kind !== 'stand-in' &&
    objects().mutationsOf(object).length === 0 &&
    [...(object.exposures?.keys() ?? [])].every((exposure) => exposure === 'outside');
  return {
    isDense: !held.some((object) => mayHaveHoles(knowledge, object, new Set())),
    isSteady: isNew(knowledge, unwrap(node)) || (held.length > 0 && held.every(isSettled)),
  };
}

function mayHaveHoles(knowledge: Knowledge, object: HeapObject, seen: Set<HeapObject>): boolean {
  const { objects, flow } = knowledge;
  const { node, name } = object;
  if (object === flow().graph.lost) return true;
  if (object.kind === 'stand-in' || !node || seen.has(object)) return false;
  seen.add(object);
  // `list.length = 0` is how arrays are emptied, and leaves no hole.
  const empties = ({ key, node: { parent } }: Write): boolean =>
    key === 'length' && ts.isBinaryExpression(parent) && parent.right.getText() === '0';
  if (!objects().writesTo(object).every(empties)) return true;
  if (ts.isArrayLiteralExpression(node)) return node.elements.some(ts.isOmittedExpression);
  if (name === 'structuredClone') return true;
  if (name === 'Array') {
    const call = node.parent.parent;
    return !(
      ts.isCallExpression(call) &&
      call.expression === node.parent &&
      calleeNameOf(call) === 'fill' &&
      call.arguments.length === 1
    );
  }
  if (!KEEPS_HOLES.test(name)) return false;
  if (
    !ts.isCallExpression(node) ||
    !ts.isPropertyAccessExpression(node.expression) ||
    !name.endsWith(node.expression.name.text)
  )
    return true;
  const inputs = [node.expression.expression, ...(name.endsWith('concat') ? node.arguments : [])].flatMap(
    alternativesOf,
  );
  return inputs.some(
    (input) =>
      objects()
        .slotOf(input)
        ?.objects.some((found) => mayHaveHoles(knowledge, found, seen)) ?? !ts.isLiteralExpression(input),
  );
}

/** The expression as the receiver of a method. */
export function asReceiver(node: ts.Node): string {
  const isTight =
    ts.isIdentifier(node) ||
    ts.isAccessExpression(node) ||
    ts.isCallExpression(node) ||
    ts.isParenthesizedExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isThisExpression(node);
  return isTight ? node.getText() : `(${node.getText()})`;
}

/** `new Set(value)`, `flatMap` and `Array.from` take some values quietly that a loop or a spread throws on. */
export function isSurelyIterable(knowledge: Knowledge, node: ts.Node): boolean {
  const { types, objects, compiler } = knowledge;
  const { fileName } = node.getSourceFile();
  if (isTypeScript(fileName) && !types.isUninformative(types.at(node)))
    return (
      !types.admitsNullish(types.at(node)) &&
      (compiler.unitsOf(fileName).every(({ checksNull }) => checksNull) || !mayBeAbsent(knowledge, node))
    );
  const held = objects().slotOf(node)?.objects ?? [];
  return (
    held.length > 0 &&
    held.every(({ kind }) => /^(?:array|Set|Map|iterator)$/.test(kind)) &&
    !mayBeAbsent(knowledge, node)
  );
}
