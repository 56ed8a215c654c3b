import {
  type Node,
  isAssertionExpression,
  isCallExpression,
  isElementAccessExpression,
  isParenthesizedExpression,
  isPropertyAccessExpression,
} from 'typescript/ast';
import { append, getOrCreate } from '../../../model/maps.ts';
import type { Place } from '../../../model/sites.ts';
import { encloses } from '../../ast/nodes.ts';
import type { Solver } from '../base/solver.ts';
import {
  type Call,
  type Callable,
  EXPOSURE_BITS,
  type Exposure,
  type HeapObject,
  INTERNAL,
  type Key,
  type Slot,
  type Use,
  isClass,
  newSlot,
} from '../base/vocabulary.ts';

/**
 * An exposed object can come back as an unknown value. A hub joins the members of one name on exposed objects
 * to the uses of that name on unknown values.
 */
class Hub {
  readonly read = newSlot();
  readonly written = newSlot();
  /** Only for a name that is called, or that holds a function. */
  #passed: Slot | undefined;
  #returned: Slot | undefined;

  get passed(): Slot {
    return (this.#passed ??= newSlot());
  }

  get returned(): Slot {
    return (this.#returned ??= newSlot());
  }
}

/** A value that unknown code holds under a name. It has no owner if it was stored on an unknown value. */
export interface Offer {
  readonly owner: HeapObject | undefined;
  readonly slot: Slot;
  readonly exposure: Exposure;
}

/** All that is known about one member name. */
class Namesakes {
  outside: Hub | undefined;
  unseen: Hub | undefined;
  opaque: Hub | undefined;
  lost: Hub | undefined;
  readonly uses: Node[] = [];
  readonly offers: Offer[] = [];
  readonly hiddenMembers: { readonly owner: Node; readonly expose: (at: Node) => void }[] = [];
}

const newNamesakes = (): Namesakes => new Namesakes();

interface Leak {
  readonly use: Use;
  readonly watcher: (object: HeapObject) => void;
}

/** What unknown code can put into an object that it is given. */
const FILLABLE: Readonly<Record<string, readonly Key[]>> = /* @__PURE__ */ Object.freeze({
  object: /* @__PURE__ */ Object.freeze([undefined]),
  array: /* @__PURE__ */ Object.freeze([undefined]),
  data: /* @__PURE__ */ Object.freeze([undefined]),
  Map: /* @__PURE__ */ Object.freeze([INTERNAL.mapKey, INTERNAL.item]),
  Set: /* @__PURE__ */ Object.freeze([INTERNAL.item]),
  iterator: /* @__PURE__ */ Object.freeze([INTERNAL.sent]),
});

/** Follows what unknown code can reach, and what it can hand back, once it is given a value. */
export class Exposer {
  readonly #flow: Solver;
  readonly #namesakes = new Map<string, Namesakes>();
  readonly #reserved = new Map<Node | undefined, string[]>();
  /** One place tends to expose many slots in a row, and they share this. */
  #latest: Leak | undefined;

  constructor(flow: Solver) {
    this.#flow = flow;
  }

  exposeSlot(slot: Slot, exposure: Exposure, at: Node | Place): void {
    if (slot.role === 'constant' || slot.exposures & EXPOSURE_BITS[exposure]) return;
    slot.exposures |= EXPOSURE_BITS[exposure];
    const { graph } = this.#flow;
    if (this.#latest?.use.kind !== exposure || this.#latest.use.at !== at) this.#latest = this.#leak(exposure, at);
    graph.use(slot, this.#latest.use);
    graph.watch(slot, this.#latest.watcher);
  }

  #leak(exposure: Exposure, at: Node | Place): Leak {
    return { use: { kind: exposure, at }, watcher: (object) => this.expose(object, exposure, at) };
  }

  expose(object: HeapObject, exposure: Exposure, at: Node | Place): void {
    const isNew = object.kind !== 'stand-in' && object.kind !== 'builtin' && !object.exposures?.has(exposure);
    if (isNew) this.#exposeContents(object, exposure, at);
  }

  /** Apart from `expose`, whose many calls for known objects would otherwise allocate for these closures. */
  #exposeContents(object: HeapObject, exposure: Exposure, at: Node | Place): void {
    const { graph, heap } = this.#flow;
    const keys = [...(object.own?.keys() ?? [])];
    const sources = [...(object.prototypes ?? []), ...(object.spreads ?? []).map(({ source }) => source)];
    (object.exposures ??= new Map()).set(exposure, at);
    graph.later(() => {
      for (const key of keys) this.exposeField(object, key, exposure, at);
      for (const source of sources) graph.watch(source, (held) => this.expose(held, exposure, at));
      for (const key of FILLABLE[object.kind] ?? []) graph.add(heap.own(object, key), graph.standInFor(exposure));
      object.native?.expose(exposure, at);
      if (!object.callable) return;
      this.#exposeCallable(object.callable, exposure, at);
      if (object.instance || object.views.inherited?.has('prototype'))
        this.exposeSlot(heap.instanceOf(object).home, exposure, at);
    });
  }

  /** For a prototype or spread source that an object gains after it was exposed. */
  exposeSource(object: HeapObject, source: Slot): void {
    for (const [exposure, at] of object.exposures ?? []) {
      this.#flow.graph.watch(source, (held) => this.expose(held, exposure, at));
    }
  }

  exposeField(object: HeapObject, key: Key, exposure: Exposure, at: Node | Place): void {
    const { graph, heap } = this.#flow;
    const slot = heap.own(object, key);
    if (key === 'constructor' && object.kind !== 'object') return this.#offerStatics(slot, exposure);
    if (key !== undefined && object.hidden?.has(key)) return this.#offerHidden(object, key, slot);
    const isReserved =
      exposure === 'unseen' &&
      object.kind === 'instance' &&
      key !== undefined &&
      this.#reserved.get(object.node)?.includes(key);
    if (isReserved) this.offerByName(key, slot);
    else this.exposeSlot(slot, exposure, at);
    if (object.kind === 'instance') graph.add(slot, graph.standInFor(exposure));
    if (key !== undefined) this.#namesakesOf(key).offers.push({ owner: object, slot, exposure });
    if (key !== undefined && exposure === 'outside') this.#joinHub(this.#hub(key), slot);
    if (object.kind === 'object' || (object.kind === 'prototype' && exposure === 'outside'))
      this.#exposeMethods(object, slot, at);
  }

  /** Unseen code may set this field of a class's instances. Only code that can be seen reads it, and by its name. */
  reserve(owner: Node, name: string): void {
    append(this.#reserved, owner, name);
  }

  seed(callable: Callable, exposure: Exposure | 'idle', at: Node | Place = callable.node): void {
    if (callable.unknownCallers.some((known) => known.exposure === exposure)) return;
    const caller = { exposure, at };
    callable.unknownCallers = [...callable.unknownCallers, caller];
    callable.seed(caller);
  }

  guessRead(base: HeapObject, key: string, node: Node, into: Slot): void {
    const exposure = this.#flow.graph.exposureOf(base);
    if (exposure) this.#flow.graph.trace(this.#use(key, node, exposure).read, into);
  }

  guessCall(exposure: Exposure, key: string, call: Call): void {
    const { graph, calls } = this.#flow;
    const hub = this.#use(key, call.node, exposure);
    graph.trace(hub.returned, call.result);
    for (const argument of calls.argumentsOf(call)) graph.guess(argument, hub.passed);
  }

  storeInUnknown(exposure: Exposure, key: Key, value: Slot, node: Node): void {
    this.exposeSlot(value, exposure, node);
    if (key === undefined) return;
    this.#flow.graph.guess(value, this.#use(key, node, exposure).written);
    this.#namesakesOf(key).offers.push({ owner: undefined, slot: value, exposure });
  }

  offersOf(name: string): readonly Offer[] {
    return this.#namesakes.get(name)?.offers ?? [];
  }

  /** For a value that the host keeps under a name, as a script's `var` is a property of the global object. */
  offerByName(name: string, slot: Slot): void {
    this.#joinHub(this.#hub(name, 'unseen'), slot);
  }

  isUsedOnUnseen(name: string): boolean {
    return this.#namesakes.get(name)?.unseen?.read.traces !== undefined;
  }

  /** Whoever holds an object can call its methods, and a consumer can also override those of a prototype. */
  #exposeMethods({ kind, home }: HeapObject, slot: Slot, at: Node | Place): void {
    const { graph } = this.#flow;
    graph.watch(slot, (member) => {
      const { callable } = member;
      // A class can only be constructed, and so never gets its holder as `this`.
      if (!callable?.self || isClass(member)) return;
      if (kind === 'object') graph.copy(home, callable.self);
      else for (const parameter of callable.parameters) graph.use(parameter, { kind: 'outside', at });
    });
  }

  #exposeCallable(callable: Callable, exposure: Exposure, at: Node | Place): void {
    const { graph } = this.#flow;
    // A published function tells more than the entry point that exports it with all the others.
    this.seed(callable, exposure, exposure === 'outside' ? callable.node : at);
    this.exposeSlot(callable.result, exposure, at);
    if (callable.self && callable.self.role !== 'self') graph.add(callable.self, graph.standInFor(exposure));
  }

  /** Unknown code is trusted with an instance's class, but the repository's may go on to `model.constructor.saved`. */
  #offerStatics(constructor: Slot, exposure: Exposure): void {
    const offer = ({ own }: HeapObject): void => {
      for (const [name, slot] of own ?? [])
        if (name !== undefined && name !== 'prototype')
          this.#joinHub(this.#hub(name, exposure === 'opaque' ? 'unseen' : exposure), slot);
    };
    this.#flow.whenSettled(() => constructor.objects.forEach(offer));
  }

  /** Unknown code does not name a private member, but the repository's may, on an instance that came back. */
  #offerHidden(object: HeapObject, key: string, slot: Slot): void {
    const owner = object.node;
    const { uses, hiddenMembers } = this.#namesakesOf(key);
    if (!owner || slot.exposures & EXPOSURE_BITS.idle) return;
    slot.exposures |= EXPOSURE_BITS.idle;
    const expose = (at: Node): void => {
      this.exposeSlot(slot, 'lost', at);
      this.#flow.graph.add(slot, this.#flow.graph.lost);
    };
    hiddenMembers.push({ owner, expose });
    const use = uses.find((node) => mayName(node, owner));
    if (use) expose(use);
  }

  #joinHub(hub: Hub, slot: Slot): void {
    const { graph } = this.#flow;
    graph.guess(slot, hub.read);
    graph.trace(hub.written, slot);
    graph.watch(slot, ({ callable }) => {
      if (!callable) return;
      graph.guess(callable.result, hub.returned);
      for (const parameter of [...callable.parameters, callable.rest ?? graph.nothing])
        graph.trace(hub.passed, parameter);
    });
  }

  #use(key: string, node: Node, exposure: Exposure): Hub {
    const namesakes = this.#namesakesOf(key);
    const { uses, hiddenMembers } = namesakes;
    uses.push(node);
    for (const { owner, expose } of hiddenMembers) if (mayName(node, owner)) expose(node);
    return (namesakes[exposure] ??= new Hub());
  }

  #hub(key: string, exposure: Exposure = 'outside'): Hub {
    return (this.#namesakesOf(key)[exposure] ??= new Hub());
  }

  #namesakesOf(key: string): Namesakes {
    return getOrCreate(this.#namesakes, key, newNamesakes);
  }
}

/** Outside its class, `queue['jobs']` and `(queue as any).jobs` reach a private member. */
function mayName(use: Node, owner: Node): boolean {
  const access = isCallExpression(use) ? use.expression : use;
  const isCast = (node: Node): boolean => isParenthesizedExpression(node) && isAssertionExpression(node.expression);
  return (
    encloses(owner, use) ||
    isElementAccessExpression(access) ||
    (isPropertyAccessExpression(access) && isCast(access.expression))
  );
}
