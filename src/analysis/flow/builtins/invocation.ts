import * as ts from 'typescript/ast';
import type { Solver } from '../base/solver.ts';
import {
  ANY_INDEX,
  type Call,
  type CallShape,
  type HeapObject,
  INTERNAL,
  type Key,
  type ObjectKind,
  type Slot,
  newSlot,
} from '../base/vocabulary.ts';
import { awaited, iterate } from '../operations/protocols.ts';

/** What a built-in function does with its receiver and arguments. What it does not mention, it only reads. */
export type Model = (call: Invocation) => void;

/** Models by name; one key may list several names, separated by spaces. */
export type Models = Readonly<Record<string, Model>>;

export const returnsPrimitive: Model = (call) => call.returns(call.primitive);
export const returnsUnseen: Model = (call) => call.returns(call.flow.graph.unseen.home);
export const returnsData: Model = (call) => void call.fresh('data');

/** One call of a built-in, with the words that models are written in. */
export class Invocation {
  constructor(
    readonly flow: Solver,
    readonly call: Call,
    readonly name: string,
  ) {}

  get node(): ts.Node {
    return this.call.node;
  }

  get self(): Slot {
    return this.call.self ?? this.flow.graph.nothing;
  }

  get primitive(): Slot {
    return this.flow.graph.primitive.home;
  }

  hasArg(index: number): boolean {
    return this.call.args.length > index || this.call.spread !== undefined;
  }

  arg(index: number): Slot {
    return this.flow.calls.argumentAt(this.call, index);
  }

  argsFrom(index: number): Slot {
    const { args, spread } = this.call;
    return this.either(...args.slice(index), ...(spread ? [spread] : []));
  }

  /** The argument as written; none where the built-in is itself a callback or reached through `call`. */
  argNode(index: number): ts.Node | undefined {
    const { node, depth, args } = this.call;
    return !depth && index < args.length && ts.isCallOrNewExpression(node) ? node.arguments?.[index] : undefined;
  }

  keyArg(index: number): Key {
    const node = this.argNode(index);
    return node && this.flow.keys.of(node);
  }

  either(...slots: readonly Slot[]): Slot {
    return this.flow.graph.merge(slots, this.node);
  }

  returns(value: Slot): void {
    this.flow.graph.copy(value, this.call.result);
  }

  /** Returns a new object that holds the given values. */
  fresh(kind: ObjectKind, contents?: Slot): HeapObject {
    const object = this.make(kind, contents);
    this.returns(object.home);
    return object;
  }

  make(kind: ObjectKind, contents?: Slot): HeapObject {
    const { heap } = this.flow;
    const object = heap.create(kind, this.node, this.name);
    if (contents && kind === 'Promise') heap.define(object, INTERNAL.settled, this.awaited(contents));
    else if (contents) heap.define(object, kind === 'array' || kind === 'object' ? undefined : INTERNAL.item, contents);
    return object;
  }

  /** Returns an iterator that sees later changes to the receiver. */
  liveIterator(items: Slot): void {
    this.flow.graph.trace(this.self, this.fresh('iterator', items).home);
  }

  get(base: Slot, key: Key): Slot {
    return this.flow.heap.load(base, key, this.node);
  }

  /** The values of its own properties. */
  values(base: Slot): Slot {
    return this.flow.heap.load(base, undefined, this.node, undefined, 'own');
  }

  elements(base: Slot = this.self): Slot {
    return this.get(base, ANY_INDEX);
  }

  items(base: Slot): Slot {
    return iterate(this.flow, base, this.node);
  }

  awaited(value: Slot): Slot {
    return awaited(this.flow, value, this.node);
  }

  pair(first: Slot, second: Slot): Slot {
    return this.flow.heap.pair(first, second, this.node);
  }

  put(base: Slot, key: Key, value: Slot): void {
    this.flow.heap.store(base, key, value, this.node);
  }

  mutates(target: Slot = this.self): void {
    this.flow.mutate(target, this.node);
  }

  compares(...slots: readonly Slot[]): void {
    for (const slot of slots) this.flow.graph.use(slot, { kind: 'compared', at: this.node });
  }

  escapes(value: Slot): void {
    this.flow.exposer.exposeSlot(value, 'unseen', this.node);
  }

  /** Calls a function that was passed in, and gives what it returns. */
  calls(callee: Slot, args: readonly Slot[], more: Pick<CallShape, 'self' | 'spread' | 'mode'> = {}): Slot {
    const result = newSlot('value', this.node);
    const depth = (this.call.depth ?? 0) + 1;
    if (callee !== this.flow.graph.nothing)
      this.flow.calls.call(callee, { node: this.node, args, result, depth, ...more });
    return result;
  }

  /** A slot that is filled after the call that reads it is set up, as with the accumulator of `reduce`. */
  variable(...initial: readonly Slot[]): Slot {
    const slot = newSlot('value', this.node);
    for (const value of initial) this.flow.graph.copy(value, slot);
    return slot;
  }
}
