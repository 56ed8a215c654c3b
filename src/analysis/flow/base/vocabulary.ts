import * as ts from 'typescript/ast';
import type { Few } from '../../../model/few.ts';
import type { Place } from '../../../model/sites.ts';

/**
 * How a value leaves what can be followed.
 * - `outside`: to the consumers of a published package.
 * - `unseen`: to a dependency or the host.
 * - `opaque`: to a file or import of the repository that cannot be analysed.
 * - `lost`: to a slot that holds too many objects to tell apart.
 */
export type Exposure = 'outside' | 'unseen' | 'opaque' | 'lost';

export const EXPOSURE_BITS = /* @__PURE__ */ Object.freeze<Record<Exposure | 'idle', number>>({
  outside: 1,
  unseen: 2,
  opaque: 4,
  lost: 8,
  idle: 16,
});

/** `data` is a fresh value of unknown shape, such as parsed JSON. */
export type ObjectKind =
  | 'object'
  | 'array'
  | 'Map'
  | 'Set'
  | 'Date'
  | 'Promise'
  | 'iterator'
  | 'data'
  | 'function'
  | 'prototype'
  | 'instance'
  | 'module'
  | 'builtin'
  | 'stand-in';

/** Keys that no source text can name, for what collections and accessors hold. */
export const INTERNAL = /* @__PURE__ */ Object.freeze({
  item: '\0item',
  mapKey: '\0key',
  settled: '\0settled',
  sent: '\0sent',
  anySetter: '\0set',
} as const);

export const getterKey = (name: string): string => `\0get ${name}`;
export const setterKey = (name: string): string => `\0set ${name}`;
export const isInternal = (key: string): boolean => key.charCodeAt(0) === 0;

/** A property name, or undefined for one that is computed at run time. */
export type Key = string | undefined;

/** The key of `list[i]`: some number, not known which. */
export const ANY_INDEX = 'NaN';

export const isIndex = (key: string): boolean => (key.charCodeAt(0) <= 57 ? /^-?\d/.test(key) : key === ANY_INDEX);

/** Whether a read sees only an object's own properties, as a spread does. */
export type Reach = 'own' | 'inherited';

/** Objects whose properties were copied into another. */
export interface Spread {
  readonly source: Slot;
  readonly node: ts.Node;
  readonly reach: Reach;
  /** In an object literal, the keys that come after the spread. */
  readonly overridden?: Set<string>;
}

/** A class's `this` holds every subclass. If each of them remembered its list, memory would grow with their square. */
const LONGEST_SHARED = 32;

/** All the objects that one expression makes, or all the instances of one class. */
export class HeapObject {
  /** The list of every slot that holds only this object. */
  readonly alone: readonly HeapObject[] = [this];
  /** The list that it was last added to, and the result. A stand-in joins so many that it remembers them all. */
  private shorter = this.alone;
  private longer = this.alone;
  private lists: Map<readonly HeapObject[], readonly HeapObject[]> | undefined;
  /** What is stored under each key; under undefined, what is stored under computed ones. */
  own: Map<Key, Slot> | undefined;
  /** What reading each key gives, once something has asked. */
  readonly views: Record<Reach, Map<Key, Slot> | undefined> = { own: undefined, inherited: undefined };
  /** What iterating gives. */
  items: Slot | undefined;
  /** Names that it is sure to have, and so never inherits. */
  declared: Set<string> | undefined;
  /** Members that only its class can name. */
  hidden: Set<string> | undefined;
  prototypes: Slot[] | undefined;
  spreads: Spread[] | undefined;
  exposures: Map<Exposure, ts.Node | Place> | undefined;
  isFrozen = false;
  /** For an array: something is stored under a computed key that may be no index. */
  hasComputedNames = false;

  callable: Callable | undefined;
  /** For a function that the language makes, such as a bound one. */
  native: NativeFunction | undefined;
  /** For a class without a constructor: its base, which takes the arguments. */
  forwardsTo: Slot | undefined;
  instance: HeapObject | undefined;

  constructor(
    readonly kind: ObjectKind,
    /** The slot that it starts in. */
    readonly home: Slot,
    readonly node: ts.Node | undefined,
    /** A built-in's own name, or that of the built-in that made it. */
    readonly name = '',
  ) {}

  /** The list with this object at its end. Many slots go through the same lists, and share them. */
  addedTo(list: readonly HeapObject[]): readonly HeapObject[] {
    if (list.length === 0) return this.alone;
    if (list.length > LONGEST_SHARED) return list.toSpliced(list.length, 0, this);
    if (list === this.shorter) return this.longer;
    const lists = this.kind === 'stand-in' ? (this.lists ??= new Map()) : undefined;
    this.shorter = list;
    const known = lists?.get(list);
    this.longer = known ?? list.toSpliced(list.length, 0, this);
    if (!known) lists?.set(list, this.longer);
    return this.longer;
  }
}

export interface Callable {
  readonly node: ts.Node;
  readonly parameters: readonly Slot[];
  /** Takes the arguments after the last parameter. */
  readonly rest: Slot | undefined;
  /** Takes every argument, where the function reads `arguments`. */
  everyArgument: Slot | undefined;
  readonly self: Slot | undefined;
  readonly result: Slot;
  /** What `return` gives: the result, or what the promise or generator in it holds. */
  readonly returned: Slot;
  /** Parameters that it returns as they came. Each caller gets back its own argument, not everyone's. */
  readonly passes: number[];
  /** For a function that only wraps its arguments in a new value: that value, made for one call alone. */
  wrapAnew?: (argumentAt: (index: number) => Slot) => Slot;
  readonly callers: Call[];
  /** Gives the parameters what an unknown caller might pass. */
  readonly seed: (caller: UnknownCaller) => void;
  /** At most one of each exposure. */
  unknownCallers: readonly UnknownCaller[];
}

export interface UnknownCaller {
  /** `idle` is a caller that may not exist at all. */
  readonly exposure: Exposure | 'idle';
  /** Where it gets hold of the function. */
  readonly at: ts.Node | Place;
}

export interface NativeFunction {
  readonly invoke: (call: Call) => void;
  readonly expose: (exposure: Exposure, at: ts.Node | Place) => void;
}

export interface CallShape {
  readonly node: ts.Node;
  readonly self?: Slot | undefined;
  readonly args: readonly Slot[];
  /** The arguments from the first spread on, whose positions are unknown. */
  readonly spread?: Slot | undefined;
  readonly result: Slot;
  /** An `implicit` call is one that happens only if the method exists, as with a getter. */
  readonly mode?: 'new' | 'super' | 'implicit';
  /** How many built-ins deep it is; `call` and `map` make calls of their own. */
  readonly depth?: number;
  /** An argument names a constant of a module, whose fate is worth following apart from other calls. */
  readonly passesConstant?: boolean;
}

export interface Call extends CallShape {
  /** The name of the method, if it calls one. */
  readonly key: Key;
  readonly targets: HeapObject[];
  /** For each built-in method that it runs, the objects that it runs on. */
  receivers: Map<HeapObject, Slot> | undefined;
}

/** What code does with the values in a slot. An exposure means that they leave what can be followed. */
export type UseKind = 'mutated' | 'compared' | 'inspected' | 'retained' | Exposure;

export interface Use {
  readonly kind: UseKind;
  readonly at: ts.Node | Place;
  /** Asked only when the use matters, because the answer takes the checker. */
  readonly isHarmless?: () => boolean;
}

/**
 * - `field`: a property of an object, where a value outlives the code that put it there.
 * - `result`: what a function returns, to all of its callers alike.
 * - `self`: a class's `this`, which holds every subclass however many there are.
 * - `receiver`: the objects that one built-in method runs on; a value of another kind does not get there.
 * - `constant`: shared by unrelated expressions, and so never given edges or uses.
 */
export type SlotRole = 'value' | 'field' | 'result' | 'self' | 'receiver' | 'constant';

export type Watcher = (object: HeapObject) => void;

const NO_OBJECTS: readonly HeapObject[] = [];

/** A variable, expression, parameter or property: anything that holds values. */
export interface Slot {
  readonly role: SlotRole;
  readonly node: ts.Node | undefined;
  /** Only `Graph` changes it. Slots share their lists. */
  objects: readonly HeapObject[];
  /** Slots that receive this one's values and objects. */
  copies: Few<Slot>;
  /** Slots that receive its values, while something else decides which objects they hold. */
  traces: Few<Slot>;
  /** Slots that only a matching property name connects to it. */
  guesses: Few<Slot>;
  watchers: Few<Watcher>;
  uses: Few<Use>;
  /** How many of its objects were passed on. While it has more, it is in the graph's queue. */
  delivered: number;
  isSaturated: boolean;
  exposures: number;
}

/** No class: V8 learns that the objects of a literal live long, and then spares them two copies by the collector. */
export function newSlot(role: SlotRole = 'value', node?: ts.Node): Slot {
  return {
    role,
    node,
    objects: NO_OBJECTS,
    copies: undefined,
    traces: undefined,
    guesses: undefined,
    watchers: undefined,
    uses: undefined,
    delivered: 0,
    isSaturated: false,
    exposures: 0,
  };
}

/** It may hold a value whose origin is not known. */
export function holdsUnknown({ objects }: Slot): boolean {
  return objects.length === 0 || objects.some(({ kind, name }) => kind === 'stand-in' && name !== 'primitive');
}

/** The objects that the repository's code makes. */
export function knownIn(slot: Slot | undefined): readonly HeapObject[] {
  return slot?.objects.filter(({ kind }) => kind !== 'stand-in') ?? [];
}

/** A property being used: `base.key`, or a key in a pattern. */
export interface Access {
  readonly base: Slot;
  readonly key: Key;
  readonly node: ts.Node;
  /** The expression that `base` is the value of, where there is one. */
  readonly receiver: ts.Node | undefined;
}

export interface Write extends Access {
  /** For a computed key. */
  readonly keyNode?: ts.Node | undefined;
  /** For `Object.assign` and its kin: the objects whose keys are written. */
  readonly source?: { readonly slot: Slot; readonly node: ts.Node | undefined };
  /** The class whose constructor makes this write, directly and to `this`. */
  readonly constructs?: ts.Node | undefined;
}

export interface ClassFlow {
  readonly node: ts.ClassLikeDeclaration;
  readonly object: HeapObject;
  readonly instance: HeapObject;
  readonly self: Slot;
  /** The class itself, and every class that extends it. */
  readonly heirs: Slot;
  readonly base: Slot | undefined;
}

export function isCollection({ kind }: HeapObject): boolean {
  return kind === 'array' || kind === 'Map' || kind === 'Set' || kind === 'Date' || kind === 'data';
}

export function isClass({ kind, node }: HeapObject): boolean {
  return kind === 'function' && node !== undefined && ts.isClassLikeDeclaration(node);
}
