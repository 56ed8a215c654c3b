import { lazy } from '../../../model/maps.ts';
import type { Key, Slot } from '../base/vocabulary.ts';
import {
  type Invocation,
  type Model,
  type Models,
  returnsData,
  returnsPrimitive,
  returnsUnseen,
} from './invocation.ts';

function writeKey(call: Invocation, key: Key): void {
  const { node } = call;
  call.flow.recordWrite({ base: call.arg(0), key, node, receiver: call.argNode(0), keyNode: call.argNode(1) });
}

function writeKeysOf(call: Invocation, index: number): void {
  const source = { slot: call.arg(index), node: call.argNode(index) };
  call.flow.recordWrite({ base: call.arg(0), key: undefined, node: call.node, receiver: call.argNode(0), source });
}

/** The objects themselves, and for a prototype the instances that inherit from it. */
function withHeirs(call: Invocation, target: Slot): Slot {
  const { graph, heap, classes } = call.flow;
  const heirs = call.variable(target);
  const constructors = call.get(
    heap.only(target, (kind) => kind === 'prototype'),
    'constructor',
  );
  graph.watch(constructors, (found) => {
    if (found.callable) graph.copy((found.node && classes.get(found.node)?.self) ?? heap.instanceOf(found).home, heirs);
  });
  return heirs;
}

/** Accessors in a descriptor are called by the language, at reads and writes that do not show it. */
function applyDescriptor(call: Invocation, target: Slot, key: Key, descriptor: Slot): void {
  const { graph, heap } = call.flow;
  const [getter, setter] = [call.get(descriptor, 'get'), call.get(descriptor, 'set')];
  call.put(target, key, call.get(descriptor, 'value'));
  const follow = lazy(() => {
    const self = withHeirs(call, target);
    const got = call.calls(getter, [], { self, mode: 'implicit' });
    call.calls(setter, [call.get(self, key)], { self, mode: 'implicit' });
    call.put(target, key, got);
    call.escapes(call.either(getter, setter));
  });
  graph.watch(
    heap.only(call.either(getter, setter), (kind) => kind === 'function'),
    follow,
  );
}

const defineProperty: Model = (call) => {
  writeKey(call, call.keyArg(1));
  applyDescriptor(call, call.arg(0), call.keyArg(1), call.arg(2));
  call.returns(call.arg(0));
};

/** A write through a child fails when the property is frozen on its prototype, so the child stands for both. */
export function setPrototype({ flow, node }: Pick<Invocation, 'flow' | 'node'>, target: Slot, prototype: Slot): void {
  const { graph, heap, exposer } = flow;
  graph.watch(target, (object) => {
    const exposure = graph.exposureOf(object);
    if (exposure) exposer.exposeSlot(prototype, exposure, node);
    if (object.kind === 'stand-in') return;
    heap.inherit(object, prototype);
    graph.trace(prototype, object.home);
  });
  graph.use(prototype, { kind: 'retained', at: node });
}

const setPrototypeOf: Model = (call) => {
  writeKey(call, '__proto__');
  setPrototype(call, call.arg(0), call.arg(1));
  call.returns(call.arg(0));
};

const getPrototypeOf: Model = (call) => call.returns(call.get(call.arg(0), '__proto__'));
const listsKeys: Model = (call) => void call.fresh('array', call.primitive);

const inspects: Model = (call) => {
  call.flow.graph.use(call.arg(0), { kind: 'inspected', at: call.node });
  returnsPrimitive(call);
};

const describes: Model = (call) => {
  inspects(call);
  call.escapes(call.values(call.arg(0)));
  returnsUnseen(call);
};

/** Locking an object that is frozen changes nothing, but locking a copy would not lock the original. */
const locks: Model = (call) => {
  call.compares(call.arg(0));
  call.flow.graph.watch(call.arg(0), (object) => (object.isFrozen = true));
  call.returns(call.arg(0));
};

export const OBJECT_STATICS = /* @__PURE__ */ Object.freeze<Models>({
  '()': (call) => call.returns(call.either(call.arg(0), call.make('object').home)),
  'keys getOwnPropertyNames getOwnPropertySymbols': listsKeys,
  values: (call) => void call.fresh('array', call.values(call.arg(0))),
  entries: (call) => void call.fresh('array', call.pair(call.primitive, call.values(call.arg(0)))),
  fromEntries: (call) => void call.fresh('object', call.get(call.items(call.arg(0)), '1')),
  groupBy: (call) => {
    const items = call.items(call.arg(0));
    call.calls(call.arg(1), [items, call.primitive]);
    call.fresh('object', call.make('array', items).home);
  },
  hasOwn: returnsPrimitive,
  is: (call) => {
    call.compares(call.arg(0), call.arg(1));
    returnsPrimitive(call);
  },
  assign: (call) => {
    const { heap, calls } = call.flow;
    const [target, sources] = [call.arg(0), call.argsFrom(1)];
    const count = calls.argumentsOf(call.call).length;
    for (let index = call.call.spread ? Math.min(1, count - 1) : 1; index < count; index++) writeKeysOf(call, index);
    heap.copyProperties(target, { source: sources, node: call.node, reach: 'own' });
    call.returns(target);
  },
  create: (call) => {
    const child = call.fresh('object').home;
    setPrototype(call, child, call.arg(0));
    // `Object.create(User.prototype)` is a User that skipped the constructor.
    call.flow.graph.watch(call.arg(0), ({ kind, node }) => {
      const made = kind === 'prototype' && node ? call.flow.classes.get(node) : undefined;
      if (!made) return;
      call.returns(made.instance.home);
      call.flow.graph.copy(child, made.self);
    });
    if (call.hasArg(1)) applyDescriptor(call, child, undefined, call.values(call.arg(1)));
  },
  defineProperty,
  defineProperties: (call) => {
    writeKeysOf(call, 1);
    applyDescriptor(call, call.arg(0), undefined, call.values(call.arg(1)));
    call.returns(call.arg(0));
  },
  getPrototypeOf,
  setPrototypeOf,
  'freeze seal preventExtensions': locks,
  'isFrozen isSealed isExtensible': inspects,
  'getOwnPropertyDescriptor getOwnPropertyDescriptors': describes,
});

export const OBJECT_METHODS = /* @__PURE__ */ Object.freeze<Models>({
  'hasOwnProperty propertyIsEnumerable toString': returnsPrimitive,
  toLocaleString: (call: Invocation) =>
    call.returns(call.calls(call.get(call.self, 'toString'), [], { self: call.self })),
  isPrototypeOf: (call: Invocation) => {
    call.compares(call.self);
    returnsPrimitive(call);
  },
  valueOf: (call: Invocation) => call.returns(call.self),
});

export const REFLECT_STATICS = /* @__PURE__ */ Object.freeze<Models>({
  has: returnsPrimitive,
  ownKeys: listsKeys,
  get: (call) => {
    call.escapes(call.arg(2));
    call.returns(call.get(call.arg(0), call.keyArg(1)));
  },
  set: (call) => {
    writeKey(call, call.keyArg(1));
    call.put(call.arg(0), call.keyArg(1), call.arg(2));
    if (call.hasArg(3)) call.escapes(call.argsFrom(2));
    returnsPrimitive(call);
  },
  deleteProperty: (call) => {
    writeKey(call, call.keyArg(1));
    returnsPrimitive(call);
  },
  apply: (call) => call.returns(call.calls(call.arg(0), [], { self: call.arg(1), spread: call.elements(call.arg(2)) })),
  construct: (call) => {
    call.escapes(call.arg(2));
    call.returns(call.calls(call.arg(0), [], { spread: call.elements(call.arg(1)), mode: 'new' }));
  },
  defineProperty,
  getPrototypeOf,
  setPrototypeOf,
  preventExtensions: locks,
  isExtensible: inspects,
  getOwnPropertyDescriptor: describes,
});

export const JSON_STATICS = /* @__PURE__ */ Object.freeze<Models>({
  parse: (call) => {
    returnsData(call);
    if (!call.hasArg(1)) return;
    call.escapes(call.arg(1));
    returnsUnseen(call);
  },
  stringify: (call) => {
    // A replacer function is handed the value and everything in it.
    call.flow.graph.watch(call.arg(1), (replacer) => {
      if (replacer.kind === 'array' || replacer === call.flow.graph.primitive) return;
      const parts = call.variable(call.arg(0));
      call.flow.heap.load(parts, undefined, call.node, parts);
      call.flow.graph.copy(call.calls(call.get(parts, 'toJSON'), [call.primitive], { mode: 'implicit' }), parts);
      call.flow.graph.copy(call.calls(replacer.home, [call.primitive, parts], { self: parts }), parts);
    });
    returnsPrimitive(call);
  },
});
