import { getOrCreate, reachableFrom } from '../../../model/maps.ts';
import type { Graph } from '../base/graph.ts';
import { type HeapObject, type Key, type Slot, newSlot } from '../base/vocabulary.ts';
import type { BlindImport } from '../lowering/modules.ts';

/** With nothing known of its target, an import only counts for what the code goes on to do with the result. */
export class AnyModule {
  readonly #graph: Graph;
  readonly #whole = newSlot();
  /** The parts of every default export, and what those that are functions return. */
  readonly #inside = newSlot();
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
    const defaults = modules.flatMap(({ value, namespace }) => [value, namespace.own?.get('default') ?? []].flat());
    for (const part of reachableFrom(defaults.flatMap(partsOf), partsOf)) graph.guess(part, this.#inside);
  }

  standBehind({ probe, inside, isComplete }: BlindImport): void {
    if (!isComplete) this.#graph.trace(this.#inside, inside);
    this.#graph.trace(this.#whole, probe.home);
    for (const [key, view] of [...(probe.views.inherited ?? []), ...(probe.views.own ?? [])])
      this.#graph.trace(this.#exports.get(key) ?? this.#graph.nothing, view);
  }
}

function partsOf({ objects }: Slot): readonly Slot[] {
  return objects.flatMap(({ kind, own, callable }) => {
    if (callable) return [callable.result];
    return kind === 'object' || kind === 'array' ? [...(own?.values() ?? [])] : [];
  });
}
