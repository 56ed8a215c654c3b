import type { Node } from 'typescript/ast';
import type { Solver } from '../base/solver.ts';
import { type HeapObject, INTERNAL, type Slot, newSlot } from '../base/vocabulary.ts';

/** What `for...of`, spread and array patterns take out of a value. */
export function iterate(flow: Solver, iterable: Slot, node: Node): Slot {
  const { graph } = flow;
  const into = newSlot('value', node);
  graph.watch(iterable, (object) => {
    if (object.kind === 'stand-in') graph.add(into, object);
    else graph.copy((object.items ??= itemsOf(flow, object, node)), into);
  });
  return into;
}

export function awaited({ graph, heap, exposer }: Solver, value: Slot, node: Node): Slot {
  if (value.role === 'constant') return value;
  const into = newSlot('value', node);
  graph.trace(value, into);
  graph.watch(value, (object) => {
    if (object.kind === 'Promise') return graph.copy(heap.view(object, INTERNAL.settled), into);
    graph.add(into, object);
    if (object.kind !== 'object' && object.kind !== 'instance') return;
    // A thenable of the repository's own hands its value to a callback that the language makes.
    graph.watch(heap.view(object, 'then'), (then) => {
      if (!then.callable) return;
      exposer.expose(then, 'unseen', node);
      if (then.callable.self) graph.copy(object.home, then.callable.self);
      graph.add(into, graph.unseen);
    });
  });
  return into;
}

function itemsOf(flow: Solver, object: HeapObject, node: Node): Slot {
  const { calls, heap } = flow;
  const { kind, home } = object;
  if (kind === 'array' || kind === 'data') return heap.view(object, undefined);
  if (kind === 'Set' || kind === 'iterator') return heap.view(object, INTERNAL.item);
  if (kind === 'Map') return heap.pair(heap.view(object, INTERNAL.mapKey), heap.view(object, INTERNAL.item), node);
  const [iterator, step] = [newSlot('value', node), newSlot('value', node)];
  for (const key of ['@@iterator', '@@asyncIterator']) {
    calls.callMethod(home, key, { node, args: [], result: iterator, mode: 'implicit' });
  }
  calls.callMethod(iterator, 'next', { node, args: [], result: step, mode: 'implicit' });
  return heap.load(awaited(flow, step, node), 'value', node);
}
