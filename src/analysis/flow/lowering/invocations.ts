import * as ts from 'typescript/ast';
import { isAmbient, unwrap } from '../../ast/nodes.ts';
import { type CallShape, INTERNAL, type Slot, isCollection, newSlot } from '../base/vocabulary.ts';
import { iterate } from '../operations/protocols.ts';
import { lowerComponentCall } from './components.ts';
import type { Context } from './context.ts';
import { lowerDouble } from './doubles.ts';
import { loadModule, noteGlobImport } from './imports.ts';
import { propertyOf } from './patterns.ts';

type Arguments = Pick<CallShape, 'args' | 'spread'>;

export function lowerCall(context: Context, node: ts.CallExpression): Slot {
  const { heap } = context.flow;
  const callee = unwrap(node.expression);
  const first = node.arguments[0];
  const loader =
    first && ts.isPropertyAccessExpression(callee)
      ? /^(require|import)(?:Actual|Mock)$/.exec(callee.name.text)?.[1]
      : undefined;
  if (first && (ts.isImportExpression(callee) || loader === 'import')) {
    const promise = heap.create('Promise', node);
    heap.define(promise, INTERNAL.settled, loadModule(context, first, node, 'import'));
    return promise.home;
  }
  if (first && (isRequire(context, callee) || loader === 'require')) return loadModule(context, first, node, 'require');
  // A freeze of ours must leave the graph as it was, or a second run could decide differently.
  const literal = first && isFreezeCall(context, node) ? unwrap(first) : undefined;
  if (literal && (ts.isArrayLiteralExpression(literal) || ts.isObjectLiteralExpression(literal))) {
    const value = context.value(literal);
    for (const object of value.objects) object.isFrozen = true;
    return value;
  }
  const inComponent = lowerComponentCall(context, node);
  if (inComponent) return inComponent;
  noteGlobImport(context, node);
  if (lowerDouble(context, node)) return context.unseen;
  return invoke(context, node, callee, () => argumentsOf(context, node.arguments));
}

export function lowerNew(context: Context, node: ts.NewExpression): Slot {
  const callee = context.value(node.expression);
  const result = newSlot('value', node);
  context.flow.results.set(node, result);
  const { args, spread } = argumentsOf(context, node.arguments ?? []);
  context.flow.calls.call(callee, { node, args, spread, result, mode: 'new' });
  return result;
}

export function lowerTaggedTemplate(context: Context, node: ts.TaggedTemplateExpression): Slot {
  const spans = ts.isTemplateExpression(node.template) ? node.template.templateSpans : [];
  const strings = context.flow.heap.create('data', node).home;
  const args = (): Arguments => ({ args: [strings, ...spans.map(({ expression }) => context.value(expression))] });
  return invoke(context, node, unwrap(node.tag), args);
}

function invoke(context: Context, node: ts.Node, callee: ts.Node, evaluateArguments: () => Arguments): Slot {
  const { calls, heap, graph } = context.flow;
  const result = newSlot('value', node);
  context.flow.results.set(node, result);
  const evaluateShape = (): CallShape => {
    const { args, spread } = evaluateArguments();
    return {
      node,
      args,
      spread,
      result,
      passesConstant:
        ts.isCallExpression(node) && node.arguments.some((argument) => namesModuleConstant(context, argument)),
    };
  };
  if (ts.isSuperExpression(callee)) {
    const shape = { ...evaluateShape(), self: context.frame.self(), mode: 'super' } as const;
    calls.call(context.frame.baseClass ?? context.unseen, shape);
    return context.frame.self();
  }
  if (!ts.isAccessExpression(callee)) {
    calls.call(context.value(callee), evaluateShape());
    return result;
  }
  const { base, key, receiver } = propertyOf(context, callee);
  const shape = evaluateShape();
  if (ts.isSuperExpression(receiver)) {
    calls.call(heap.load(base, key, callee), { ...shape, self: context.frame.self() });
    return result;
  }
  calls.callMethod(base, key, shape, heap.isAccessorName(key) ? callee : undefined);
  if (key === undefined && ts.isElementAccessExpression(callee)) {
    // `handlers[i]()` calls an element, but `list[name]()` may call `push`.
    const isHarmless = (): boolean =>
      !base.objects.some(isCollection) ||
      context.flow.types.isNumeric(context.flow.types.at(callee.argumentExpression));
    graph.use(base, { kind: 'lost', at: node, isHarmless });
  }
  return result;
}

function namesModuleConstant({ file: { scopes } }: Context, argument: ts.Node): boolean {
  const binding = scopes.bindingOf.get(argument);
  return binding?.scope === scopes.top && (binding.kind === 'const' || binding.kind === 'import');
}

function argumentsOf(context: Context, nodes: readonly ts.Node[]): Arguments {
  const { graph } = context.flow;
  const values = nodes.map((node) =>
    ts.isSpreadElement(node) ? iterate(context.flow, context.value(node.expression), node) : context.value(node),
  );
  const firstSpread = nodes.findIndex((node) => ts.isSpreadElement(node));
  if (firstSpread === -1) return { args: values, spread: undefined };
  return { args: values.slice(0, firstSpread), spread: graph.merge(values.slice(firstSpread), nodes[firstSpread]) };
}

/** The real `require`, or one made by `createRequire`; a parameter of that name, as in AMD, also loads modules. */
function isRequire(context: Context, callee: ts.Node): boolean {
  if (!ts.isIdentifier(callee)) return false;
  const declaration = context.file.scopes.bindingOf.get(callee)?.declarations[0].parent;
  const initializer = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  if (initializer && ts.isCallExpression(initializer))
    return initializer.expression.getText().endsWith('createRequire');
  return (
    callee.text === 'require' && (!declaration || ts.isParameterDeclaration(declaration) || isAmbient(declaration))
  );
}

function isFreezeCall(context: Context, { expression, arguments: args }: ts.CallExpression): boolean {
  if (args.length !== 1 || !ts.isPropertyAccessExpression(expression) || expression.name.text !== 'freeze')
    return false;
  const owner = expression.expression;
  return ts.isIdentifier(owner) && owner.text === 'Object' && !context.file.scopes.bindingOf.has(owner);
}
