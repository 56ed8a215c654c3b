import { getOrCreate } from '../../model/maps.ts';
import type { Graph } from './base/graph.ts';
import { type HeapObject, type Key, type Slot, newSlot } from './base/vocabulary.ts';

/** With nothing known of its target, an import only counts for what the code goes on to do with the result. */
export class AnyModule {
  readonly #graph: Graph;
  readonly #whole = newSlot();
  /** Every export of each name, and under undefined all of them. */
  readonly #exports = new Map<Key, Slot>();

  constructor(graph: Graph, modules: readonly { readonly value: Slot; readonly namespace: HeapObject }[]) {
    this.#graph = graph;
    for (const { value, namespace } of modules) {
      graph.watch(value, (object) => {
        if (object !== namespace && object.kind !== 'stand-in') graph.guess(object.home, this.#whole);
      });
      for (const [name, slot] of namespace.own ?? [])
        for (const key of [name, undefined]) graph.guess(slot, getOrCreate(this.#exports, key, newSlot));
    }
  }

  /** `probe` stands for the result of one such import. */
  standBehind(probe: HeapObject): void {
    this.#graph.trace(this.#whole, probe.home);
    for (const [key, view] of [...(probe.views.inherited ?? []), ...(probe.views.own ?? [])])
      this.#graph.trace(this.#exports.get(key) ?? this.#graph.nothing, view);
  }
}
