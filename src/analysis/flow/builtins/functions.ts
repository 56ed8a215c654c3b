import { isFunctionValue } from '../../ast/nodes.ts';
import { INTERNAL, type NativeFunction, type Slot } from '../base/vocabulary.ts';
import { Invocation, type Models, returnsPrimitive } from './invocation.ts';

function nativeFunction(call: Invocation, native: NativeFunction): Slot {
  const object = call.make('function');
  object.native = native;
  return object.home;
}

export const FUNCTION_METHODS = /* @__PURE__ */ Object.freeze<Models>({
  call: (call) => {
    const { args, spread } = call.call;
    call.returns(call.calls(call.self, args.slice(1), { self: call.arg(0), spread }));
  },
  apply: (call) => call.returns(call.calls(call.self, [], { self: call.arg(0), spread: call.elements(call.arg(1)) })),
  bind: (call) => {
    const { flow } = call;
    const bound = call.call.args.slice(1);
    const held = call.argsFrom(0);
    // After `this.m = this.m.bind(this)`, the target seems to include the result, which adds nothing.
    const target = call.variable();
    flow.graph.watch(
      call.self,
      (found) => (found.node !== call.node || bound.length > 0) && flow.graph.add(target, found),
    );
    flow.graph.use(held, { kind: 'retained', at: call.node });
    const native: NativeFunction = {
      invoke: (later) => {
        const next = new Invocation(flow, later, call.name);
        const mode = later.mode === 'new' ? 'new' : undefined;
        const shape = call.call.spread
          ? { args: bound, spread: next.either(call.call.spread, next.argsFrom(0)) }
          : { args: [...bound, ...later.args], spread: later.spread };
        next.returns(next.calls(target, shape.args, { self: call.arg(0), spread: shape.spread, mode }));
      },
      expose: (exposure, at) => {
        const spread = call.either(call.argsFrom(1 + bound.length), flow.graph.standInFor(exposure).home);
        flow.exposer.exposeSlot(call.calls(target, bound, { self: call.arg(0), spread }), exposure, at);
        // Exposing the target itself tells other analyses that unknown code can run it.
        flow.exposer.exposeSlot(target, exposure, at);
      },
    };
    call.returns(nativeFunction(call, native));
  },
  toString: returnsPrimitive,
});

/** Rejections travel like exceptions, so what they carry is treated as unseen. */
function withResolvers(call: Invocation): { readonly promise: Slot; readonly resolve: Slot; readonly reject: Slot } {
  const { graph } = call.flow;
  const value = call.variable();
  return {
    promise: call.make('Promise', value).home,
    resolve: nativeFunction(call, {
      invoke: (later) => graph.copy(call.flow.calls.argumentAt(later, 0), value),
      expose: (exposure) => graph.add(value, graph.standInFor(exposure)),
    }),
    reject: nativeFunction(call, {
      invoke: (later) => {
        call.flow.thrown.push(call.flow.calls.argumentAt(later, 0));
        call.flow.calls.escapeThrough(later, 'unseen');
      },
      expose: () => undefined,
    }),
  };
}

const settled = (call: Invocation): Slot => call.get(call.self, INTERNAL.settled);
const eachSettled = (call: Invocation): Slot => call.awaited(call.items(call.arg(0)));
const handleRejection = (call: Invocation, index: number): Slot =>
  call.calls(call.arg(index), [call.flow.graph.unseen.home]);

export const PROMISE_STATICS = /* @__PURE__ */ Object.freeze<Models>({
  '()': (call) => {
    const { promise, resolve, reject } = withResolvers(call);
    call.calls(call.arg(0), [resolve, reject]);
    call.returns(promise);
  },
  withResolvers: (call) => {
    const result = call.fresh('object');
    for (const [key, value] of Object.entries(withResolvers(call))) call.flow.heap.define(result, key, value);
  },
  resolve: (call) => {
    call.fresh('Promise', call.arg(0));
    // A promise comes back as it is.
    call.flow.graph.watch(call.arg(0), ({ kind, home }) => kind === 'Promise' && call.returns(home));
  },
  reject: (call) => {
    call.flow.thrown.push(call.arg(0));
    call.escapes(call.arg(0));
    call.fresh('Promise');
  },
  try: (call) => void call.fresh('Promise', call.calls(call.arg(0), [], { spread: call.argsFrom(1) })),
  all: (call) => void call.fresh('Promise', call.make('array', eachSettled(call)).home),
  'race any': (call) => void call.fresh('Promise', eachSettled(call)),
  allSettled: (call) => {
    const outcome = call.make('object', call.either(eachSettled(call), call.flow.graph.unseen.home));
    call.fresh('Promise', call.make('array', outcome.home).home);
  },
});

export const PROMISE_METHODS = /* @__PURE__ */ Object.freeze<Models>({
  // oxlint-disable-next-line unicorn/no-thenable -- this is a table of models, and is never awaited
  then: (call) => {
    const handler = call.argNode(0);
    const skipped = handler && isFunctionValue(handler) ? [] : [settled(call)];
    call.fresh('Promise', call.either(call.calls(call.arg(0), [settled(call)]), handleRejection(call, 1), ...skipped));
  },
  catch: (call) => void call.fresh('Promise', call.either(settled(call), handleRejection(call, 0))),
  finally: (call) => {
    call.calls(call.arg(0), []);
    call.fresh('Promise', settled(call));
  },
});
