import * as ts from 'typescript/ast';
import type { Type } from 'typescript/sync';
import { append } from '../../model/maps.ts';
import { enclosingClass } from '../ast/class-syntax.ts';
import { unwrap } from '../ast/nodes.ts';
import { type Access, type Write, holdsUnknown } from '../flow/base/vocabulary.ts';
import type { Flow } from '../flow/flow.ts';
import type { Types } from '../types/types.ts';

/** A class, or the name of an interface. */
type Declarer = ts.Node | string;

/** What the types say that an access's object is. None, if they say nothing. */
export function receiverTypesOf({ receiver }: Access, types: Types): readonly Type[] {
  return (receiver ? [...new Set([receiver, unwrap(receiver)])] : [])
    .map((node) => types.at(node))
    .filter((type) => !types.isUninformative(type))
    .flatMap((type) => types.presentAlternatives(type));
}

/** The writes of one name to objects of unknown origin, sorted so that no field is compared with all of them. */
export class UntracedWrites {
  readonly #writes: readonly Write[];
  readonly #byDeclarer = new Map<Declarer, number[]>();
  /** One for each way to reach an object that left the repository and came back, under a type that is no class. */
  readonly #structural = new Map<string, number>();

  constructor(key: string, { writes, graph }: Flow, types: Types) {
    this.#writes = (writes.get(key) ?? []).filter(({ base }) => holdsUnknown(base));
    for (const [index, write] of this.#writes.entries()) {
      if (key.startsWith('#')) {
        for (let owner = enclosingClass(write.node); owner; owner = enclosingClass(owner))
          append(this.#byDeclarer, owner, index);
        continue;
      }
      const views = receiverTypesOf(write, types);
      for (const declaration of views.flatMap((type) => types.declarationsOfProperty(type, key))) {
        const { parent } = declaration;
        const declarer = ts.isInterfaceDeclaration(parent) ? parent.name.text : enclosingClass(declaration);
        if (declarer) append(this.#byDeclarer, declarer, index);
      }
      if (views.some((type) => types.isClass(type))) continue;
      const exposures = new Set(write.base.objects.flatMap((object) => graph.exposureOf(object) ?? []));
      const way = [...exposures, ...views.map(({ id }) => id), write.constructs && index].join(' ');
      if (exposures.size > 0 && !this.#structural.has(way)) this.#structural.set(way, index);
    }
  }

  /** Those that can concern a member with these declarers, in the order of the source. */
  near(declarers: readonly Declarer[], isExposed: boolean): Write[] {
    const declared = declarers.flatMap((declarer) => this.#byDeclarer.get(declarer) ?? []);
    const indexes = new Set([...declared, ...(isExposed ? this.#structural.values() : [])]);
    return [...indexes].toSorted((left, right) => left - right).flatMap((index) => this.#writes[index] ?? []);
  }
}
