import * as ts from 'typescript/ast';
import { SyntaxKind } from 'typescript/ast';
import { lookUpAt } from '../../scopes/bindings.ts';
import { INTERNAL, type ObjectKind, type Slot, type UnknownCaller, isClass } from '../base/vocabulary.ts';
import type { Context } from './context.ts';

const PRIMITIVE_TYPES: ReadonlySet<ts.SyntaxKind> = new Set([
  SyntaxKind.StringKeyword,
  SyntaxKind.NumberKeyword,
  SyntaxKind.BooleanKeyword,
  SyntaxKind.BigIntKeyword,
  SyntaxKind.SymbolKeyword,
  SyntaxKind.UndefinedKeyword,
  SyntaxKind.LiteralType,
  SyntaxKind.TemplateLiteralType,
]);

const COLLECTIONS: ReadonlyMap<string, ObjectKind> = new Map([
  ['Array', 'array'],
  ['ReadonlyArray', 'array'],
  ['Map', 'Map'],
  ['ReadonlyMap', 'Map'],
  ['Set', 'Set'],
  ['ReadonlySet', 'Set'],
  ['Date', 'Date'],
]);

/** Fills a slot with what an unknown caller could pass, taking its annotation at its word. */
export function seedFromAnnotation(
  context: Context,
  slot: Slot,
  type: ts.Node | undefined,
  caller: UnknownCaller,
): void {
  const { graph } = context.flow;
  const seedWith = (inner: ts.Node): void => seedFromAnnotation(context, slot, inner, caller);
  if (!type) graph.add(slot, graph.standInFor(caller.exposure === 'idle' ? 'unseen' : caller.exposure));
  else if (PRIMITIVE_TYPES.has(type.kind)) graph.add(slot, graph.primitive);
  else if (ts.isUnionTypeNode(type)) type.types.forEach(seedWith);
  else if (ts.isParenthesizedTypeNode(type) || isReadonlyOperator(type)) seedWith(type.type);
  // A lost value may be an object of the repository's own, for which no stand-in will do.
  else if (caller.exposure === 'lost') graph.add(slot, graph.lost);
  else if (ts.isArrayTypeNode(type)) seedCollection(context, slot, 'array', [type.elementType], caller);
  else if (ts.isTupleTypeNode(type)) seedCollection(context, slot, 'array', [], caller);
  else if (ts.isTypeReferenceNode(type) && ts.isIdentifier(type.typeName)) seedNamed(context, slot, type, caller);
  else seedFromAnnotation(context, slot, undefined, caller);
}

function isReadonlyOperator(type: ts.Node): type is ts.TypeOperatorNode {
  return ts.isTypeOperatorNode(type) && type.operator === SyntaxKind.ReadonlyKeyword;
}

function seedNamed(context: Context, slot: Slot, type: ts.TypeReferenceNode, caller: UnknownCaller): void {
  const { graph, heap, exposer } = context.flow;
  const name = type.typeName.getText();
  const binding = lookUpAt(context.file.scopes, type, name);
  const collection = binding ? undefined : COLLECTIONS.get(name);
  if (collection) return seedCollection(context, slot, collection, [...(type.typeArguments ?? [])], caller);
  const named = binding ? context.variable(binding) : graph.nothing;
  graph.watch(named, (object) => {
    if (!isClass(object)) return;
    const instance = heap.instanceOf(object);
    graph.copy(instance.home, slot);
    if (caller.exposure !== 'idle') exposer.expose(instance, caller.exposure, caller.at);
  });
  context.flow.whenSettled(() => !named.objects.some(isClass) && seedFromAnnotation(context, slot, undefined, caller));
}

function seedCollection(
  context: Context,
  slot: Slot,
  kind: ObjectKind,
  [first, second]: readonly ts.Node[],
  caller: UnknownCaller,
): void {
  const { graph, heap, exposer } = context.flow;
  const collection = heap.create(kind, slot.node);
  if (kind === 'array') seedFromAnnotation(context, heap.own(collection, undefined), first, caller);
  if (kind === 'Map') seedFromAnnotation(context, heap.own(collection, INTERNAL.mapKey), first, caller);
  if (kind === 'Map' || kind === 'Set') {
    seedFromAnnotation(context, heap.own(collection, INTERNAL.item), kind === 'Map' ? second : first, caller);
  }
  if (caller.exposure !== 'idle') exposer.exposeSlot(collection.home, caller.exposure, caller.at);
  graph.copy(collection.home, slot);
}
