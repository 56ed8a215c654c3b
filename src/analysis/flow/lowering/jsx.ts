import * as ts from 'typescript/ast';
import { isIntrinsicTag } from '../../scopes/binder.ts';
import { type Access, type HeapObject, type Slot, isClass, newSlot } from '../base/vocabulary.ts';
import type { Context } from './context.ts';
import { isDomTag, targetsOf } from '../../edge/jsx.ts';
import { assign } from './patterns.ts';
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

/** An element is opaque, but code can take its props back out of it: `children.props.style`. */
export function exposePropsReadBack(flow: Flow): void {
  const { accesses, reads, props, graph, heap, exposer } = flow;
  const isElement = ({ base, receiver }: Access): boolean =>
    !(receiver && ts.isThisExpression(receiver)) && base.objects.includes(graph.unseen);
  const [first, ...others] = props.size > 0 ? (accesses.get('props')?.filter(isElement) ?? []) : [];
  if (!first) return;
  // It goes wherever the props would, and shows which of them are read.
  const probe = heap.create('object', first.node);
  for (const { node } of [first, ...others]) graph.add(reads.get(node) ?? graph.nothing, probe);
  flow.whenSettled(() => {
    for (const [key, view] of [...(probe.views.own ?? []), ...(probe.views.inherited ?? [])]) {
      const given = [...props].filter(({ own, spreads }) => key === undefined || spreads || own?.has(key));
      const values = given.map((object) => heap.view(object, key, 'own'));
      const reader = accesses.get(key)?.find(({ base }) => base.objects.includes(probe)) ?? first;
      // Props that are only handed on whole are trusted as the element itself is.
      for (const value of values)
        if (key === undefined) graph.guess(value, view);
        else exposer.exposeSlot(value, 'unseen', reader.node);
    }
    // `Children.toArray(children).map((child) => child.props)` gives them back as unknown values.
    for (const object of probe.exposures ? props : [])
      for (const [key, slot] of object.own ?? []) if (key !== undefined) exposer.offerByName(key, slot);
  });
}
