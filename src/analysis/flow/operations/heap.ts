import type { Node } from 'typescript/ast';
import type { Solver } from '../base/solver.ts';
import {
  ANY_INDEX,
  HeapObject,
  INTERNAL,
  type Key,
  type ObjectKind,
  type Reach,
  type Slot,
  type Spread,
  getterKey,
  isIndex,
  isInternal,
  newSlot,
  setterKey,
} from '../base/vocabulary.ts';

const REACHES: readonly Reach[] = /* @__PURE__ */ Object.freeze(['own', 'inherited']);

/** Properties: what is stored in objects, and what reading them gives. */
export class Heap {
  readonly #flow: Solver;
  /** The names of all getters and setters in the repository; only these can run code when used. */
  readonly #accessorNames: ReadonlySet<Key>;

  /** A spread runs its source's own getters and keeps their results, whether or not these are ever read. */
  readonly #runGetters = (source: HeapObject): void => {
    const keys = source.kind === 'object' ? (source.own?.keys() ?? []) : [];
    if ([...keys].some((key) => key?.startsWith(getterKey('')))) this.view(source, undefined, 'own');
  };

  constructor(flow: Solver) {
    this.#flow = flow;
    this.#accessorNames = flow.keys.accessorNames();
  }

  create(kind: ObjectKind, node: Node | undefined, maker?: string): HeapObject {
    const { graph } = this.#flow;
    const object = new HeapObject(kind, newSlot('value', node), node, maker);
    graph.add(object.home, object);
    if (kind === 'data') for (const part of [object, graph.primitive]) this.addTo(object, undefined, part.home);
    return object;
  }

  /** The instances of a class or constructor function. */
  instanceOf(constructor: HeapObject): HeapObject {
    if (constructor.instance) return constructor.instance;
    const instance = this.create('instance', constructor.node);
    constructor.instance = instance;
    this.inherit(instance, this.view(constructor, 'prototype'));
    this.#flow.graph.trace(this.view(constructor, 'prototype'), instance.home);
    this.#flow.calls.callConversions(instance);
    return instance;
  }

  /** Where values stored under a key go. */
  own(object: HeapObject, given: Key): Slot {
    const key = keyOn(object, given);
    const known = object.own?.get(key);
    if (known) return known;
    const { exposer } = this.#flow;
    const slot = newSlot('field', object.node);
    (object.own ??= new Map()).set(key, slot);
    const { views, exposures } = object;
    if (views.own) this.#showStored(object, key, slot, views.own);
    if (views.inherited) this.#showStored(object, key, slot, views.inherited);
    if (exposures) for (const [exposure, at] of exposures) exposer.exposeField(object, key, exposure, at);
    return slot;
  }

  /** Gives a new object a property that it is sure to have. */
  define(object: HeapObject, key: Key, value: Slot): void {
    if (key !== undefined && !isIndex(key)) {
      (object.declared ??= new Set()).add(key);
      for (const { overridden } of object.spreads ?? []) overridden?.add(key);
    }
    this.addTo(object, key, value);
  }

  /** As `define`, but what the object inherits under the key still counts. */
  addTo(object: HeapObject, key: Key, value: Slot): void {
    this.#flow.graph.copy(value, this.own(object, key));
  }

  inherit(object: HeapObject, prototype: Slot): void {
    (object.prototypes ??= []).push(prototype);
    for (const [key, view] of object.views.inherited ?? []) this.#link(prototype, key, view);
    this.#flow.exposer.exposeSource(object, prototype);
  }

  /** The source's properties are looked up when asked for: copying each one would be quadratic. */
  spreadInto(object: HeapObject, spread: Spread): void {
    if (object.spreads?.some(({ source }) => source === spread.source)) return;
    (object.spreads ??= []).push(spread);
    for (const reach of REACHES) for (const [key, view] of object.views[reach] ?? []) this.#pull(spread, key, view);
    this.#flow.exposer.exposeSource(object, spread.source);
    if (this.#accessorNames.size > 0) this.#flow.graph.watch(spread.source, this.#runGetters);
  }

  /** Copies properties name for name, as `Object.assign` and `target[key] = source[key]` do. */
  copyProperties(target: Slot, spread: Spread): void {
    const { graph, calls } = this.#flow;
    const { source, node, reach } = spread;
    const values = (): Slot => this.load(source, undefined, node, undefined, reach);
    graph.watch(target, (object) => {
      if (object.kind === 'stand-in' || object.kind === 'array')
        return this.store(object.home, undefined, values(), node);
      this.spreadInto(object, spread);
      if (this.#accessorNames.size === 0) return;
      const passed = newSlot('value', node);
      calls.callMethod(object.home, INTERNAL.anySetter, {
        node,
        args: [passed],
        result: graph.nothing,
        mode: 'implicit',
      });
      graph.watch(this.view(object, INTERNAL.anySetter), () => graph.copy(values(), passed));
    });
    this.#flow.whenSettled(() => target.objects.length === 0 && this.store(target, undefined, values(), node));
  }

  /** What reading a key gives; for a computed key, everything. */
  view(object: HeapObject, given: Key, reach: Reach = 'inherited'): Slot {
    const key = keyOn(object, given);
    const views = (object.views[reach] ??= new Map());
    const known = views.get(key);
    if (known) return known;
    const { graph, builtins } = this.#flow;
    const view = newSlot('value', object.node);
    views.set(key, view);
    if (object.own) this.#showTo(object, key, view, object.own);
    if (object.spreads) for (const spread of object.spreads) this.#pull(spread, key, view);
    if (reach === 'own' || (key !== undefined && object.kind !== 'object' && object.declared?.has(key))) return view;
    if (object.prototypes)
      for (const prototype of object.prototypes) {
        this.#link(prototype, key, view);
        if (key === '__proto__') graph.copy(prototype, view);
      }
    if (key === undefined || !(isInternal(key) || object.declared?.has(key)))
      graph.copy(builtins.memberOf(object, key), view);
    return view;
  }

  load(base: Slot, key: Key, node: Node | undefined, into = newSlot('value', node), reach?: Reach): Slot {
    const { graph, calls } = this.#flow;
    graph.watch(base, (object) => this.#read(object, key, node, into, reach));
    if (key !== undefined && node && this.#accessorNames.has(key)) {
      calls.callMethod(base, getterKey(key), { node, args: [], result: into, mode: 'implicit' });
    }
    return into;
  }

  store(base: Slot, key: Key, value: Slot, node: Node): void {
    const { graph, calls, exposer } = this.#flow;
    graph.watch(base, (object) => {
      const exposure = graph.exposureOf(object);
      if (exposure) exposer.storeInUnknown(exposure, key === ANY_INDEX ? undefined : key, value, node);
      if (object.kind === 'stand-in') return;
      graph.copy(value, this.own(object, key));
      if (key === undefined && object.kind === 'array' && value.role !== 'constant') this.#allowComputedNames(object);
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

  isAccessorName(key: Key): boolean {
    return key !== undefined && this.#accessorNames.has(key);
  }

  /** The objects of some kinds in a slot, for looking inside them. The values themselves do not flow to it. */
  only(source: Slot, accepts: (kind: ObjectKind) => boolean): Slot {
    const { graph } = this.#flow;
    const accepted = newSlot('value', source.node);
    graph.watch(source, (object) => accepts(object.kind) && graph.add(accepted, object));
    return accepted;
  }

  pair(first: Slot, second: Slot, node: Node | undefined): Slot {
    const pair = this.create('array', node);
    this.define(pair, '0', first);
    this.define(pair, '1', second);
    return pair.home;
  }

  #read(object: HeapObject, key: Key, node: Node | undefined, into: Slot, reach: Reach | undefined): void {
    const { graph, exposer } = this.#flow;
    if (object.kind !== 'stand-in') return graph.copy(this.view(object, key, reach), into);
    graph.add(into, object);
    if (key !== undefined && key !== ANY_INDEX && node) exposer.guessRead(object, key, node, into);
  }

  #showStored(object: HeapObject, key: Key, slot: Slot, views: ReadonlyMap<Key, Slot>): void {
    if (key === undefined) {
      for (const [name, view] of views) this.#show(object, key, slot, name, view);
      return;
    }
    const named = views.get(key);
    if (named) this.#show(object, key, slot, key, named);
    const computed = views.get(undefined);
    if (computed) this.#show(object, key, slot, undefined, computed);
  }

  #showTo(object: HeapObject, key: Key, view: Slot, own: ReadonlyMap<Key, Slot>): void {
    if (key === undefined) {
      for (const [name, slot] of own) this.#show(object, name, slot, key, view);
      return;
    }
    const named = own.get(key);
    if (named) this.#show(object, key, named, key, view);
    const computed = own.get(undefined);
    if (computed) this.#show(object, undefined, computed, key, view);
  }

  /** Connects what is stored under one key to the view of another, if reading that one can give it. */
  #show(object: HeapObject, stored: Key, slot: Slot, read: Key, view: Slot): void {
    const { graph, calls } = this.#flow;
    if (stored === read) graph.copy(slot, view);
    else if (read !== undefined) {
      if (object.kind === 'array' ? isIndex(read) : isComputable(object, read)) graph.copy(slot, view);
      else if (object.hasComputedNames && !isArrayMember(read)) graph.guess(slot, view);
    } else if (stored?.startsWith(getterKey('')) && object.node) {
      calls.call(slot, { node: object.node, args: [], result: view, mode: 'implicit' });
    } else if (
      stored !== undefined &&
      isComputable(object, stored) &&
      (stored !== 'constructor' || object.kind !== 'prototype')
    )
      graph.copy(slot, view);
  }

  /** `cache[name] = value` on an array may not be an element. */
  #allowComputedNames(array: HeapObject): void {
    if (array.hasComputedNames) return;
    array.hasComputedNames = true;
    for (const reach of REACHES) {
      for (const [key, view] of array.views[reach] ?? [])
        if (key !== undefined && !isIndex(key)) this.#show(array, undefined, this.own(array, undefined), key, view);
    }
  }

  #pull({ source, node, reach, overridden }: Spread, key: Key, view: Slot): void {
    if (key === undefined || (!isInternal(key) && !overridden?.has(key))) this.load(source, key, node, view, reach);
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

function isArrayMember(key: string): boolean {
  return key in Array.prototype || isInternal(key) || key.startsWith('@@');
}

/** `#name` is private to a class, but on a plain object it is a string like any other. */
function isComputable({ kind }: HeapObject, key: string): boolean {
  const mayBePrivate = kind === 'instance' || kind === 'prototype' || kind === 'function';
  return !isInternal(key) && !(mayBePrivate && key.startsWith('#'));
}

/** An array keeps its positions apart, and has little else. Any other object keeps all its numbered properties as one. */
function keyOn({ kind }: HeapObject, key: Key): Key {
  if (key === undefined || !isIndex(key)) return key;
  if (kind !== 'array' && kind !== 'data') return ANY_INDEX;
  return key === ANY_INDEX ? undefined : key;
}
