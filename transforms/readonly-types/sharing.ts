import * as ts from 'typescript/ast';
import type { Type } from 'typescript/sync';
import { unwrap } from '../../src/analysis/ast/nodes.ts';
import { isJustCaught } from '../../src/analysis/facts/caught.ts';
import { type HeapObject, type Slot, holdsUnknown, knownIn } from '../../src/analysis/flow/base/vocabulary.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import { isGlobalScript, thisOwnerOf } from '../../src/analysis/scopes/strictness.ts';
import { append, getOrCreate, lazy, reachableFrom } from '../../src/model/maps.ts';

/** Finds out whether a value that is written through one type also has another. Fitting it by shape shows nothing. */
export class Sharing {
  readonly #knowledge: Knowledge;
  readonly #ancestors = new Map<Type, ReadonlySet<ts.Node>>();
  readonly #knownAround = new Map<string, ReadonlySet<string>>();
  readonly #viewers = new Map<string, ReadonlyMap<HeapObject, readonly ts.Node[]>>();
  readonly #membersSeen = new Map<string, Map<ts.Node, ReadonlySet<ts.Node>>>();
  /** The annotated variables and parameters that hold each object. */
  readonly #holders = lazy(() => {
    const holders = new Map<HeapObject, ts.Node[]>();
    for (const [{ declarations }, slot] of this.#knowledge.flow().variables) {
      const { parent } = declarations[0];
      if (ts.isVariableOrParameterDeclaration(parent) && parent.type)
        for (const object of knownIn(slot)) append(holders, object, declarations[0]);
    }
    return holders;
  });

  constructor(knowledge: Knowledge) {
    this.#knowledge = knowledge;
  }

  /** The type extends or implements the one that has the member, at any distance. */
  isHeir(type: Type, member: ts.Node): boolean {
    const { types, declarations } = this.#knowledge;
    const parentsOf = (node: ts.Node): readonly ts.Node[] => {
      if (ts.isTypeAliasDeclaration(node)) return [node.type];
      const clauses =
        ts.isClassLikeDeclaration(node) || ts.isInterfaceDeclaration(node) ? (node.heritageClauses ?? []) : [];
      return clauses.flatMap((clause) => [...clause.types]).flatMap((base) => declarations.ofType(types.at(base)));
    };
    return getOrCreate(this.#ancestors, type, () => reachableFrom(declarations.ofType(type), parentsOf)).has(
      member.parent,
    );
  }

  /** An object that the receiver can be is also held, or read, under a type with this member. */
  isSeenThrough(receiver: ts.Node, member: ts.Node, name: string): boolean {
    const byReceiver = getOrCreate(this.#membersSeen, name, () => new Map<ts.Node, ReadonlySet<ts.Node>>());
    return getOrCreate(byReceiver, receiver, () => this.#membersSeenOn(receiver, name)).has(member);
  }

  /** For a receiver without a type. What was just caught is taken to be an error. */
  mayBeAnything(receiver: ts.Node, { parent }: ts.Node): boolean {
    const { types, sources } = this.#knowledge;
    if (isJustCaught(sources, receiver))
      return types.hasProperty(types.at(ts.isInterfaceDeclaration(parent) ? parent.name : parent), 'message');
    const slot = this.#slotOf(receiver);
    return (!slot || holdsUnknown(slot)) && this.#mayMeet(receiver.getSourceFile(), parent.getSourceFile());
  }

  /** A value of a type gets to a module that knows the type, or from an importer that does. */
  #mayMeet({ fileName: writer }: ts.SourceFile, { fileName: declarer }: ts.SourceFile): boolean {
    const { repository, sources } = this.#knowledge;
    const known = getOrCreate(this.#knownAround, writer, () => {
      const importers = sources.paths.filter((path) => repository.importsOf(path).includes(writer));
      return reachableFrom([writer, ...importers], (path) => repository.importsOf(path));
    });
    const scopes = sources.scopesOf(declarer);
    return known.has(declarer) || !scopes || isGlobalScript(scopes);
  }

  #membersSeenOn(receiver: ts.Node, name: string): ReadonlySet<ts.Node> {
    const { types } = this.#knowledge;
    const viewers = knownIn(this.#slotOf(receiver)).flatMap((object) => [
      ...(this.#readersOf(name).get(object) ?? []),
      ...(this.#holders().get(object) ?? []),
    ]);
    types.order(viewers);
    const views = new Set(viewers.map((node) => types.at(node)));
    return new Set(
      [...views]
        .flatMap((type) => types.presentAlternatives(type))
        .flatMap((type) => types.declarationsOfProperty(type, name)),
    );
  }

  #slotOf(receiver: ts.Node): Slot | undefined {
    const { flow, objects } = this.#knowledge;
    const owner = ts.isThisExpression(unwrap(receiver)) ? thisOwnerOf(receiver) : undefined;
    return owner
      ? (flow().functions.get(owner)?.self ?? flow().classes.get(owner.parent)?.self)
      : objects().slotOf(receiver);
  }

  #readersOf(name: string): ReadonlyMap<HeapObject, readonly ts.Node[]> {
    return getOrCreate(this.#viewers, name, () => {
      const readers = new Map<HeapObject, ts.Node[]>();
      for (const { base, node, receiver } of this.#knowledge.flow().accesses.get(name) ?? [])
        for (const object of knownIn(base)) append(readers, object, receiver ?? node.parent);
      return readers;
    });
  }
}
