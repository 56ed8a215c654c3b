import * as ts from 'typescript/ast';
import { dottedNameOf } from '../../ast/nodes.ts';
import { isComponentModule, isInTemplate, isPropsCall, propOf, receiverOf } from '../../edge/components.ts';
import { isRune } from '../../edge/reactivity.ts';
import type { Slot } from '../base/vocabulary.ts';
import { iterate } from '../operations/protocols.ts';
import type { Context } from './context.ts';

/** Lowers the calls that template code is written in, and those that give a component its props. */
export function lowerComponentCall(context: Context, node: ts.CallExpression): Slot | undefined {
  const { flow, file } = context;
  if (!isComponentModule(file.scopes.file)) return undefined;
  const [first, second, third] = node.arguments;
  const callee = node.expression;
  const name = dottedNameOf(callee);
  if (isPropsCall(node) || name === 'withDefaults') {
    const [given, defaults] = name === 'withDefaults' ? [context.value(first), second] : [propsOf(context), first];
    context.escape(context.value(defaults), node);
    return given;
  }
  // Unlike `$state`, it wraps nothing in a proxy.
  if (name === '$derived' && isRune(callee)) return context.value(first);
  if (name === '$$show') {
    context.value(first);
    return context.primitive;
  }
  if (name === '$$each') {
    const [source, list] = [context.value(first), flow.heap.create('array', node)];
    const values = flow.heap.load(source, undefined, node, undefined, 'own');
    flow.heap.define(list, undefined, flow.graph.merge([iterate(flow, source, node), values], node));
    return list.home;
  }
  const receiver = name === '$$pass' ? receiverOf(file.edge.links, file.edge.sources, node) : undefined;
  if (!receiver) return undefined;
  const value = context.value(third);
  flow.graph.use(value, { kind: 'compared', at: node });
  // Code can take a prop back out of a vnode or an instance.
  flow.whenSettled(
    () => ['props', '$props'].some((key) => flow.exposer.isUsedOnUnseen(key)) && context.escape(value, node),
  );
  flow.heap.addTo(file.modules.propsOf(receiver.child.file.fileName), receiver.name, value);
  return context.primitive;
}

/** A Vue template names its props without any declaration, and both frameworks have names for all of them. */
export function readProp(context: Context, node: ts.Identifier): Slot | undefined {
  const { scopes } = context.file;
  if (!isComponentModule(scopes.file)) return undefined;
  if (/^\$(?:\$?props|\$restProps)$/.test(node.text)) return propsOf(context);
  const isProp = isInTemplate(node) && isComponentModule(scopes.file, 'vue') && propOf(scopes, node.text);
  return isProp ? context.flow.heap.load(propsOf(context), node.text, node) : undefined;
}

/** Parents that cannot be seen may pass anything. */
function propsOf(context: Context): Slot {
  return context.flow.graph.merge([context.file.modules.propsOf(context.path).home, context.unseen]);
}
