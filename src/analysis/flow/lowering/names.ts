import * as ts from 'typescript/ast';
import { getOrCreate } from '../../../model/maps.ts';
import { encloses } from '../../ast/nodes.ts';
import { isInTemplate } from '../../edge/components.ts';
import { captureOf } from '../../scopes/bindings.ts';
import { type Slot, newSlot } from '../base/vocabulary.ts';
import { readProp } from './components.ts';
import type { Context } from './context.ts';

export function readName(context: Context, node: ts.Identifier): Slot {
  const { graph, heap } = context.flow;
  const binding = context.file.scopes.bindingOf.get(node);
  const value = binding ? context.variable(binding) : (readProp(context, node) ?? readFreeName(context, node));
  const { namespaces } = context.frame;
  if (namespaces.length === 0) return value;
  // Another block of the same namespace may export the name.
  const merged = namespaces.filter((namespace) => !binding || !encloses(namespace.node, binding.scope.node));
  return graph.merge([value, ...merged.map(({ slot }) => heap.load(slot, node.text, node))], node);
}

export function writeName(context: Context, node: ts.Identifier, value: Slot): void {
  const { modules, scopes } = context.file;
  const binding = scopes.bindingOf.get(node);
  // In a template, the name may be a ref, which takes the value.
  if (isInTemplate(node)) context.escape(value, node);
  if (binding) context.flow.graph.copy(value, context.variable(binding));
  else if (modules.globalNames.has(node.text)) context.flow.graph.copy(value, modules.global(node.text));
  else if (node.text === 'exports') context.flow.graph.copy(value, commonJs(context, 'exports'));
  else context.escape(value, node);
}

function readFreeName(context: Context, node: ts.Identifier): Slot {
  const { graph, builtins } = context.flow;
  const { modules } = context.file;
  const name = node.text;
  if (name === 'undefined') return graph.nothing;
  if (name === 'NaN' || name === 'Infinity' || name === '__dirname' || name === '__filename') return context.primitive;
  if (name === 'arguments') return context.frame.arguments?.() ?? context.unseen;
  // files.map(require)
  if (name === 'require' && ts.isCallExpression(node.parent)) modules.blind(node, '', false);
  if (name === 'module' || name === 'exports') return commonJs(context, name);
  const builtin = name === 'vitest' ? context.unseen : builtins.valueOf(name);
  if (!modules.globalNames.has(name)) return builtin;
  return builtin === context.unseen ? modules.global(name) : graph.merge([builtin, modules.global(name)], node);
}

function commonJs(context: Context, name: 'module' | 'exports'): Slot {
  const { heap, graph } = context.flow;
  const module = context.file.modules.of(context.path);
  return getOrCreate(module.locals, name, () => {
    if (name === 'exports') return graph.merge([module.namespace.home, newSlot()]);
    const object = heap.create('module', context.file.scopes.file);
    object.own = new Map([['exports', module.value]]);
    object.declared = new Set(['exports']);
    heap.inherit(object, context.unseen);
    return object.home;
  });
}

/** After `x = value` in the block that declares `x`, nothing can see what it held before, unless a closure does. */
export function forgetOldValue({ file: { scopes }, flow }: Context, { left, parent }: ts.BinaryExpression): void {
  const binding = scopes.bindingOf.get(left);
  if (!binding || !ts.isExpressionStatement(parent) || !ts.isBlock(parent.parent)) return;
  const { kind, scope } = binding;
  const isOwnBlock =
    kind === 'parameter'
      ? parent.parent.parent === scope.node && !scopes.free.has('arguments')
      : kind === 'let' && parent.parent === scope.node;
  if (isOwnBlock && !scope.dynamic && !captureOf(binding)) flow.variables.set(binding, newSlot('value', left));
}
