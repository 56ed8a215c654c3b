import { INTERNAL, type Slot } from '../base/vocabulary.ts';
import { reduce } from './arrays.ts';
import { type Invocation, type Model, type Models, returnsPrimitive } from './invocation.ts';

const held = (call: Invocation): Slot => call.get(call.self, INTERNAL.item);
const keys = (call: Invocation): Slot => call.get(call.self, INTERNAL.mapKey);

const has: Model = (call) => {
  call.compares(call.arg(0));
  returnsPrimitive(call);
};

const remove: Model = (call) => {
  call.mutates();
  has(call);
};

function setEntry(call: Invocation, value: Slot): void {
  call.mutates();
  call.compares(call.arg(0));
  call.put(call.self, INTERNAL.mapKey, call.arg(0));
  call.put(call.self, INTERNAL.item, value);
}

function freshMap(call: Invocation, mapKeys: Slot, values: Slot): void {
  call.compares(mapKeys);
  call.flow.heap.define(call.fresh('Map', values), INTERNAL.mapKey, mapKeys);
}

function freshSet(call: Invocation, items: Slot): void {
  call.compares(items);
  call.fresh('Set', items);
}

export const MAP_STATICS = /* @__PURE__ */ Object.freeze<Models>({
  '()': (call) => {
    const entries = call.items(call.arg(0));
    freshMap(call, call.get(entries, '0'), call.get(entries, '1'));
  },
  groupBy: (call) => {
    const items = call.items(call.arg(0));
    freshMap(call, call.calls(call.arg(1), [items, call.primitive]), call.make('array', items).home);
  },
});

export const MAP_METHODS = /* @__PURE__ */ Object.freeze<Models>({
  get: (call) => {
    call.compares(call.arg(0));
    call.returns(held(call));
  },
  has,
  'delete clear': remove,
  set: (call) => {
    setEntry(call, call.arg(1));
    call.returns(call.self);
  },
  getOrInsert: (call) => {
    setEntry(call, call.arg(1));
    call.returns(held(call));
  },
  getOrInsertComputed: (call) => {
    setEntry(call, call.calls(call.arg(1), [call.arg(0)]));
    call.returns(held(call));
  },
  forEach: (call) => void call.calls(call.arg(0), [held(call), keys(call), call.self], { self: call.arg(1) }),
  keys: (call) => call.liveIterator(keys(call)),
  values: (call) => call.liveIterator(held(call)),
  'entries @@iterator': (call) => call.liveIterator(call.pair(keys(call), held(call))),
});

export const SET_STATICS = /* @__PURE__ */ Object.freeze<Models>({
  '()': (call) => freshSet(call, call.items(call.arg(0))),
});

/** The other operand of `union` and its kin is used through its `keys` and `has`. */
function otherMembers(call: Invocation): Slot {
  const { graph } = call.flow;
  const other = call.arg(0);
  graph.watch(other, ({ kind }) => kind !== 'Set' && kind !== 'Map' && call.escapes(call.either(other, held(call))));
  return call.either(call.get(other, INTERNAL.item), call.get(other, INTERNAL.mapKey));
}

export const SET_METHODS = /* @__PURE__ */ Object.freeze<Models>({
  has,
  'delete clear': remove,
  add: (call) => {
    call.mutates();
    call.compares(call.arg(0));
    call.put(call.self, INTERNAL.item, call.arg(0));
    call.returns(call.self);
  },
  forEach: (call) => void call.calls(call.arg(0), [held(call), held(call), call.self], { self: call.arg(1) }),
  'keys values @@iterator': (call) => call.liveIterator(held(call)),
  entries: (call) => call.liveIterator(call.pair(held(call), held(call))),
  'union intersection difference symmetricDifference': (call) =>
    freshSet(call, call.either(held(call), otherMembers(call))),
  'isSubsetOf isSupersetOf isDisjointFrom': (call) => {
    otherMembers(call);
    returnsPrimitive(call);
  },
});

export const DATE_STATICS = /* @__PURE__ */ Object.freeze<Models>({
  '()': (call) => (call.call.mode === 'new' ? void call.fresh('Date') : returnsPrimitive(call)),
  'now parse UTC': returnsPrimitive,
});

const DATE_PARTS: readonly string[] = /* @__PURE__ */ Object.freeze([
  'FullYear',
  'Month',
  'Date',
  'Hours',
  'Minutes',
  'Seconds',
  'Milliseconds',
]);
const dateAccessors = (verb: string): string =>
  ['Time', 'Year', ...DATE_PARTS, ...DATE_PARTS.map((part) => `UTC${part}`)].map((part) => verb + part).join(' ');

export const DATE_METHODS = Object.freeze<Models>({
  [dateAccessors('get')]: returnsPrimitive,
  'getDay getUTCDay getTimezoneOffset valueOf toJSON toString toISOString toUTCString toGMTString': returnsPrimitive,
  'toDateString toTimeString toLocaleString toLocaleDateString toLocaleTimeString': returnsPrimitive,
  [dateAccessors('set')]: (call) => {
    call.mutates();
    returnsPrimitive(call);
  },
});

const visitItems = (call: Invocation): Slot => call.calls(call.arg(0), [held(call), call.primitive]);

/** For the iterators of collections and for generators, also async ones. */
export const ITERATOR_METHODS = /* @__PURE__ */ Object.freeze<Models>({
  'next return': (call) => {
    call.put(call.self, INTERNAL.sent, call.arg(0));
    const step = call.fresh('object');
    call.flow.heap.define(step, 'value', call.either(held(call), call.arg(0)));
    call.flow.heap.define(step, 'done', call.primitive);
    call.fresh('Promise', step.home);
  },
  '@@iterator @@asyncIterator take drop': (call) => call.returns(call.self),
  toArray: (call) => void call.fresh('array', held(call)),
  map: (call) => call.liveIterator(visitItems(call)),
  flatMap: (call) => call.liveIterator(call.items(visitItems(call))),
  filter: (call) => {
    visitItems(call);
    call.returns(call.self);
  },
  'forEach some every find': (call) => {
    visitItems(call);
    call.returns(call.either(held(call), call.primitive));
  },
  reduce: (call) => reduce(call, held(call)),
});
