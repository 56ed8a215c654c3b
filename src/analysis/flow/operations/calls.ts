import * as ts from 'typescript/ast';
import { getOrCreate } from '../../../model/maps.ts';
import type { Solver } from '../base/solver.ts';
import {
  type Call,
  type CallShape,
  type Callable,
  type Exposure,
  type HeapObject,
  type Key,
  type Slot,
  getterKey,
  isCollection,
  isInternal,
  newSlot,
} from '../base/vocabulary.ts';

/** Built-ins that call built-ins, as in `f.call.call.call`, could otherwise go on forever. */
const MAX_DEPTH = 5;
const MUTATING_METHOD = /^(?:push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|add|set|delete|clear)$/;
export const CONVERSIONS: readonly string[] = /* @__PURE__ */ Object.freeze([
  'toString',
  'toLocaleString',
  'valueOf',
  'toJSON',
  '@@toPrimitive',
  '@@for:nodejs.util.inspect.custom',
]);

/** Connects each call to the functions that it may run. */
export class Calls {
  readonly all: Call[] = [];
  readonly #flow: Solver;

  constructor(flow: Solver) {
    this.#flow = flow;
  }

  call(callee: Slot, shape: CallShape): void {
    const call = this.#record(shape, shape.self);
    this.#flow.graph.watch(callee, (target) => this.#dispatch(target, call, undefined));
  }

  /** `getterAt` is the property access, where a getter may be what gives the function. */
  callMethod(base: Slot, key: Key, shape: CallShape, getterAt?: ts.Node): void {
    const { graph, heap, builtins, exposer } = this.#flow;
    const call = this.#record(shape, base, key);
    if (getterAt && key !== undefined) {
      const got = newSlot('value', getterAt);
      this.callMethod(base, getterKey(key), { node: getterAt, args: [], result: got, mode: 'implicit' });
      graph.watch(got, (target) => this.#dispatch(target, call, undefined));
    }
    graph.watch(base, (receiver) => {
      const exposure = graph.exposureOf(receiver);
      if (key !== undefined && isInternal(key) && receiver.kind === 'stand-in') {
        if (exposure) exposer.guessCall(exposure, key, call);
      } else if (exposure) this.#callOnUnknown(receiver, exposure, key, call);
      else {
        const holder = receiver === graph.primitive ? builtins.primitiveMethods : receiver;
        graph.watch(heap.view(holder, key), (target) => this.#dispatch(target, call, receiver));
      }
    });
  }

  /** The language calls these on an object wherever it needs a primitive, with no call in sight. */
  callConversions(object: HeapObject): void {
    const { graph, heap } = this.#flow;
    for (const key of CONVERSIONS) {
      if (object.kind !== 'instance' && !object.own?.has(key) && !object.own?.has(undefined)) continue;
      graph.watch(heap.view(object, key), ({ callable }) => callable?.self && graph.copy(object.home, callable.self));
    }
  }

  /** Everything that a call hands over, except its receiver. */
  argumentsOf({ args, spread }: CallShape): readonly Slot[] {
    return spread ? [...args, spread] : args;
  }

  argumentAt({ args, spread }: CallShape, index: number): Slot {
    return args[index] ?? spread ?? this.#flow.graph.nothing;
  }

  escapeThrough(call: Call, exposure: Exposure): void {
    const { graph, exposer } = this.#flow;
    for (const argument of this.argumentsOf(call)) exposer.exposeSlot(argument, exposure, call.node);
    graph.add(call.result, graph.standInFor(exposure));
  }

  #record(
    { node, args, spread, result, mode, depth, passesConstant }: CallShape,
    self: Slot | undefined,
    key?: Key,
  ): Call {
    const call: Call = {
      node,
      key,
      self,
      args,
      spread,
      result,
      mode,
      depth,
      passesConstant,
      targets: [],
      receivers: undefined,
    };
    const { graph } = this.#flow;
    this.all.push(call);
    // With no callee in sight, the function comes from somewhere that the analysis does not know about.
    if (mode !== 'implicit') {
      this.#flow.whenSettled(() => call.targets.length === 0 && this.#dispatch(graph.unseen, call, undefined));
    }
    return call;
  }

  /** Only the unknown value is the receiver here; objects that share its slot get their own methods. */
  #callOnUnknown(receiver: HeapObject, exposure: Exposure, key: Key, call: Call): void {
    const { builtins, exposer } = this.#flow;
    if (!call.targets.includes(receiver)) call.targets.push(receiver);
    if (key === undefined) {
      if (exposure === 'lost' && call.self) exposer.exposeSlot(call.self, exposure, call.node);
      return this.escapeThrough(call, exposure);
    }
    // A lost receiver may be a collection that is being followed, so its methods still count.
    if (exposure === 'lost') for (const method of builtins.methodsNamed(key)) this.#dispatch(method, call, receiver);
    else if (call.self && MUTATING_METHOD.test(key)) this.#mutateUnknown(call.self, receiver, call.node);
    this.escapeThrough(call, exposure);
    exposer.guessCall(exposure, key, call);
  }

  /** The unknown value may be a collection that was exposed and came back. */
  #mutateUnknown(self: Slot, unknown: HeapObject, node: ts.Node): void {
    const { graph } = this.#flow;
    const receiver = newSlot('receiver', node);
    graph.trace(self, receiver);
    graph.add(receiver, unknown);
    graph.use(receiver, { kind: 'mutated', at: node });
  }

  #dispatch(target: HeapObject, call: Call, receiver: HeapObject | undefined): void {
    const { graph, exposer } = this.#flow;
    const exposure = (call.depth ?? 0) > MAX_DEPTH ? 'lost' : graph.exposureOf(target);
    if (!exposure && !target.callable && !target.native && target.kind !== 'builtin') return;
    const isNew = !call.targets.includes(target);
    if (isNew) call.targets.push(target);
    if (exposure) {
      if (isNew) this.escapeThrough(call, exposure);
      const self = receiver && !isCollection(receiver) ? receiver.home : call.self;
      if (self) exposer.exposeSlot(self, exposure, call.node);
    } else if (target.callable) {
      if (isNew) this.#enter(target, call);
      this.#bindThis(target.callable, call, receiver, isNew);
    } else if (isNew && target.native) target.native.invoke(call);
    else if (isNew && call.mode === 'super') this.escapeThrough(call, 'lost');
    else if (target.kind === 'builtin' && call.mode !== 'super') this.#applyBuiltin(target, call, receiver, isNew);
  }

  /** A built-in method sees only the receivers that have it, not everything that shares their slot. */
  #applyBuiltin(method: HeapObject, call: Call, receiver: HeapObject | undefined, isNew: boolean): void {
    const { graph, builtins } = this.#flow;
    if (!receiver || !call.self) return isNew ? builtins.invoke(method, call) : undefined;
    const receivers = getOrCreate((call.receivers ??= new Map()), method, () => {
      const self = newSlot('receiver', call.node);
      graph.trace(call.self ?? graph.nothing, self);
      builtins.invoke(method, { ...call, self });
      return self;
    });
    graph.add(receivers, receiver);
  }

  #enter(target: HeapObject, call: Call): void {
    const { graph, heap } = this.#flow;
    const { callable, forwardsTo } = target;
    if (!callable) return;
    callable.callers.push(call);
    if (call.passesConstant && callable.wrapAnew)
      return graph.copy(
        callable.wrapAnew((index) => this.argumentAt(call, index)),
        call.result,
      );
    this.#bindArguments(callable, call);
    graph.copy(callable.result, call.result);
    for (const index of callable.passes) graph.copy(this.argumentAt(call, index), call.result);
    if (call.mode === 'new') {
      const { home } = heap.instanceOf(target);
      graph.copy(home, call.result);
      if (callable.self) graph.copy(home, callable.self);
    }
    if (call.mode === 'super') this.#replaceThis(callable, call);
    if (forwardsTo) {
      // Sharing `targets` ends the forwarding when a mixin extends its own result.
      const forwarded: Call = { ...call, mode: 'super', self: callable.self };
      graph.watch(forwardsTo, (base) => this.#dispatch(base, forwarded, undefined));
    }
  }

  /** An object that a base function returns becomes the subclass's `this`, which is too much to follow. */
  #replaceThis({ result, passes }: Callable, call: Call): void {
    const { graph, exposer } = this.#flow;
    for (const returned of [result, ...passes.map((index) => this.argumentAt(call, index))]) {
      graph.watch(returned, (object) => {
        if (object === graph.primitive) return;
        for (const slot of [returned, call.self ?? graph.nothing]) exposer.exposeSlot(slot, 'unseen', call.node);
      });
    }
  }

  #bindArguments({ parameters, rest, everyArgument }: Callable, call: Call): void {
    const { graph } = this.#flow;
    parameters.forEach((parameter, index) => graph.copy(this.argumentAt(call, index), parameter));
    if (!rest && !everyArgument) return;
    for (const [index, argument] of this.argumentsOf(call).entries()) {
      if (rest && (index >= parameters.length || argument === call.spread)) graph.copy(argument, rest);
      if (everyArgument) graph.copy(argument, everyArgument);
    }
  }

  #bindThis({ self }: Callable, call: Call, receiver: HeapObject | undefined, isNew: boolean): void {
    const { graph } = this.#flow;
    if (!self || !call.self) return;
    if (!receiver) {
      if (isNew) graph.copy(call.self, self);
    } else if (!self.objects.includes(receiver) || isCollection(receiver)) {
      graph.add(self, receiver);
      // Only a collection is followed from the middle of its life; any other object is followed from its home.
      graph.trace(isCollection(receiver) ? call.self : receiver.home, self);
    }
  }
}
