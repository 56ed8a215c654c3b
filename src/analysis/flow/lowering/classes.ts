import * as ts from 'typescript/ast';
import {
  assignedField,
  baseClassOf,
  constructorOf,
  isParameterProperty,
  isPrivate,
  isStatic,
} from '../../ast/class-syntax.ts';
import { decoratorsOf, isAmbient } from '../../ast/nodes.ts';
import { findInside } from '../../ast/walk.ts';
import {
  type Callable,
  type HeapObject,
  INTERNAL,
  type Key,
  type Slot,
  getterKey,
  newSlot,
  setterKey,
} from '../base/vocabulary.ts';
import type { Context } from './context.ts';
import { applyDecorator } from './decorators.ts';
import { type Membership, lowerCallable, lowerFunction } from './functions.ts';

/** The static or the instance side of a class. */
interface Side {
  readonly fields: HeapObject;
  readonly methods: HeapObject;
  readonly membership: Membership & { readonly self: Slot };
}

export function lowerClass(context: Context, node: ts.ClassLikeDeclaration): Slot {
  const { graph, heap } = context.flow;
  const object = heap.create('function', node);
  const prototype = heap.create('prototype', node);
  heap.define(object, 'prototype', prototype.home);
  heap.define(prototype, 'constructor', object.home);
  const instance = heap.instanceOf(object);
  const [self, staticSelf] = [newSlot('self', node), newSlot('self', node)];
  graph.copy(instance.home, self);
  graph.add(self, instance);
  graph.copy(object.home, staticSelf);
  if (node.name) graph.copy(object.home, context.declared(node.name));

  const heirs = newSlot('self', node);
  graph.copy(object.home, heirs);
  const baseNode = baseClassOf(node);
  const base = baseNode && context.value(baseNode);
  const parent = base && heap.load(base, 'prototype', undefined);
  if (baseNode && base && parent) {
    heap.inherit(object, base);
    heap.inherit(prototype, parent);
    joinBase(context, baseNode, base, self, heirs);
    // A frozen prototype would stop each instance from writing the names that it has.
    graph.watch(parent, ({ kind, home }) => kind === 'object' && context.escape(home, baseNode));
  }
  context.flow.classes.set(node, { node, object, instance, self, heirs, base });

  const members: Side = { fields: instance, methods: prototype, membership: { self, parent } };
  const statics: Side = { fields: object, methods: object, membership: { self: staticSelf, parent: base } };
  for (const member of node.members) {
    lowerMember(context, member, isStatic(member) ? statics : members);
    // A decorator of a member or parameter gets the class, or its prototype, and keeps its records there.
    const parameters = ts.isFunctionLikeDeclaration(member) ? member.parameters : [];
    const [decorator] = [member, ...parameters].flatMap((part) =>
      ts.canHaveModifiers(part) ? decoratorsOf(part) : [],
    );
    if (decorator) context.escape(object.home, decorator);
  }
  const constructor = constructorOf(node);
  if (constructor) {
    const newTarget = heap.load(self, 'constructor', undefined);
    object.callable = lowerCallable(context, constructor, {
      self,
      parent,
      baseClass: base,
      newTarget,
      constructs: node,
    });
    declareConstructed(context, constructor, self);
  } else {
    object.callable = implicitConstructor(node, self);
    object.forwardsTo = base;
  }
  for (const decorator of decoratorsOf(node)) {
    applyDecorator(context, decorator);
    context.escape(object.home, decorator);
  }
  return object.home;
}

/** The base class's methods run on this class's instances too, and an unseen one can reach its static members. */
function joinBase(context: Context, node: ts.Node, base: Slot, self: Slot, heirs: Slot): void {
  const { graph, exposer } = context.flow;
  graph.watch(base, (found) => {
    const exposure = graph.exposureOf(found);
    if (exposure) for (const slot of [self, heirs]) exposer.exposeSlot(slot, exposure, node);
    else if (found.callable?.self) graph.copy(self, found.callable.self);
    const inherited = found.node && context.flow.classes.get(found.node);
    if (inherited) graph.copy(heirs, inherited.heirs);
  });
  context.flow.whenSettled(() => base.objects.length === 0 && graph.add(base, graph.unseen));
}

function implicitConstructor(node: ts.Node, self: Slot): Callable {
  const takesNothing = { parameters: [], rest: undefined, everyArgument: undefined, passes: [], seed: () => undefined };
  const result = newSlot('result', node);
  return { ...takesNothing, node, self, result, returned: result, callers: [], unknownCallers: [] };
}

function lowerMember(context: Context, member: ts.Node, { fields, methods, membership }: Side): void {
  const { graph, heap } = context.flow;
  const inMember = context.within({ namespaces: context.frame.namespaces, ...membership, self: () => membership.self });
  if (ts.isClassStaticBlockDeclaration(member)) return inMember.run(member.body);
  const isField = ts.isPropertyDeclaration(member);
  if (!isField && !ts.isMethodDeclaration(member) && !ts.isAccessorDeclaration(member)) return;
  if (!isField && !member.body) return;

  const key = context.key(member.name);
  context.flow.memberKeys.set(member, key);
  const owner = isField ? fields : methods;
  const keys = isField ? [key] : defineMethod(context, owner, member, key, lowerFunction(context, member, membership));
  const decorators = decoratorsOf(member);
  const isHidden = isPrivate(member) && decorators.length === 0;
  if (isHidden) hide(owner, keys);
  // A field that is only declared may be the base class's, or the prototype's.
  if (isField && (member.initializer || (isPrivate(member) && !isAmbient(member)))) {
    const holders = owner.kind === 'instance' ? membership.self : owner.home;
    defineField(context, holders, key, inMember.value(member.initializer), isHidden);
  }
  for (const decorator of decorators) {
    applyDecorator(context, decorator);
    context.escape(membership.self, decorator);
    for (const decorated of keys) graph.add(heap.own(owner, decorated), graph.unseen);
  }
}

/** A field is on the instances of subclasses too. */
function defineField(
  { flow: { graph, heap } }: Context,
  holders: Slot,
  key: Key,
  value: Slot,
  isHidden: boolean,
): void {
  const define = (holder: HeapObject): void => {
    if (holder.kind === 'stand-in') return;
    if (isHidden) hide(holder, [key]);
    heap.define(holder, key, value);
  };
  // Defining at once, where possible, keeps earlier reads from looking in the base class.
  const present = [...holders.objects];
  present.forEach(define);
  graph.watch(holders, (holder) => present.includes(holder) || define(holder));
}

/** Defines a method or accessor, and gives the keys under which it is kept. */
export function defineMethod(
  context: Context,
  owner: HeapObject,
  member: ts.Node,
  key: Key,
  { home }: HeapObject,
): readonly Key[] {
  const { graph, heap } = context.flow;
  if (ts.isAccessorDeclaration(member) && key === undefined) {
    // An accessor with a computed name may answer to any name, which is too much to follow.
    context.escape(home, member);
    context.escape(heap.own(owner, undefined), member);
    graph.add(heap.own(owner, undefined), graph.unseen);
    if (ts.isSetAccessorDeclaration(member))
      graph.watch(home, ({ callable }) => callable?.self && context.escape(callable.self, member));
    return [];
  }
  let stored = key;
  if (key !== undefined && ts.isGetAccessorDeclaration(member)) stored = getterKey(key);
  if (key !== undefined && ts.isSetAccessorDeclaration(member)) {
    stored = setterKey(key);
    heap.addTo(owner, INTERNAL.anySetter, home);
  }
  heap.define(owner, stored, home);
  return [stored];
}

function hide(owner: HeapObject, keys: readonly Key[]): void {
  for (const key of keys) if (key !== undefined) (owner.hidden ??= new Set()).add(key);
}

/** Parameter properties, and the properties that JavaScript declares by assigning them in the constructor. */
function declareConstructed(context: Context, constructor: ts.ConstructorDeclaration, self: Slot): void {
  for (const parameter of constructor.parameters.filter(isParameterProperty)) {
    const isHidden = isPrivate(parameter);
    defineField(context, self, context.key(parameter.name), context.declared(parameter.name), isHidden);
  }
  for (const statement of constructor.body?.statements ?? []) {
    if (findInside(statement, ts.isReturnStatement, (node) => !ts.isExpression(node))) break;
    const key = assignedField(statement)?.name.text;
    if (key !== undefined) defineField(context, self, key, context.flow.graph.nothing, false);
  }
}
