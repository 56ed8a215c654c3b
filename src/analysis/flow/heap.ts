import type { Node } from 'typescript/ast';
import type { Flow } from './flow.ts';
import { Slot } from './graph.ts';
import { HeapObject, INTERNAL, type Key, type ObjectKind, getterKey, isInternal, setterKey } from './objects.ts';

const isIndex = (key: string): boolean => /^\d+$/.test(key);

/** Properties: what is stored in objects, and what reading them gives. */
export class Heap {
  readonly #flow: Flow;
  /** The names of all getters and setters in the repository; only these can run code when used. */
  readonly #accessorNames: ReadonlySet<Key>;

  constructor(flow: Flow, accessorNames: ReadonlySet<Key>) {
    this.#flow = flow;
    this.#accessorNames = accessorNames;
  }

  create(kind: ObjectKind, node: Node | undefined, maker?: string): HeapObject {
    const { graph } = this.#flow;
    const object = new HeapObject(kind, new Slot('value', node), node, maker);
    graph.add(object.home, object);
    if (kind === 'data') for (const part of [object, graph.primitive]) graph.add(this.own(object, undefined), part);
    return object;
  }

  own(object: HeapObject, key: Key): Slot {
    const known = key === undefined ? object.wildcard : object.own?.get(key);
    if (known) return known;
    const { graph, exposer } = this.#flow;
    const slot = new Slot('field', object.node);
    if (key === undefined) {
      object.wildcard = slot;
      for (const [name, view] of object.views ?? []) if (takesWildcard(object, name)) graph.copy(slot, view);
    } else {
      (object.own ??= new Map()).set(key, slot);
      const view = object.views?.get(key);
      if (view) graph.copy(slot, view);
    }
    if (object.everything) this.#enumerate(object, key, slot, object.everything);
    for (const [exposure, at] of object.exposures ?? []) exposer.exposeField(object, key, exposure, at);
    return slot;
  }

  /** Gives a new object a property that it is sure to have. */
  define(object: HeapObject, key: Key, value: Slot): void {
    if (key !== undefined) (object.declared ??= new Set()).add(key);
    this.addTo(object, key, value);
  }

  /** As `define`, but what the object inherits under the key still counts. */
  addTo(object: HeapObject, key: Key, value: Slot): void {
    this.#flow.graph.copy(value, this.own(object, key));
  }

  inherit(object: HeapObject, prototype: Slot): void {
    (object.prototypes ??= []).push(prototype);
    for (const [key, view] of object.views ?? []) this.#link(prototype, key, view);
    if (object.everything) this.#link(prototype, undefined, object.everything);
    this.#flow.exposer.exposeSource(object, prototype);
  }

  /** The source's properties are looked up when asked for: copying each one would be quadratic. */
  spreadInto(object: HeapObject, source: Slot, node: Node): void {
    if (object.spreads?.includes(source)) return;
    (object.spreads ??= []).push(source);
    object.declared?.clear();
    for (const [key, view] of object.views ?? []) if (!isInternal(key)) this.load(source, key, node, view);
    if (object.everything) this.load(source, undefined, node, object.everything);
    this.#flow.exposer.exposeSource(object, source);
  }

  view(object: HeapObject, key: Key): Slot {
    if (key === undefined) return this.#everything(object);
    const known = object.views?.get(key);
    if (known) return known;
    const { graph, builtins } = this.#flow;
    const view = new Slot('value', object.node);
    (object.views ??= new Map()).set(key, view);
    const stored = object.own?.get(key);
    if (stored) graph.copy(stored, view);
    if (object.wildcard && takesWildcard(object, key)) graph.copy(object.wildcard, view);
    if (object.declared?.has(key)) return view;
    for (const prototype of object.prototypes ?? []) this.#link(prototype, key, view);
    if (isInternal(key)) return view;
    for (const source of object.spreads ?? []) this.load(source, key, object.node, view);
    if (key === '__proto__') for (const prototype of object.prototypes ?? []) graph.copy(prototype, view);
    graph.copy(builtins.memberOf(object, key), view);
    return view;
  }

  load(base: Slot, key: Key, node: Node | undefined, into = new Slot('value', node)): Slot {
    const { graph, calls, exposer } = this.#flow;
    graph.watch(base, (object) => {
      if (object.kind !== 'stand-in') return graph.copy(this.view(object, key), into);
      graph.add(into, object);
      if (key !== undefined && node) exposer.guessRead(object, key, node, into);
    });
    if (key !== undefined && node && !isInternal(key) && this.#accessorNames.has(key)) {
      calls.callMethod(base, getterKey(key), { node, args: [], result: into, mode: 'implicit' });
    }
    return into;
  }

  store(base: Slot, key: Key, value: Slot, node: Node): void {
    const { graph, calls, exposer } = this.#flow;
    graph.watch(base, (object) => {
      const exposure = graph.exposureOf(object);
      if (exposure) exposer.storeInUnknown(exposure, key, value, node);
      else if (object.kind !== 'stand-in') graph.copy(value, this.own(object, key));
    });
    if (value.role !== 'constant') {
      const hasNoHome = (): boolean => base.objects.every((object) => object === graph.primitive);
      this.#flow.whenSettled(() => hasNoHome() && exposer.exposeSlot(value, 'unseen', node));
    }
    if (key === undefined ? this.#accessorNames.size > 0 : this.#accessorNames.has(key)) {
      const setter = key === undefined ? INTERNAL.anySetter : setterKey(key);
      calls.callMethod(base, setter, { node, args: [value], result: graph.nothing, mode: 'implicit' });
    }
  }

  /** What `for...of`, spread and array patterns take out of a value. */
  iterate(base: Slot, node: Node): Slot {
    const { graph } = this.#flow;
    const into = new Slot('value', node);
    graph.watch(base, (object) => {
      if (object.kind === 'stand-in') graph.add(into, object);
      else graph.copy((object.items ??= this.#itemsOf(object, node)), into);
    });
    return into;
  }

  isAccessorName(key: Key): boolean {
    return key !== undefined && this.#accessorNames.has(key);
  }

  /** The objects of some kinds in a slot, for looking inside them. The values themselves do not flow to it. */
  only(source: Slot, accepts: (kind: ObjectKind) => boolean): Slot {
    const { graph } = this.#flow;
    const accepted = new Slot('value', source.node);
    graph.watch(source, (object) => accepts(object.kind) && graph.add(accepted, object));
    return accepted;
  }

  awaited(value: Slot, node: Node): Slot {
    const { graph, exposer } = this.#flow;
    if (value.role === 'constant') return value;
    const into = new Slot('value', node);
    graph.trace(value, into);
    graph.watch(value, (object) => {
      if (object.kind === 'Promise') return graph.copy(this.view(object, INTERNAL.settled), into);
      graph.add(into, object);
      if (object.kind !== 'object' && object.kind !== 'instance') return;
      // A thenable of the repository's own hands its value to a callback that the language makes.
      graph.watch(this.view(object, 'then'), (then) => {
        if (then.kind === 'stand-in') return;
        exposer.expose(then, 'unseen', node);
        graph.add(into, graph.unseen);
      });
    });
    return into;
  }

  pair(first: Slot, second: Slot, node: Node | undefined): Slot {
    const pair = this.create('array', node);
    this.define(pair, '0', first);
    this.define(pair, '1', second);
    return pair.home;
  }

  #itemsOf(object: HeapObject, node: Node): Slot {
    const { calls } = this.#flow;
    const { kind, home } = object;
    if (kind === 'array' || kind === 'data') return this.#everything(object);
    if (kind === 'Set' || kind === 'iterator') return this.view(object, INTERNAL.item);
    if (kind === 'Map') return this.pair(this.view(object, INTERNAL.mapKey), this.view(object, INTERNAL.item), node);
    const [iterator, step] = [new Slot('value', node), new Slot('value', node)];
    for (const key of ['@@iterator', '@@asyncIterator']) {
      calls.callMethod(home, key, { node, args: [], result: iterator, mode: 'implicit' });
    }
    calls.callMethod(iterator, 'next', { node, args: [], result: step, mode: 'implicit' });
    return this.load(this.awaited(step, node), 'value', node);
  }

  #everything(object: HeapObject): Slot {
    if (object.everything) return object.everything;
    const { graph } = this.#flow;
    const everything = new Slot('value', object.node);
    object.everything = everything;
    if (object.kind === 'builtin') graph.add(everything, graph.unseen);
    if (object.wildcard) graph.copy(object.wildcard, everything);
    for (const [key, slot] of object.own ?? []) this.#enumerate(object, key, slot, everything);
    for (const prototype of object.prototypes ?? []) this.#link(prototype, undefined, everything);
    for (const source of object.spreads ?? []) this.load(source, undefined, object.node, everything);
    return everything;
  }

  #enumerate(object: HeapObject, key: Key, slot: Slot, everything: Slot): void {
    const { graph, calls } = this.#flow;
    if (key?.startsWith(getterKey('')) && object.node) {
      calls.call(slot, { node: object.node, args: [], result: everything, mode: 'implicit' });
    } else if (key === undefined || !(isInternal(key) || key.startsWith('#') || key === 'constructor')) {
      graph.copy(slot, everything);
    }
  }

  #link(prototypes: Slot, key: Key, view: Slot): void {
    const { graph } = this.#flow;
    graph.watch(prototypes, (prototype) => {
      if (prototype.kind === 'builtin' && key === undefined) return;
      if (prototype.kind !== 'stand-in') graph.copy(this.view(prototype, key), view);
      else if (key === undefined || !isInternal(key)) graph.add(view, prototype);
    });
  }
}

function takesWildcard({ kind }: HeapObject, key: string): boolean {
  return kind === 'array' ? isIndex(key) : !isInternal(key) && !key.startsWith('#');
}

/** The instances of a class or constructor function. */
export function instanceOf(heap: Heap, constructor: HeapObject): HeapObject {
  if (constructor.instance) return constructor.instance;
  const instance = heap.create('instance', constructor.node);
  constructor.instance = instance;
  heap.inherit(instance, heap.view(constructor, 'prototype'));
  return instance;
}
