import { getOrCreate } from '../../../model/maps.ts';
import { constantObject } from '../base/graph.ts';
import type { Solver } from '../base/solver.ts';
import { type Call, type HeapObject, type Key, type ObjectKind, type Slot, isIndex } from '../base/vocabulary.ts';
import { ARRAY_METHODS, ARRAY_STATICS } from './arrays.ts';
import * as collections from './collections.ts';
import { FUNCTION_METHODS, PROMISE_METHODS, PROMISE_STATICS } from './functions.ts';
import { ERROR_STATICS, HOST_OBJECTS, PRIMITIVE_METHODS } from './host.ts';
import { Invocation, type Model, type Models } from './invocation.ts';
import { LIBRARIES } from './libraries.ts';
import { JSON_STATICS, OBJECT_METHODS, OBJECT_STATICS, REFLECT_STATICS } from './objects.ts';

const TABLE = /* @__PURE__ */ Object.freeze<Record<string, Readonly<Models>>>({
  Array: ARRAY_STATICS,
  'Array.prototype': ARRAY_METHODS,
  'Map WeakMap': collections.MAP_STATICS,
  'Map.prototype': collections.MAP_METHODS,
  'Set WeakSet': collections.SET_STATICS,
  'Set.prototype': collections.SET_METHODS,
  Date: collections.DATE_STATICS,
  'Date.prototype': collections.DATE_METHODS,
  'Iterator.prototype': collections.ITERATOR_METHODS,
  Object: OBJECT_STATICS,
  'Object.prototype': OBJECT_METHODS,
  Reflect: REFLECT_STATICS,
  JSON: JSON_STATICS,
  Promise: PROMISE_STATICS,
  'Promise.prototype': PROMISE_METHODS,
  'Function.prototype': FUNCTION_METHODS,
  'String.prototype': PRIMITIVE_METHODS,
  'Error TypeError RangeError SyntaxError ReferenceError EvalError URIError': ERROR_STATICS,
  'Error.prototype': {},
  ...HOST_OBJECTS,
  ...LIBRARIES,
});

const OWNERS: ReadonlySet<string> = new Set(Object.keys(TABLE).flatMap((names) => names.split(' ')));

/** Every model by its full name, such as `Array.prototype.push`. A name that is not here is unseen code. */
export const MODELS: ReadonlyMap<string, Model> = new Map(
  Object.entries(TABLE).flatMap(([owners, models]) =>
    Object.entries(models).flatMap(([members, model]) =>
      owners
        .split(' ')
        .flatMap((owner) => members.split(' ').map((member) => (member === '()' ? owner : `${owner}.${member}`)))
        .map((name): readonly [string, Model] => [name, model]),
    ),
  ),
);

const PROTOTYPE_ALIASES: readonly (readonly [RegExp, string])[] = [
  [/^Weak(Map|Set)\.prototype$/, '$1.prototype'],
  [/^\w+Error\.prototype$/, 'Error.prototype'],
  [/^(?:Number|Boolean|BigInt|Symbol|RegExp)\.prototype$/, 'String.prototype'],
];

const CONSTRUCTORS = /* @__PURE__ */ Object.freeze<Partial<Record<ObjectKind, string>>>({
  array: 'Array',
  data: 'Array',
  Map: 'Map',
  Set: 'Set',
  Date: 'Date',
  Promise: 'Promise',
  iterator: 'Iterator',
  function: 'Function',
});

/** The language's own objects and the few host functions whose behaviour is known. */
export class Builtins {
  readonly #flow: Solver;
  readonly #objects = new Map<string, HeapObject>();

  constructor(flow: Solver) {
    this.#flow = flow;
  }

  get primitiveMethods(): HeapObject {
    return this.named('String.prototype');
  }

  named(name: string): HeapObject {
    return getOrCreate(this.#objects, name, () => constantObject('builtin', name));
  }

  /** The value of a global or of an external module. */
  valueOf(name: string): Slot {
    return (OWNERS.has(name) ? this.named(name) : this.#flow.graph.unseen).home;
  }

  methodsNamed(key: string): HeapObject[] {
    const names = ['Array', 'Map', 'Set', 'Date', 'Object'].map((owner) => `${owner}.prototype.${key}`);
    return names.filter((name) => MODELS.has(name)).map((name) => this.named(name));
  }

  /** What an object has under a name without the repository's code putting it there. */
  memberOf(object: HeapObject, key: Key): Slot {
    const { graph, heap } = this.#flow;
    if (key === undefined || isIndex(key))
      return object.kind === 'builtin' && !object.name.endsWith('.prototype') ? graph.unseen.home : graph.nothing;
    if (object.kind === 'builtin') return this.#memberOfBuiltin(object, key);
    if (object.kind === 'module') return graph.nothing;
    if (object.kind === 'function' && key === 'prototype') {
      const prototype = heap.create('prototype', object.node);
      heap.define(prototype, 'constructor', object.home);
      heap.define(object, key, prototype.home);
      return graph.nothing;
    }
    const constructor = CONSTRUCTORS[object.kind];
    if (constructor && (key === 'length' || key === 'size' || key === 'name')) return graph.primitive.home;
    // An instance reaches `Object.prototype` through its own prototypes.
    if (object.kind === 'instance' || (object.kind === 'prototype' && object.prototypes)) return graph.nothing;
    const inherited = this.named(`${constructor ?? 'Object'}.prototype`);
    return key === '__proto__' ? inherited.home : heap.view(inherited, key);
  }

  invoke({ name }: HeapObject, call: Call): void {
    const model = MODELS.get(name) ?? MODELS.get(`${name}.*`);
    if (model) model(new Invocation(this.#flow, call, name));
    else this.#flow.calls.escapeThrough(call, 'unseen');
  }

  #memberOfBuiltin(object: HeapObject, key: string): Slot {
    const { graph, heap } = this.#flow;
    const { name } = object;
    const member = PROTOTYPE_ALIASES.reduce((text, [pattern, to]) => text.replace(pattern, to), `${name}.${key}`);
    if (MODELS.has(member) || OWNERS.has(member)) return this.named(member).home;
    if (name.endsWith('.prototype')) {
      if (key === 'constructor') return this.valueOf(name.slice(0, -'.prototype'.length));
      return name === 'Object.prototype' ? graph.nothing : heap.view(this.named('Object.prototype'), key);
    }
    if (MODELS.has(`Function.prototype.${key}`)) return this.named(`Function.prototype.${key}`).home;
    if (MODELS.has(`${name}.*`)) return object.home;
    const isSameModule = /^(?:node|npm):/.test(name) && (key === 'default' || key === 'strict');
    return isSameModule ? object.home : graph.unseen.home;
  }
}
