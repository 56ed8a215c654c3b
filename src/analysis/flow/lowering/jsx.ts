import * as ts from 'typescript/ast';
import { isDomTag, targetsOf } from '../../edge/jsx.ts';
import { isIntrinsicTag } from '../../scopes/binder.ts';
import { type HeapObject, type Slot, isClass, newSlot } from '../base/vocabulary.ts';
import type { Context } from './context.ts';
import { assign } from './patterns.ts';

type Element = ts.JsxElement | ts.JsxSelfClosingElement | ts.JsxFragment;

/**
 * An element is a call of a factory, which is unseen code. Under one that is known, a function component is called
 * with its props, and a DOM element reads them, calls its handlers and writes `ref`.
 */
export function lowerJsx(context: Context, node: Element): Slot {
  const { graph, heap, calls } = context.flow;
  const opening = ts.isJsxElement(node) ? node.openingElement : node;
  const props = heap.create('object', node);
  context.flow.props.add(props);
  const attributes = ts.isJsxFragment(opening) ? [] : [...opening.attributes.properties];
  for (const attribute of attributes) lowerAttribute(context, attribute, props);
  const children = ts.isJsxSelfClosingElement(node) ? [] : node.children.map((child) => context.value(child));
  const list = heap.create('array', node);
  for (const child of children) heap.addTo(list, undefined, child);
  if (children.length > 0) heap.define(props, 'children', graph.merge([...children, list.home], node));
  const values = heap.load(props.home, undefined, node);
  // Renderers compare props to decide what to update.
  graph.use(values, { kind: 'compared', at: node });
  context.escape(heap.load(props.home, 'ref', node), node);

  const tag = ts.isJsxFragment(opening) ? undefined : opening.tagName;
  const isHost = !tag || isIntrinsicTag(tag) || ts.isJsxNamespacedName(tag);
  const component = isHost ? context.unseen : context.value(tag);
  const { edge, scopes } = context.file;
  if (!edge.hasPlainJsx(scopes)) {
    context.escape(graph.merge([props.home, component], node), node);
    for (const target of attributes.filter(ts.isJsxAttribute).flatMap(targetsOf))
      if (ts.isAccessExpression(target)) assign(context, target, context.unseen);
  } else if (!tag || isDomTag(tag, edge.toolsOf(context.path))) {
    context.escape(
      heap.only(values, (kind) => kind === 'function'),
      node,
    );
    return context.unseen;
  }
  calls.call(component, { node, args: [props.home, context.unseen], result: newSlot('value', node) });
  graph.watch(component, (found) => {
    if (isClass(found)) context.escape(graph.merge([found.home, props.home]), node);
    else if (found.callable)
      heap.spreadInto(props, { source: heap.view(found, 'defaultProps', 'own'), node, reach: 'own' });
  });
  return context.unseen;
}

function lowerAttribute(context: Context, attribute: ts.JsxAttributeLike, props: HeapObject): void {
  const { heap } = context.flow;
  if (ts.isJsxSpreadAttribute(attribute)) {
    const source = context.value(attribute.expression);
    // A compiler may pass a lone spread on as the props themselves.
    if (!context.file.edge.hasPlainJsx(context.file.scopes)) context.escape(source, attribute);
    return heap.spreadInto(props, { source, node: attribute, reach: 'own' });
  }
  const value = attribute.initializer ? context.value(attribute.initializer) : context.primitive;
  heap.define(props, attribute.name.getText(), value);
}
