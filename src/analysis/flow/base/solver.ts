import type { Node } from 'typescript/ast';
import type { Place } from '../../../model/sites.ts';
import type { ConstantKeys } from './constant-keys.ts';
import type { Graph } from './graph.ts';
import type {
  Call,
  CallShape,
  ClassFlow,
  Exposure,
  HeapObject,
  Key,
  ObjectKind,
  Reach,
  Slot,
  Spread,
  Write,
} from './vocabulary.ts';

/**
 * What the parts of the solver may ask of each other. They depend on each other as the language does: a read can run a
 * getter, a call can reach a built-in, and a built-in can read. Each is explained where it is implemented.
 */
export interface Solver {
  readonly graph: Graph;
  readonly keys: ConstantKeys;
  readonly classes: ReadonlyMap<Node, ClassFlow>;
  /** What is thrown, and what promises are rejected with. */
  readonly thrown: Slot[];
  readonly heap: HeapOperations;
  readonly calls: CallOperations;
  readonly exposer: ExposureOperations;
  readonly builtins: BuiltinLookups;
  mutate(slot: Slot, node: Node): void;
  recordWrite(write: Write): void;
  whenSettled(lastResort: () => unknown): void;
}

export interface HeapOperations {
  create(kind: ObjectKind, node: Node | undefined, maker?: string): HeapObject;
  instanceOf(constructor: HeapObject): HeapObject;
  own(object: HeapObject, key: Key): Slot;
  view(object: HeapObject, key: Key): Slot;
  define(object: HeapObject, key: Key, value: Slot): void;
  addTo(object: HeapObject, key: Key, value: Slot): void;
  inherit(object: HeapObject, prototype: Slot): void;
  copyProperties(target: Slot, spread: Spread): void;
  load(base: Slot, key: Key, node: Node | undefined, into?: Slot, reach?: Reach): Slot;
  store(base: Slot, key: Key, value: Slot, node: Node): void;
  only(source: Slot, accepts: (kind: ObjectKind) => boolean): Slot;
  pair(first: Slot, second: Slot, node: Node | undefined): Slot;
}

export interface CallOperations {
  call(callee: Slot, shape: CallShape): void;
  callMethod(base: Slot, key: Key, shape: CallShape): void;
  callConversions(object: HeapObject): void;
  argumentsOf(call: CallShape): readonly Slot[];
  argumentAt(call: CallShape, index: number): Slot;
  escapeThrough(call: Call, exposure: Exposure): void;
}

export interface ExposureOperations {
  expose(object: HeapObject, exposure: Exposure, at: Node | Place): void;
  exposeSlot(slot: Slot, exposure: Exposure, at: Node | Place): void;
  exposeField(object: HeapObject, key: Key, exposure: Exposure, at: Node | Place): void;
  exposeSource(object: HeapObject, source: Slot): void;
  guessRead(base: HeapObject, key: string, node: Node, into: Slot): void;
  guessCall(exposure: Exposure, key: string, call: Call): void;
  storeInUnknown(exposure: Exposure, key: Key, value: Slot, node: Node): void;
  offerByName(name: string, slot: Slot): void;
  isUsedOnUnseen(name: string): boolean;
}

export interface BuiltinLookups {
  readonly primitiveMethods: HeapObject;
  named(name: string): HeapObject;
  methodsNamed(key: string): HeapObject[];
  memberOf(object: HeapObject, key: Key): Slot;
  invoke(builtin: HeapObject, call: Call): void;
}
