import type { Node } from 'typescript/ast';
import { withItem } from '../../../model/few.ts';
import { type Exposure, HeapObject, type Slot, type Use, type Watcher, newSlot } from './vocabulary.ts';

/** Past this many objects a slot stops telling them apart, which keeps the solver's work near linear. */
const SLOT_CAPACITY = 16;

/** Propagates objects along edges until nothing changes. */
export class Graph {
  /** Stand-ins for values that the repository's code does not make. */
  readonly primitive = constantObject('stand-in', 'primitive');
  readonly outside = constantObject('stand-in', 'outside');
  readonly unseen = constantObject('stand-in', 'unseen');
  readonly lost = constantObject('stand-in', 'lost');
  readonly nothing = newSlot('constant');
  readonly #slots: Slot[] = [];
  readonly #tasks: (() => void)[] = [];
  readonly #onLost: (object: HeapObject, slot: Slot) => void;

  constructor(onLost: (object: HeapObject, slot: Slot) => void) {
    this.#onLost = onLost;
  }

  standInFor(exposure: Exposure): HeapObject {
    return exposure === 'opaque' ? this.unseen : this[exposure];
  }

  /** The exposure that handing a value to this object amounts to, if it stands for unknown code. */
  exposureOf(object: HeapObject): Exposure | undefined {
    if (object.kind !== 'stand-in' || object === this.primitive) return undefined;
    if (object === this.outside) return 'outside';
    return object === this.lost ? 'lost' : 'unseen';
  }

  add(slot: Slot, object: HeapObject): void {
    const { role } = slot;
    if (role === 'constant' || slot.objects.includes(object)) return;
    if (object.kind !== 'stand-in' && role !== 'self') {
      if (!slot.isSaturated && slot.objects.length >= SLOT_CAPACITY) this.#saturate(slot);
      if (slot.isSaturated) return object.exposures?.has('lost') ? undefined : this.#onLost(object, slot);
    }
    if (slot.delivered === slot.objects.length) this.#slots.push(slot);
    slot.objects = object.addedTo(slot.objects);
  }

  copy(from: Slot, to: Slot): void {
    if (from === to) return;
    if (from.role !== 'constant') from.copies = withItem(from.copies, to);
    this.#send(from, 0, from.delivered, to);
  }

  trace(from: Slot, to: Slot): void {
    if (from.role !== 'constant') from.traces = withItem(from.traces, to);
  }

  guess(from: Slot, to: Slot): void {
    if (from.role !== 'constant') from.guesses = withItem(from.guesses, to);
  }

  /** Calls back once for each object that the slot holds, now or later. */
  watch(slot: Slot, watcher: Watcher): void {
    if (slot.role !== 'constant') slot.watchers = withItem(slot.watchers, watcher);
    const { objects, delivered } = slot;
    if (delivered > 0) this.later(catchUp(watcher, objects, delivered));
  }

  use(slot: Slot, use: Use): void {
    if (slot.role !== 'constant') slot.uses = withItem(slot.uses, use);
  }

  /** A slot with the values of all the given ones. */
  merge(slots: readonly Slot[], node?: Node): Slot {
    const filled = slots.filter((slot) => slot !== this.nothing);
    const distinct = filled.length > 1 ? [...new Set(filled)] : filled;
    if (distinct.length <= 1) return distinct[0] ?? this.nothing;
    const merged = newSlot('value', node);
    for (const slot of distinct) this.copy(slot, merged);
    return merged;
  }

  /** Work goes through a queue so that long chains of calls do not become deep recursion. */
  later(task: () => void): void {
    this.#tasks.push(task);
  }

  solve(): void {
    while (this.#slots.length > 0 || this.#tasks.length > 0) {
      for (const slot of this.#slots.splice(0)) this.#deliver(slot);
      for (const task of this.#tasks.splice(0)) task();
    }
  }

  #deliver(slot: Slot): void {
    const { objects, copies, watchers, delivered: start } = slot;
    const end = objects.length;
    slot.delivered = end;
    // Watchers added from here on are told about these objects when they are added.
    const watcherCount = Array.isArray(watchers) ? watchers.length : 0;
    if (Array.isArray(copies)) for (const to of copies) this.#send(slot, start, end, to);
    else if (copies) this.#send(slot, start, end, copies);
    if (Array.isArray(watchers))
      for (let index = 0; index < watcherCount; index++) notify(watchers[index], objects, start, end);
    else if (watchers) notify(watchers, objects, start, end);
  }

  #send({ objects }: Slot, start: number, end: number, to: Slot): void {
    for (let index = start; index < end; index++) {
      const object = objects[index];
      if (object) this.add(to, object);
    }
  }

  #saturate(slot: Slot): void {
    slot.isSaturated = true;
    const undelivered = slot.objects.slice(slot.delivered);
    slot.objects = slot.objects.slice(0, slot.delivered);
    for (const object of [this.lost, ...undelivered]) this.add(slot, object);
  }
}

/** An object that is not made by the repository's code, in a slot that never changes. */
export function constantObject(kind: 'stand-in' | 'builtin', name: string): HeapObject {
  const object = new HeapObject(kind, newSlot('constant'), undefined, name);
  object.home.objects = object.alone;
  object.home.delivered = 1;
  return object;
}

/** Made here, so that `watch` allocates nothing for a slot that is still empty. */
function catchUp(watcher: Watcher, objects: readonly HeapObject[], count: number): () => void {
  return () => notify(watcher, objects, 0, count);
}

function notify(watcher: Watcher | undefined, objects: readonly HeapObject[], start: number, end: number): void {
  for (let index = start; index < end; index++) {
    const object = objects[index];
    if (object) watcher?.(object);
  }
}
