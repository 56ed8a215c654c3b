import * as ts from 'typescript/ast';
import { lazy } from '../../../model/maps.ts';
import { INTERNAL, type Slot } from '../base/vocabulary.ts';
import {
  type Invocation,
  type Model,
  type Models,
  returnsData,
  returnsPrimitive,
  returnsUnseen,
} from './invocation.ts';

/** A pattern of the repository's own does the work itself: it is handed the arguments, and gives the result. */
const withPattern =
  (model: Model): Model =>
  (call) => {
    call.flow.graph.watch(call.arg(0), ({ kind, home }) => {
      if (kind === 'stand-in' || kind === 'builtin' || kind === 'data') return;
      const method = call.get(home, `@@${call.name.replace(/^.*\./, '').replace('replaceAll', 'replace')}`);
      call.returns(call.calls(method, [call.self, call.arg(1)], { self: home, mode: 'implicit' }));
    });
    model(call);
  };

const replaces: Model = (call) => {
  const parts = call.either(call.primitive, call.make('data').home);
  call.calls(call.arg(1), [], { spread: parts, mode: 'implicit' });
  returnsPrimitive(call);
};

/** Strings, numbers and regular expressions: none of them holds on to an object. */
export const PRIMITIVE_METHODS = Object.freeze<Models>({
  'at charAt charCodeAt codePointAt concat endsWith includes indexOf lastIndexOf localeCompare normalize':
    returnsPrimitive,
  'padEnd padStart repeat slice startsWith substr substring trim trimEnd trimStart trimLeft': returnsPrimitive,
  'trimRight toLowerCase toUpperCase toLocaleLowerCase toLocaleUpperCase isWellFormed toWellFormed': returnsPrimitive,
  'toString toLocaleString valueOf toFixed toPrecision toExponential test': returnsPrimitive,
  'replace replaceAll': withPattern(replaces),
  search: withPattern(returnsPrimitive),
  split: withPattern((call) => void call.fresh('array', call.primitive)),
  exec: returnsData,
  match: withPattern(returnsData),
  matchAll: withPattern((call) => void call.fresh('iterator', call.make('data').home)),
});

export const ERROR_STATICS = /* @__PURE__ */ Object.freeze<Models>({
  '()': (call) => {
    const error = call.fresh('object');
    for (const key of ['name', 'message', 'stack']) call.flow.heap.define(error, key, call.primitive);
    call.flow.heap.define(error, 'cause', call.get(call.arg(1), 'cause'));
  },
  captureStackTrace: (call) =>
    call.flow.recordWrite({ base: call.arg(0), key: 'stack', node: call.node, receiver: call.argNode(0) }),
});

const schedules = (firstArgument: number): Models => ({
  '()': (call) => {
    const passed = call.argsFrom(firstArgument);
    call.flow.graph.use(passed, { kind: 'retained', at: call.node });
    call.calls(call.arg(0), [], { spread: passed });
    returnsUnseen(call);
  },
});

/** A part that is in the value twice is one object in the clone too. */
const clones: Model = (call) => {
  const parts = call.variable();
  const whole = call.either(call.arg(0), parts);
  const contents = [call.values(whole), call.get(whole, INTERNAL.item), call.get(whole, INTERNAL.mapKey)];
  for (const content of contents) call.flow.graph.copy(content, parts);
  call.compares(parts);
  const { graph, heap } = call.flow;
  const clone = call.fresh('data');
  // Only a clone of the repository's own values is sure to be what its type says.
  const ofParsedData = lazy(() => call.returns(heap.create('data', call.node).home));
  graph.watch(whole, (object) => {
    if (graph.exposureOf(object) || (object.kind === 'data' && object.name !== clone.name)) ofParsedData();
  });
};

const comparesArguments: Model = (call) => call.compares(call.arg(0), call.arg(1));

/** The error of a failed assertion keeps the value under this name, which matters only if some code reads that. */
function report({ flow: { graph, exposer }, node }: Invocation, name: string, value: Slot): void {
  exposer.offerByName(name, value);
  graph.use(value, { kind: 'retained', at: node, isHarmless: () => !exposer.isUsedOnUnseen(name) });
}

const reporting =
  (names: readonly string[], model: Model): Model =>
  (call) => {
    for (const [index, name] of names.entries()) report(call, name, call.arg(index));
    model(call);
  };

/** For the arguments from one on: an error given as a message is thrown, and options reach custom inspectors. */
const handingOn =
  (index: number, model: Model): Model =>
  (call) => {
    call.escapes(call.argsFrom(index));
    model(call);
  };

const ASSERT = Object.freeze<Models>({
  '() ok': handingOn(1, reporting(['actual'], returnsPrimitive)),
  'match doesNotMatch deepEqual deepStrictEqual notDeepEqual notDeepStrictEqual': handingOn(
    2,
    reporting(['actual', 'expected'], returnsPrimitive),
  ),
  'equal strictEqual notEqual notStrictEqual': handingOn(2, reporting(['actual', 'expected'], comparesArguments)),
});

const STRUCTURAL_MATCHER =
  /^to(?:Equal|StrictEqual|HaveLength|HaveProperty|HaveBeen(?:Last|Nth)?CalledWith|ContainEqual|Match(?:Object|(?:Inline)?Snapshot)|Be(?:Defined|Undefined|Null|Truthy|Falsy|InstanceOf))$/;

/** Jest's and Vitest's `expect`, with the matchers that only read. */
const EXPECT = /* @__PURE__ */ Object.freeze<Models>({
  '()': (call) => {
    let chain = call.node;
    while (ts.isPropertyAccessExpression(chain.parent)) chain = chain.parent;
    const matcher = ts.isPropertyAccessExpression(chain) ? chain.name.text : '';
    const isStructural = STRUCTURAL_MATCHER.test(matcher);
    if (!isStructural && matcher !== 'toBe' && matcher !== 'toContain')
      return call.flow.calls.escapeThrough(call.call, 'unseen');
    report(call, 'actual', call.arg(0));
    if (!isStructural) call.compares(call.arg(0), call.values(call.arg(0)), call.awaited(call.arg(0)));
    call.returns(call.flow.builtins.named(isStructural ? 'expect.matcher' : 'expect.identityMatcher').home);
  },
});

const readsOnly = /* @__PURE__ */ Object.freeze<Models>({ '() *': returnsPrimitive });
const copiesOut = /* @__PURE__ */ Object.freeze<Models>({
  '()': returnsUnseen,
  'from of': (call) => (call.hasArg(1) ? call.flow.calls.escapeThrough(call.call, 'unseen') : returnsUnseen(call)),
});

/** Globals and modules by name. `()` is the thing itself, called; `*` is any member not listed. */
export const HOST_OBJECTS = Object.freeze<Record<string, Readonly<Models>>>({
  'String Number Boolean BigInt Symbol RegExp Math': readsOnly,
  console: { ...readsOnly, dir: handingOn(1, returnsPrimitive), Console: handingOn(0, returnsUnseen) },
  'node:path': {
    ...readsOnly,
    'toNamespacedPath _makeLong': (call: Invocation) => call.returns(call.either(call.arg(0), call.primitive)),
  },
  'parseInt parseFloat isNaN isFinite encodeURI encodeURIComponent decodeURI decodeURIComponent': readsOnly,
  'Uint8Array Uint16Array Uint32Array Int8Array Int16Array Int32Array Float32Array Float64Array': copiesOut,
  // `fetch` is not here: frameworks replace it, and Next's deletes from its options.
  'URL URLSearchParams Headers Request Response': { '()': returnsUnseen },
  Intl: {
    'Collator DateTimeFormat DisplayNames ListFormat NumberFormat PluralRules RelativeTimeFormat': (call) =>
      call.returns(call.flow.builtins.named('Intl.formatter').home),
  },
  'Intl.formatter': { '*': returnsData },
  Buffer: { 'from concat': returnsUnseen, 'isBuffer byteLength': returnsPrimitive },
  Proxy: {
    '()': (call) => {
      call.flow.calls.escapeThrough(call.call, 'unseen');
      call.returns(call.arg(0));
    },
  },
  structuredClone: { '()': clones },
  'setTimeout setInterval': schedules(2),
  'setImmediate queueMicrotask': schedules(1),
  'node:assert node:assert/strict': ASSERT,
  'node:util': {
    'format isDeepStrictEqual': returnsPrimitive,
    inspect: handingOn(1, returnsPrimitive),
  },
  'expect vitest.expect @jest/globals.expect': EXPECT,
  'vitest @jest/globals': {},
  'expect.matcher': { '*': reporting(['expected'], returnsPrimitive) },
  'expect.identityMatcher': { '*': reporting(['expected'], comparesArguments) },
});
