import * as ts from 'typescript/ast';
import { append, getOrCreate, lazy, reachableFrom } from '../../../model/maps.ts';
import { baseClassOf } from '../../ast/class-syntax.ts';
import { unwrap } from '../../ast/nodes.ts';
import type { Sources } from '../../sources.ts';
import type { ClassFlow, HeapObject, Slot, Write } from '../base/vocabulary.ts';
import type { Flow } from '../flow.ts';

/** Looks the solved flow up by object: who writes it, who mutates it, which classes extend it. */
export class ObjectIndex {
  readonly #flow: Flow;
  readonly #sources: Sources;
  readonly #mutations = new Map<HeapObject, ts.Node[]>();
  readonly #writes = new Map<HeapObject, Write[]>();
  readonly #arguments = new Map<Slot, readonly Slot[]>();
  readonly #recovered = new Map<Slot, readonly HeapObject[]>();
  readonly #callablesByParameter = lazy(() => {
    const callables = [...this.#flow.functions.values()];
    return new Map(
      callables.flatMap((callable) => callable.parameters.map((slot, index) => [slot, { callable, index }] as const)),
    );
  });

  constructor(flow: Flow, sources: Sources) {
    this.#flow = flow;
    this.#sources = sources;
    for (const { slot, node } of flow.mutations)
      for (const object of this.objectsIn(slot)) append(this.#mutations, object, node);
    for (const writes of flow.writes.values()) {
      for (const write of writes) for (const object of this.objectsIn(write.base)) append(this.#writes, object, write);
    }
  }

  mutationsOf(object: HeapObject): readonly ts.Node[] {
    return this.#mutations.get(object) ?? [];
  }

  writesTo(object: HeapObject): readonly Write[] {
    return this.#writes.get(object) ?? [];
  }

  /** Those under the key, and those under a computed one. */
  possibleWritesTo(object: HeapObject, key: string): Write[] {
    return this.writesTo(object).filter((write) => write.key === key || write.key === undefined);
  }

  /** Also the objects that a crowded parameter dropped, which its callers' arguments still hold. */
  objectsIn(slot: Slot): readonly HeapObject[] {
    if (!slot.objects.includes(this.#flow.graph.lost)) return slot.objects;
    return getOrCreate(this.#recovered, slot, () => [
      ...new Set(this.argumentsBehind(slot).flatMap(({ objects }) => objects)),
    ]);
  }

  /** The slot, and if it is a parameter, what is passed for it, through any number of calls. */
  argumentsBehind(slot: Slot): readonly Slot[] {
    const passedFor = (parameter: Slot): readonly Slot[] => {
      const found = parameter.objects.includes(this.#flow.graph.lost)
        ? this.#callablesByParameter().get(parameter)
        : undefined;
      return found?.callable.callers.map((call) => this.#flow.calls.argumentAt(call, found.index)) ?? [];
    };
    return getOrCreate(this.#arguments, slot, () => [...reachableFrom([slot], passedFor)]);
  }

  subclassesOf({ self, instance }: ClassFlow): ClassFlow[] {
    const others = self.objects.filter((object) => object.kind === 'instance' && object !== instance);
    return others
      .flatMap(({ node }) => (node && this.#flow.classes.get(node)) ?? [])
      .filter((found) => this.basesOf(found).some((base) => base.self === self));
  }

  /** The classes of the repository that it extends, at any distance. */
  basesOf(start: ClassFlow): ClassFlow[] {
    const direct = ({ base }: ClassFlow): readonly ClassFlow[] =>
      (base?.objects ?? []).flatMap(({ node }) => (node && this.#flow.classes.get(node)) ?? []);
    return [...reachableFrom(direct(start), direct)];
  }

  /** Where it, or one of its bases, extends something that is no class of the repository. */
  foreignBaseOf(start: ClassFlow): ts.Node | undefined {
    const isForeign = ({ node }: HeapObject): boolean => !node || !ts.isClassLikeDeclaration(node);
    const heir = [start, ...this.basesOf(start)].find(({ base }) => base?.objects.some(isForeign));
    return heir && baseClassOf(heir.node);
  }

  /** The slot of a variable, a property read, a call or a literal. */
  slotOf(expression: ts.Node): Slot | undefined {
    const node = unwrap(expression);
    const binding = ts.isIdentifier(node) ? this.#sources.bindingOf(node) : undefined;
    const { variables, reads, results, literals } = this.#flow;
    return binding ? variables.get(binding) : (reads.get(node) ?? results.get(node) ?? literals.get(node)?.home);
  }
}
