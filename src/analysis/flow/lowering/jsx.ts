import * as ts from 'typescript/ast';
import { isIntrinsicTag } from '../../scopes/binder.ts';
import { isClass } from '../calls.ts';
import { type Slot, newSlot } from '../graph.ts';
import type { HeapObject } from '../objects.ts';
import type { Context } from './context.ts';

type Element = ts.JsxElement | ts.JsxSelfClosingElement | ts.JsxFragment;

/** A function component is called with its props. A host element reads them, calls its handlers and writes `ref`. */
export function lowerJsx(context: Context, node: Element): Slot {
  const { graph, heap, calls } = context.flow;
  const opening = ts.isJsxElement(node) ? node.openingElement : node;
  const props = heap.create('object', node);
  for (const attribute of ts.isJsxFragment(opening) ? [] : opening.attributes.properties) {
    lowerAttribute(context, attribute, props);
  }
  const children = ts.isJsxSelfClosingElement(node) ? [] : node.children.map((child) => context.value(child));
  const list = heap.create('array', node);
  for (const child of children) heap.addTo(list, undefined, child);
  if (children.length > 0) heap.define(props, 'children', graph.merge([...children, list.home], node));
  const values = heap.load(props.home, undefined, node);
  // Renderers compare props to decide what to update.
  graph.use(values, { kind: 'compared', at: node });
  context.escape(heap.load(props.home, 'ref', node), node);

  const tag = ts.isJsxFragment(opening) ? undefined : opening.tagName;
  const isCustomElement = tag && ts.isIdentifier(tag) && tag.text.includes('-');
  if (!tag || (isIntrinsicTag(tag) && !isCustomElement)) {
    context.escape(
      heap.only(values, (kind) => kind === 'function'),
      node,
    );
    return context.unseen;
  }
  const component = isCustomElement || ts.isJsxNamespacedName(tag) ? context.unseen : context.value(tag);
  calls.call(component, { node, args: [props.home, context.unseen], result: newSlot('value', node) });
  graph.watch(component, (found) => isClass(found) && context.escape(graph.merge([found.home, props.home]), node));
  return context.unseen;
}

function lowerAttribute(context: Context, attribute: ts.JsxAttributeLike, props: HeapObject): void {
  const { heap } = context.flow;
  if (ts.isJsxSpreadAttribute(attribute))
    return heap.spreadInto(props, { source: context.value(attribute.expression), node: attribute, reach: 'own' });
  const value = attribute.initializer ? context.value(attribute.initializer) : context.primitive;
  heap.define(props, attribute.name.getText(), value);
}
