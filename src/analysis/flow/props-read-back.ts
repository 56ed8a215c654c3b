import * as ts from 'typescript/ast';
import { itemsOf } from '../../model/few.ts';
import type { Access, Slot } from './base/vocabulary.ts';
import type { Flow } from './flow.ts';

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
      if (!itemsOf(view.copies).some(goesFurther)) continue;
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

/** More happens to its value than a test or a comparison. */
function goesFurther({ copies, traces, guesses, watchers, uses }: Slot): boolean {
  return (
    (copies ?? traces ?? guesses ?? watchers) !== undefined || itemsOf(uses).some(({ kind }) => kind !== 'compared')
  );
}
