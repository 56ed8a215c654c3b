import * as ts from 'typescript/ast';
import { isIntrinsicTag } from '../../scopes/binder.ts';
import { type Access, type HeapObject, type Slot, isClass, newSlot } from '../base/vocabulary.ts';
import type { Context } from './context.ts';
import { isDomTag, targetsOf } from '../../edge/jsx.ts';
import { assign } from './patterns.ts';
import { append } from '../../../model/maps.ts';
import type { Flow } from '../flow.ts';

type Element = ts.JsxElement | ts.JsxSelfClosingElement | ts.JsxFragment;

/**
 * An element is a call of a factory, which is unseen code. Under one that is known, a function component is called
 * with its props, and a DOM element reads them, calls its handlers and writes `ref`.
 */
export function lowerJsx(context: Context, node: Element): Slot {
  const { graph, heap, calls } = context.flow;
  const opening = ts.isJsxElement(node) ? node.openingElement : node;
  const props = heap.create('object', node);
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
  graph.watch(component, (found) => isClass(found) && context.escape(graph.merge([found.home, props.home]), node));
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
  if (value.role !== 'constant') append(context.flow.props, attribute.name.getText(), value);
}

/** An element is opaque, but code can take a prop back out of it: `children.props.style`. */
export function linkPropsReadBack({ accesses, reads, props, graph }: Flow): void {
  const isElement = ({ base, receiver }: Access): boolean =>
    receiver !== undefined && !ts.isThisExpression(receiver) && base.objects.includes(graph.unseen);
  const bags = new Set(
    accesses
      .get('props')
      ?.filter(isElement)
      .map(({ node }) => reads.get(node)),
  );
  for (const [name, values] of bags.size > 0 ? props : []) {
    const taken = (accesses.get(name) ?? []).flatMap(({ base, node }) => (bags.has(base) && reads.get(node)) || []);
    const given = taken.length > 0 ? graph.merge(values) : graph.nothing;
    for (const slot of taken) graph.guess(given, slot);
  }
}
