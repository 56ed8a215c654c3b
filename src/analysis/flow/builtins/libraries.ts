import * as ts from 'typescript/ast';
import { TOOLS } from '../../../tools/registry.ts';
import type { Reading } from '../../../tools/tool.ts';
import { DOM_TAGS } from '../../edge/jsx.ts';
import type { Slot } from '../base/vocabulary.ts';
import { returnsPrimitive, returnsUnseen, type Invocation, type Model, type Models } from './invocation.ts';

/** Keeps a library's name apart from a global's. Node's own modules have their prefix already. */
export function moduleNameOf(specifier: string): string {
  return specifier.startsWith('node:') ? specifier : `npm:${specifier}`;
}

/** A value that outlives the call, and is compared with the next one. */
function keep(call: Invocation, value: Slot): void {
  call.flow.graph.use(value, { kind: 'retained', at: call.node });
  call.compares(value);
}

/** Anything but plain data may be called, or have its methods called. */
function handOverActive(call: Invocation, values: Slot): void {
  call.flow.graph.watch(values, ({ kind, home }) => (kind === 'function' || kind === 'instance') && call.escapes(home));
}

/** The elements of every argument, which callbacks are given with their key and the collection. */
function visited(call: Invocation, values = call.values(call.arg(0))): Slot {
  const others = call.argsFrom(1);
  const arrays = call.flow.heap.only(others, (kind) => kind === 'array');
  const elements = call.either(values, call.elements(arrays));
  call.compares(
    elements,
    call.calls(call.either(others, call.elements(arrays)), [elements, call.primitive, call.arg(0)], {
      mode: 'implicit',
    }),
  );
  return elements;
}

const READINGS = /* @__PURE__ */ Object.freeze<Record<Reading, Model>>({
  inspects: (call) => {
    call.compares(call.argsFrom(1), call.values(call.arg(0)));
    returnsPrimitive(call);
  },
  consults: (call) => {
    handOverActive(call, call.argsFrom(0));
    call.escapes(call.values(call.argsFrom(0)));
    returnsUnseen(call);
  },
  picks: (call) => call.returns(visited(call)),
  lists: (call) => void call.fresh('array', visited(call)),
  projects: (call) => void call.fresh('object', visited(call, call.get(call.arg(0), undefined))),
  enumerates: (call) => {
    for (const name of ['options', 'enum', 'values', 'entries']) call.flow.exposer.offerByName(name, call.arg(0));
    keep(call, call.arg(0));
    call.escapes(call.argsFrom(1));
    returnsUnseen(call);
  },
  unwraps: (call) => call.returns(call.either(call.arg(0), call.get(call.arg(0), 'value'))),
  useState: (call) => {
    const { graph, calls } = call.flow;
    const state = call.variable(call.arg(0), call.calls(call.arg(0), [], { mode: 'implicit' }));
    const setter = call.make('function');
    setter.native = {
      invoke: (later) => {
        const next = calls.argumentAt(later, 0);
        graph.copy(call.either(next, call.calls(next, [state], { mode: 'implicit' })), state);
      },
      // Whoever holds the setter can pass an updater, which is given the state.
      expose: (exposure, at) => {
        call.flow.exposer.exposeSlot(state, exposure, at);
        graph.add(state, graph.standInFor(exposure));
      },
    };
    keep(call, state);
    call.returns(call.pair(state, setter.home));
  },
  useRef: (call) => call.flow.heap.define(call.fresh('object'), 'current', call.arg(0)),
  useMemo: (call) => {
    const value = call.calls(call.arg(0), []);
    keep(call, call.either(value, call.elements(call.arg(1))));
    call.returns(value);
  },
  useCallback: (call) => {
    keep(call, call.elements(call.arg(1)));
    call.returns(call.arg(0));
  },
  useEffect: (call) => {
    keep(call, call.elements(call.arg(1)));
    call.escapes(call.arg(0));
  },
  memo: (call) => (call.hasArg(1) ? call.flow.calls.escapeThrough(call.call, 'unseen') : call.returns(call.arg(0))),
  createElement: (call) => {
    const tag = call.argNode(0);
    if (!tag || !ts.isStringLiteral(tag) || !DOM_TAGS.has(tag.text))
      return call.flow.calls.escapeThrough(call.call, 'unseen');
    const props = call.values(call.arg(1));
    keep(call, props);
    handOverActive(call, props);
    call.escapes(call.get(call.arg(1), 'ref'));
    // Code can take a prop back out of the element.
    call.flow.whenSettled(() => call.flow.exposer.isUsedOnUnseen('props') && call.escapes(call.argsFrom(1)));
    returnsUnseen(call);
  },
});

/** The models for the readers that the files of tool knowledge list, by module. */
export const LIBRARIES: Readonly<Record<string, Models>> = Object.fromEntries(
  [...TOOLS.values()]
    .flatMap(({ readers = {} }) => Object.entries(readers))
    .map(([module, readers]) => {
      const listed: Readonly<Record<string, string | undefined>> = readers;
      const models = Object.entries(READINGS).flatMap(([reading, model]) =>
        listed[reading] ? [[listed[reading], model] as const] : [],
      );
      return [moduleNameOf(module), Object.fromEntries(models)];
    }),
);
