import { isFunctionValue } from '../../ast/nodes.ts';
import { ANY_INDEX, type HeapObject, type Slot, isClass } from '../base/vocabulary.ts';
import { type Invocation, type Model, type Models, returnsPrimitive } from './invocation.ts';

/** The callback gets each element, its index and the array itself. */
function visit(call: Invocation): Slot {
  return call.calls(call.arg(0), [call.elements(), call.primitive, call.self], { self: call.arg(1) });
}

/** After this, any element may be at any index. */
function rearrange(call: Invocation, added?: Slot): void {
  call.mutates();
  call.put(call.self, ANY_INDEX, added ? call.either(call.elements(), added) : call.elements());
}

function sort(call: Invocation): void {
  const elements = call.elements();
  call.calls(call.arg(0), [elements, elements]);
}

/** Parsed data and instances may be arrays, and any object can ask to be taken for one. */
function mayBeSpread({ kind, own }: HeapObject): boolean {
  return kind === 'array' || kind === 'data' || kind === 'instance' || own?.has('@@isConcatSpreadable') === true;
}

/** The values themselves, and their elements at any depth. */
function flattened(call: Invocation, values: Slot): Slot {
  const { graph, heap } = call.flow;
  const flat = call.variable(values);
  graph.watch(flat, (object) => {
    if (mayBeSpread(object)) graph.copy(heap.view(object, ANY_INDEX), flat);
  });
  return flat;
}

/** What `concat` takes from its arguments: the elements of an array, and any other value itself. */
function spreadable(call: Invocation, values: Slot): Slot {
  const { graph, heap } = call.flow;
  const taken = call.variable();
  graph.watch(values, (object) => {
    if (mayBeSpread(object)) graph.copy(heap.view(object, ANY_INDEX), taken);
    if (object.kind === 'array') return;
    const isFollowedFromHome = object.kind === 'object' || (object.kind === 'stand-in' && object !== graph.lost);
    graph.copy(isFollowedFromHome ? object.home : values, taken);
    // A dictionary is also followed from where it is returned.
    if (object.kind === 'object') graph.trace(values, taken);
  });
  return taken;
}

/** `[].concat.call(object)` keeps the object as an element. */
function itselfUnlessArray(call: Invocation): Slot {
  const kept = call.variable();
  call.flow.graph.watch(call.self, ({ kind, home }) => kind === 'object' && call.flow.graph.copy(home, kept));
  return kept;
}

export function reduce(call: Invocation, element: Slot): void {
  const total = call.variable(
    call.hasArg(1) ? call.arg(1) : element,
    call.call.spread ? element : call.flow.graph.nothing,
  );
  call.flow.graph.copy(call.calls(call.arg(0), [total, element, call.primitive, call.self]), total);
  call.returns(total);
}

/** Called on a subclass of Array, or on an instance of one, these make an instance of that subclass. */
function derive(call: Invocation, contents: Slot): void {
  const { graph, heap, classes } = call.flow;
  call.fresh('array', contents);
  graph.watch(call.self, (receiver) => {
    const made = isClass(receiver) ? heap.instanceOf(receiver) : receiver;
    if (made.kind !== 'instance' || !made.node || !classes.get(made.node)?.base) return;
    heap.addTo(made, ANY_INDEX, contents);
    call.returns(made.home);
  });
}

/** `Array.from` and `Array.of` fill whatever their receiver constructs. */
function construct(call: Invocation, contents: Slot): void {
  derive(call, contents);
  call.flow.graph.watch(call.self, (receiver) => {
    if (receiver.kind !== 'function' || isClass(receiver)) return;
    const made = call.calls(receiver.home, [call.primitive], { mode: 'new' });
    call.mutates(made);
    call.put(made, ANY_INDEX, contents);
    call.returns(made);
  });
}

const from: Model = (call) => {
  const elements = call.either(call.items(call.arg(0)), call.elements(call.arg(0)));
  const mapped = call.calls(call.arg(1), [elements, call.primitive], { self: call.arg(2) });
  const mapper = call.argNode(1);
  construct(call, mapper && isFunctionValue(mapper) ? mapped : call.either(elements, mapped));
};

export const ARRAY_STATICS = /* @__PURE__ */ Object.freeze<Models>({
  '()': (call) => void call.fresh('array', call.argsFrom(0)),
  of: (call) => construct(call, call.argsFrom(0)),
  from,
  isArray: returnsPrimitive,
});

export const ARRAY_METHODS = /* @__PURE__ */ Object.freeze<Models>({
  push: (call) => {
    call.mutates();
    call.put(call.self, ANY_INDEX, call.argsFrom(0));
    returnsPrimitive(call);
  },
  unshift: (call) => {
    rearrange(call, call.argsFrom(0));
    returnsPrimitive(call);
  },
  'pop shift': (call) => {
    rearrange(call);
    call.returns(call.elements());
  },
  splice: (call) => {
    rearrange(call, call.argsFrom(2));
    derive(call, call.elements());
  },
  'reverse copyWithin': (call) => {
    rearrange(call);
    call.returns(call.self);
  },
  fill: (call) => {
    rearrange(call, call.arg(0));
    call.returns(call.self);
  },
  sort: (call) => {
    sort(call);
    rearrange(call);
    call.returns(call.self);
  },

  at: (call) => call.returns(call.elements()),
  'join toString': returnsPrimitive,
  // Each element's own method is handed the arguments.
  toLocaleString: (call: Invocation) => {
    call.calls(call.get(call.elements(), 'toLocaleString'), [call.arg(0), call.arg(1)], { mode: 'implicit' });
    returnsPrimitive(call);
  },
  'includes indexOf lastIndexOf': (call) => {
    call.compares(call.arg(0), call.elements());
    returnsPrimitive(call);
  },
  slice: (call) => derive(call, call.elements()),
  toReversed: (call) => void call.fresh('array', call.elements()),
  toSorted: (call) => {
    sort(call);
    call.fresh('array', call.elements());
  },
  'toSpliced with': (call) => void call.fresh('array', call.either(call.elements(), call.argsFrom(1))),
  concat: (call) =>
    derive(call, call.either(call.elements(), itselfUnlessArray(call), spreadable(call, call.argsFrom(0)))),
  flat: (call) => derive(call, flattened(call, call.elements())),

  'forEach every some findIndex findLastIndex': (call) => {
    visit(call);
    returnsPrimitive(call);
  },
  'find findLast': (call) => {
    visit(call);
    call.returns(call.elements());
  },
  filter: (call) => {
    visit(call);
    derive(call, call.elements());
  },
  map: (call) => derive(call, visit(call)),
  flatMap: (call) => derive(call, spreadable(call, visit(call))),
  'reduce reduceRight': (call) => reduce(call, call.elements()),

  keys: (call) => call.liveIterator(call.primitive),
  'values @@iterator': (call) => call.liveIterator(call.elements()),
  entries: (call) => call.liveIterator(call.pair(call.primitive, call.elements())),
});
