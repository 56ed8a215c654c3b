import * as ts from 'typescript/ast';
import { isFunctionValue } from '../../ast/nodes.ts';
import { isModuleLoad } from '../../edge/paths/importers.ts';
import { INTERNAL, type Slot, newSlot } from '../base/vocabulary.ts';
import { awaited } from '../operations/protocols.ts';
import type { Context } from './context.ts';

/**
 * Lowers `vi.mock('./a', factory)`, and says whether the call was of that form. The factory may take the real module,
 * and importers get what it returns.
 */
export function lowerDouble(context: Context, node: ts.CallExpression): boolean {
  const { flow, file } = context;
  const [first, factory] = node.arguments;
  const path = first && ts.isCallExpression(first) && isModuleLoad(first) ? first.arguments[0] : first;
  if (!factory || !path || !ts.isStringLiteralLikeNode(path)) return false;
  const isKnown = file.edge.isMock(node);
  const mayBeOne =
    isFunctionValue(factory) && path.text.includes('/') && file.edge.sources.repository.isTest(context.path);
  const modules = isKnown || mayBeOne ? file.modules.behind(path.text, node) : [];
  if (modules.length === 0 && !isKnown) return false;
  if (!isKnown) {
    // Nothing says that an unknown runner only does the same.
    for (const { value } of modules) {
      context.escape(value, node);
      flow.graph.add(value, flow.graph.unseen);
    }
    return false;
  }
  const result = newSlot('value', node);
  const takesOriginal = !isFunctionValue(factory) || factory.parameters.length > 0;
  const args = takesOriginal ? [importerOf(context, file.modules.import(path.text, node), node)] : [];
  flow.calls.call(context.value(factory), { node, args, result, mode: 'implicit', depth: 1 });
  const double = awaited(flow, result, node);
  for (const { value } of modules) flow.graph.copy(double, value);
  if (modules.length === 0) context.escape(double, node);
  return true;
}

/** A function that gives a promise of the module. */
function importerOf({ flow: { graph, heap, exposer } }: Context, module: Slot, node: ts.Node): Slot {
  const [importer, promise] = [heap.create('function', node), heap.create('Promise', node)];
  heap.define(promise, INTERNAL.settled, module);
  importer.native = {
    invoke: ({ result }) => graph.copy(promise.home, result),
    expose: (exposure, at) => exposer.exposeSlot(module, exposure, at),
  };
  return importer.home;
}
