import * as ts from 'typescript/ast';
import { lazy } from '../../../model/maps.ts';
import { alternativesOf, decoratorsOf, hasModifier, parametersOf } from '../../ast/nodes.ts';
import { isSingleAssignment } from '../../scopes/bindings.ts';
import { isStrict } from '../../scopes/strictness.ts';
import {
  type Callable,
  type HeapObject,
  INTERNAL,
  type Slot,
  type UnknownCaller,
  newSlot,
} from '../base/vocabulary.ts';
import { awaited } from '../operations/protocols.ts';
import { seedFromAnnotation } from './annotations.ts';
import type { Context, Frame } from './context.ts';
import { applyDecorator } from './decorators.ts';
import { assignOr } from './patterns.ts';
import { wrapperOf } from './wrappers.ts';

/** What a method takes from the class or object around it. */
export type Membership = Pick<Frame, 'parent' | 'baseClass' | 'newTarget' | 'constructs'> & { readonly self?: Slot };

export function lowerFunction(
  context: Context,
  node: ts.FunctionLikeDeclaration,
  membership: Membership = {},
): HeapObject {
  const object = context.flow.heap.create('function', node);
  object.callable = lowerCallable(context, node, { newTarget: object.home, ...membership });
  if (ts.isFunctionExpression(node) && node.name) context.flow.graph.copy(object.home, context.declared(node.name));
  return object;
}

export function lowerCallable(outer: Context, node: ts.FunctionLikeDeclaration, membership: Membership): Callable {
  const { graph, heap } = outer.flow;
  const declarations = parametersOf(node);
  const positional = declarations.filter(({ dotDotDotToken }) => !dotDotDotToken);
  const restDeclaration = declarations.find(({ dotDotDotToken }) => dotDotDotToken);
  const restArray = restDeclaration && heap.create('array', restDeclaration);
  const parameters = positional.map(({ name }) => outer.declared(name));
  const isArrow = ts.isArrowFunction(node);
  const self = isArrow ? undefined : (membership.self ?? newSlot('value', node));

  const seed = (caller: UnknownCaller): void => {
    const types = parametersOf(node).map(({ type }) => type);
    for (const [index, slot] of parameters.entries()) seedFromAnnotation(outer, slot, types[index], caller);
    const restType = restDeclaration?.type;
    const elementType = restType && ts.isArrayTypeNode(restType) ? restType.elementType : undefined;
    if (callable.rest) seedFromAnnotation(outer, callable.rest, elementType, caller);
    if (callable.everyArgument) seedFromAnnotation(outer, callable.everyArgument, undefined, caller);
    if (self?.objects.length === 0) seedFromAnnotation(outer, self, undefined, caller);
  };
  const result = newSlot('result', node);
  const { returned, generator } = resultChannels(outer, node, result);
  const callable: Callable = {
    node,
    parameters,
    rest: restArray && heap.own(restArray, undefined),
    everyArgument: undefined,
    self,
    result,
    returned,
    passes: [],
    callers: [],
    seed,
    unknownCallers: [],
  };
  outer.flow.functions.set(node, callable);

  // An arrow function has none of these of its own.
  const { parent, baseClass, newTarget } = self ? membership : outer.frame;
  const context = outer.within({
    self: self ? () => self : outer.frame.self,
    parent,
    baseClass,
    newTarget,
    arguments: self ? lazy(() => argumentsObject(outer, callable)) : outer.frame.arguments,
    callable,
    generator,
    constructs: self && membership.constructs,
    namespaces: outer.frame.namespaces,
  });

  for (const [index, { name, initializer }] of positional.entries()) {
    assignOr(context, name, parameters[index] ?? graph.nothing, initializer);
  }
  if (restDeclaration && restArray) assignOr(context, restDeclaration.name, restArray.home, undefined);
  for (const decorator of declarations.flatMap(decoratorsOf)) {
    applyDecorator(outer, decorator);
    graph.later(() => outer.flow.exposer.seed(callable, 'unseen', decorator));
  }
  // A function that can pause holds its arguments while other code runs.
  if (returned !== result) {
    for (const slot of parameters) graph.use(slot, { kind: 'retained', at: node });
  }
  if (node.body && ts.isBlock(node.body)) context.run(node.body);
  else lowerReturn(context, node.body);
  if (returned === result) callable.wrapAnew = wrapperOf(context, node);
  return callable;
}

export function lowerReturn(context: Context, expression: ts.Node | undefined): void {
  const { callable, constructs } = context.frame;
  if (!expression) return;
  const passed =
    callable && callable.returned === callable.result ? passedParameters(context, callable, expression) : undefined;
  const value = context.value(expression);
  // What a constructor returns takes the place of `this`, so the fields of subclasses go there.
  if (constructs && value.role !== 'constant') context.escape(context.frame.self(), expression);
  if (!callable || constructs) return context.escape(value, expression);
  if (passed) callable.passes.push(...passed);
  else context.flow.graph.copy(value, callable.returned);
}

/** The positions of the parameters, if the expression can only be one of them as it was passed. */
function passedParameters(
  context: Context,
  { node, parameters }: Callable,
  expression: ts.Node,
): readonly number[] | undefined {
  if (!ts.isFunctionLikeDeclaration(node) || context.file.scopes.free.has('arguments')) return undefined;
  const throughAliases = (value: ts.Node, hops: number): readonly ts.Node[] =>
    alternativesOf(value).flatMap((alternative) => {
      const binding = context.file.scopes.bindingOf.get(alternative);
      const declaration = binding?.kind === 'const' ? binding.declarations[0].parent : undefined;
      const source =
        declaration && ts.isVariableDeclaration(declaration) && hops < 4 ? declaration.initializer : undefined;
      return source ? throughAliases(source, hops + 1) : [alternative];
    });
  const positions = throughAliases(expression, 0).map((alternative) => {
    const binding = context.file.scopes.bindingOf.get(alternative);
    const declaration = binding && isSingleAssignment(binding) ? binding.declarations[0].parent : undefined;
    const isPlain =
      binding?.scope.node === node && declaration && ts.isParameterDeclaration(declaration) && !declaration.initializer;
    return isPlain ? parameters.indexOf(context.variable(binding)) : -1;
  });
  return positions.includes(-1) ? undefined : positions;
}

/** Where `return` and `yield` send their values: to the caller, or into the promise or generator that it gets. */
function resultChannels(
  context: Context,
  node: ts.FunctionLikeDeclaration,
  result: Slot,
): Pick<Callable, 'returned'> & Pick<Frame, 'generator'> {
  const { graph, heap } = context.flow;
  const isAsync = hasModifier(node, ts.ModifierFlags.Async);
  if (!node.asteriskToken && !isAsync) return { returned: result, generator: undefined };
  const returned = newSlot('value', node);
  const wrapper = heap.create(node.asteriskToken ? 'iterator' : 'Promise', node);
  const key = node.asteriskToken ? INTERNAL.item : INTERNAL.settled;
  heap.define(wrapper, key, isAsync ? awaited(context.flow, returned, node) : returned);
  graph.copy(wrapper.home, result);
  return { returned, generator: node.asteriskToken && { yielded: returned, sent: heap.own(wrapper, INTERNAL.sent) } };
}

function argumentsObject({ flow: { graph, heap } }: Context, callable: Callable): Slot {
  const list = heap.create('array', callable.node);
  callable.everyArgument = newSlot('value', callable.node);
  heap.define(list, undefined, callable.everyArgument);
  if (isStrict(callable.node)) return list.home;
  // In sloppy mode the elements are the parameters: assigning either assigns both.
  for (const [index, parameter] of callable.parameters.entries()) {
    graph.copy(parameter, heap.own(list, String(index)));
    graph.copy(heap.own(list, String(index)), parameter);
  }
  return list.home;
}
