import * as ts from 'typescript/ast';
import { alternativesOf, isBinary, namesCollection, obstacle, rootOf, unwrap } from '../../src/analysis/ast/nodes.ts';
import {
  ANY_INDEX,
  type HeapObject,
  type ObjectKind,
  type Slot,
  knownIn,
} from '../../src/analysis/flow/base/vocabulary.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import type { CollectionType } from '../../src/analysis/types/types.ts';
import type { Reason } from '../../src/model/reasons.ts';
import type { Obstacle, Range } from '../../src/model/sites.ts';
import { isTypeScript } from '../../src/project/files/file-kinds.ts';
import { obstaclesFrom, shadowingOf } from './verdicts.ts';

/** How to copy a value. `slice` keeps the holes that spread would fill, and needs no ES2015. */
export type CopyMethod = 'spread' | 'slice' | 'record' | 'Map' | 'Set' | 'Date' | 'getTime';

export interface CopyFacts {
  readonly value: Range;
  readonly method: CopyMethod;
  readonly mayBeAbsent: boolean;
}

export interface Collection {
  readonly kind: ObjectKind;
  readonly method: CopyMethod;
  /** What the checker says it is, in TypeScript. */
  readonly type: CollectionType | undefined;
  /** With nothing to say otherwise, the compiler would give a copy a wider type. */
  readonly copyHasOtherType: boolean;
  readonly objects: readonly HeapObject[];
  /** What a copy would lose, or why that cannot be known. */
  readonly obstacles: readonly Obstacle[];
}

const COPYABLE: ReadonlySet<string> = new Set(['array', 'Map', 'Set', 'Date']);
const MAY_MAKE_HOLES = /^Array(?:\.prototype\.(?:slice|splice|concat|map))?$/;

/** Undefined if the expression is not an array, Map, Set or Date. `annotation` is the type written for it, if any. */
export function collectionAt(
  knowledge: Knowledge,
  node: ts.Node,
  slot: Slot,
  annotation: ts.Node | undefined,
): Collection | undefined {
  const { types, flow, compiler } = knowledge;
  const path = node.getSourceFile().fileName;
  const objects = knownIn(slot).filter(({ kind, name }) => COPYABLE.has(kind) && !name.startsWith('Weak'));
  const record = objects.length === 0 ? recordAt(knowledge, node, slot) : undefined;
  if (record) return record;
  const isUnknown =
    slot.objects.length === 0 ||
    slot.objects.some((object) => object.kind === 'data' || flow().graph.exposureOf(object));
  // Where the flow shows no collection, the checker is asked only if nothing else speaks against one.
  const holdsOtherThings = annotation
    ? !namesCollection(annotation)
    : knownIn(slot).some(({ kind }) => kind !== 'data');
  if (objects.length === 0 && (holdsOtherThings || !isUnknown || !isTypeScript(path))) return undefined;

  const declared = isTypeScript(path) && !types.isAny(types.at(node)) ? types.presentAlternatives(types.at(node)) : [];
  const [type, ...otherTypes] = declared.map((alternative) => types.collectionOf(alternative));
  if (declared.length > 0 && (!type || otherTypes.some((other) => other?.kind !== type.kind))) return undefined;
  // With no type to go by, a slot that mixes values is not known to hold a collection at all.
  const { lost, primitive } = flow().graph;
  if (!type && (slot.objects.includes(lost) || slot.objects.includes(primitive))) return undefined;
  const kind = type?.kind === 'tuple' ? 'array' : (type?.kind ?? objects[0]?.kind);
  if (kind === undefined) return undefined;

  const hasSpread =
    compiler.unitsOf(path).every(({ level }) => level.hasSpread) && !knowledge.edge.toolsOf(path).es5Parser;
  const isDense = !isUnknown && objects.every((object) => !mayHaveHoles(knowledge, object));
  // `[...a?.b]` breaks no-unsafe-optional-chaining, even behind a guard.
  const arrayMethod =
    hasSpread && !ts.isOptionalChain(node) && declared.length <= 1 && (isDense || type?.kind === 'tuple')
      ? 'spread'
      : 'slice';
  const isOld = isTypeScript(path) && compiler.unitsOf(path).some(({ level }) => !level.hasCopyConstructors);
  const dateMethod = isOld ? 'getTime' : 'Date';
  const method = kind === 'Map' || kind === 'Set' ? kind : kind === 'Date' ? dateMethod : arrayMethod;
  // Once a slot has lost count, what else it seems to hold says little.
  const candidates = type && slot.objects.includes(lost) ? [lost] : slot.objects;
  const mistyped = slot.objects.includes(primitive) ? knowledge.mistyped().reaching(slot) : undefined;
  const obstacles = [
    ...(mistyped ? [obstacle('not-copyable', mistyped)] : []),
    ...candidates.flatMap((object) => lossOf(knowledge, object, kind, node, type !== undefined) ?? []),
    ...(kind === 'array' ? [] : shadowingOf(knowledge, node, kind)),
    ...(isOld && method === kind ? [obstacle('old-syntax', node, `Its lib cannot make a ${kind} from another.`)] : []),
  ];
  const copyHasOtherType =
    type !== undefined && (type.kind === 'tuple' || type.isReadonly || (declared.length > 1 && kind !== 'array'));
  return {
    kind,
    method,
    type,
    copyHasOtherType,
    objects: [...objects, ...knownIn(slot).filter((object) => object.kind === 'data')],
    obstacles,
  };
}

/** A plain object that is typed as a dictionary, and has no other property. */
function recordAt({ types, compiler }: Knowledge, node: ts.Node, slot: Slot): Collection | undefined {
  const path = node.getSourceFile().fileName;
  const isPlain = ({ kind, node: literal, prototypes }: HeapObject): boolean =>
    kind === 'object' &&
    !prototypes &&
    literal !== undefined &&
    ts.isObjectLiteralExpression(literal) &&
    literal.properties.every((member) => !ts.isFunctionLikeDeclaration(member));
  if (!isTypeScript(path) || slot.objects.length === 0 || !slot.objects.every(isPlain)) return undefined;
  const [type, other] = types.presentAlternatives(types.at(node));
  const values =
    type?.isObjectType() && !other && type.getProperties().length === 0 ? type.getStringIndexType() : undefined;
  // A function among the values would get the copy as its `this`.
  if (
    !type ||
    !values ||
    types.isUninformative(values) ||
    types.alternatives(values).some((value) => value.getCallSignatures().length > 0)
  )
    return undefined;
  const isReadonly = types.checker.getIndexInfosOfType(type).every((index) => index.isReadonly);
  if (isReadonly || !compiler.unitsOf(path).every(({ level }) => level.hasSpread)) return undefined;
  return {
    kind: 'object',
    method: 'record',
    type: undefined,
    copyHasOtherType: false,
    objects: slot.objects,
    obstacles: [],
  };
}

/** A plain object is not followed from the middle of its life, so everything that happens to it counts. */
export function recordObstacles(
  { effectsOn, objects, sources }: Knowledge,
  collection: Collection,
  reason: Reason,
): readonly Obstacle[] {
  if (collection.method !== 'record') return [];
  const isOwners = (write: ts.Node): boolean => {
    const root = rootOf(write);
    const isModuleState = ts.isSourceFile(sources.bindingOf(root)?.scope.node ?? root);
    return (
      ts.isAccessExpression(write) &&
      !ts.isCallExpression(unwrap(write.expression)) &&
      (ts.isThisExpression(root) || isModuleState)
    );
  };
  const foreign = collection.objects
    .flatMap((object) => objects().mutationsOf(object))
    .find((write) => !isOwners(write));
  const effects = effectsOn('object', ...collection.objects.map(({ home }) => home));
  return [
    ...(foreign ? [obstacle(reason, foreign)] : []),
    ...obstaclesFrom(effects, { compared: 'identity-used', inspected: 'identity-used' }),
  ];
}

function lossOf(
  knowledge: Knowledge,
  object: HeapObject,
  kind: string,
  node: ts.Node,
  isTyped: boolean,
): Obstacle | undefined {
  const { flow, objects, types } = knowledge;
  const exposure = flow().graph.exposureOf(object);
  if (exposure) return obstacle(exposure === 'outside' && isTyped ? 'public-api' : 'unknown-origin', node);
  // Primitives reach a typed slot from the analysis's own imprecision; the type rules them out.
  if (object.kind === 'stand-in' || object.kind === 'data') {
    const isCopyable = isTyped && (object.kind === 'stand-in' || mayBePlain(object, kind));
    return isCopyable ? undefined : obstacle('not-copyable', object.node ?? node);
  }
  const isArguments = object.node && ts.isFunctionLikeDeclaration(object.node);
  if (object.kind !== kind || object.name.startsWith('Weak') || isArguments || object.prototypes)
    return obstacle('not-copyable', object.node ?? node);
  const extra = objects()
    .writesTo(object)
    .find(({ key, keyNode }) => {
      if (kind !== 'array') return true;
      if (key !== undefined && key !== ANY_INDEX) return !/^(?:0|[1-9]\d{0,8}|length)$/.test(key);
      if (!keyNode) return key === undefined;
      return mayBeNoIndex(keyNode) || (key === undefined && !types.isNumeric(types.at(keyNode)));
    });
  return extra && obstacle('not-copyable', extra.node);
}

/** Parsed data has arrays, but no Map, Set or Date. A match and a template's strings have more properties. */
function mayBePlain({ name, node }: HeapObject, kind: string): boolean {
  if (kind !== 'array') return name === 'structuredClone';
  return !name.startsWith('String') && !(node && ts.isTaggedTemplateExpression(node));
}

/** On an empty array, `list[list.length - 1] = value` makes a property named "-1". */
function mayBeNoIndex(key: ts.Node): boolean {
  return alternativesOf(key).some(
    (node) =>
      isBinary(node, ts.SyntaxKind.MinusToken) ||
      isBinary(node, ts.SyntaxKind.SlashToken) ||
      (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken),
  );
}

function mayHaveHoles({ objects }: Knowledge, object: HeapObject): boolean {
  const { node, name } = object;
  const hasElision = node && ts.isArrayLiteralExpression(node) && node.elements.some(ts.isOmittedExpression);
  // `list.length = 0` is how arrays are emptied, and leaves no hole.
  const empties = ({ parent }: ts.Node): boolean => ts.isBinaryExpression(parent) && parent.right.getText() === '0';
  const stretches = objects()
    .writesTo(object)
    .some((write) => write.key !== 'length' || !empties(write.node));
  return hasElision === true || stretches || MAY_MAKE_HOLES.test(name);
}
