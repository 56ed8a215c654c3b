import * as ts from 'typescript/ast';
import { append } from '../../model/maps.ts';
import { isFunctionValue } from '../ast/nodes.ts';
import type { Binding } from '../scopes/bindings.ts';
import type { Types } from '../types/types.ts';
import type { ConstantKeys } from './base/constant-keys.ts';
import { Graph } from './base/graph.ts';
import type { Solver } from './base/solver.ts';
import type { Access, Callable, ClassFlow, HeapObject, Key, Slot, Write } from './base/vocabulary.ts';
import { Builtins } from './builtins/builtins.ts';
import { Calls } from './operations/calls.ts';
import { Exposer } from './operations/exposer.ts';
import { Heap } from './operations/heap.ts';

/**
 * Where every value of a batch of files can go. Lowering turns syntax into the operations of `heap` and `calls`;
 * `settle` then works out which objects each slot holds.
 */
export class Flow implements Solver {
  readonly graph: Graph;
  readonly heap: Heap;
  readonly calls: Calls = new Calls(this);
  readonly exposer: Exposer = new Exposer(this);
  readonly builtins: Builtins = new Builtins(this);

  readonly variables = new Map<Binding, Slot>();
  readonly literals = new Map<ts.Node, HeapObject>();
  readonly functions = new Map<ts.Node, Callable>();
  readonly classes = new Map<ts.Node, ClassFlow>();
  readonly memberKeys = new Map<ts.Node, Key>();
  /** What each property read gives. */
  readonly reads = new Map<ts.Node, Slot>();
  /** What each call gives. */
  readonly results = new Map<ts.Node, Slot>();
  readonly thrown: Slot[] = [];
  readonly accesses = new Map<Key, Access[]>();
  readonly writes = new Map<Key, Write[]>();
  readonly mutations: { readonly slot: Slot; readonly node: ts.Node }[] = [];
  /** Where values are taken apart by a loop, an array pattern or an object spread. */
  readonly scans: { readonly slot: Slot; readonly node: ts.Node }[] = [];
  /** The props of each JSX element. */
  readonly props = new Set<HeapObject>();
  readonly #lastResorts: (() => unknown)[] = [];

  constructor(
    readonly types: Types,
    readonly keys: ConstantKeys,
  ) {
    this.graph = new Graph((object, slot) => {
      const at = slot.node ?? object.node;
      if (at) this.exposer.expose(object, 'lost', at);
    });
    this.heap = new Heap(this);
  }

  mutate(slot: Slot, node: ts.Node): void {
    this.graph.use(slot, { kind: 'mutated', at: node });
    this.mutations.push({ slot, node });
  }

  recordAccess(access: Access): void {
    append(this.accesses, access.key, access);
  }

  recordWrite(write: Write): void {
    append(this.writes, write.key, write);
    if (!write.constructs) this.mutate(write.base, write.node);
  }

  /** For a decision that depends on nothing having arrived, which only shows once everything else is solved. */
  whenSettled(lastResort: () => unknown): void {
    this.#lastResorts.push(lastResort);
  }

  settle(): void {
    this.graph.solve();
    // A function that nobody calls is called by something unknown. Callbacks wait: their callers may wake first.
    const isCallback = ({ node }: Callable): boolean => isFunctionValue(node) && ts.isCallOrNewExpression(node.parent);
    const callables = [...this.functions.values()];
    for (const callable of [...callables.filter((found) => !isCallback(found)), ...callables.filter(isCallback)]) {
      if (callable.callers.length === 0 && callable.unknownCallers.length === 0) this.exposer.seed(callable, 'idle');
      this.graph.solve();
    }
    for (const lastResort of this.#lastResorts) {
      lastResort();
      this.graph.solve();
    }
    this.#lastResorts.length = 0;
  }
}
