import * as ts from 'typescript/ast';
import type { Type } from 'typescript/sync';
import { type Field, enclosingClass, fieldsOf, isStatic } from '../ast/class-syntax.ts';
import { encloses, hasModifier, literalName, parametersOf, runUnitOf, unwrap } from '../ast/nodes.ts';
import {
  type Access,
  type ClassFlow,
  type HeapObject,
  type Slot,
  type Write,
  getterKey,
  holdsUnknown,
} from '../flow/base/vocabulary.ts';
import type { Knowledge } from '../knowledge.ts';
import { isJustCaught } from './caught.ts';
import { receiverTypesOf } from './untraced-writes.ts';

export type Certainty = 'certain' | 'possible';

/** One named property of one class, and which of the repository's property accesses concern it. */
export class Member {
  /** The objects that have it: the instances, or for a static member the classes themselves. */
  readonly holders: readonly HeapObject[];
  readonly subclasses: readonly ClassFlow[];
  readonly #knowledge: Knowledge;

  constructor(
    knowledge: Knowledge,
    readonly owner: ClassFlow,
    readonly key: string,
    readonly declaration: ts.Node,
  ) {
    this.#knowledge = knowledge;
    this.subclasses = knowledge.objects().subclassesOf(owner);
    this.holders = [owner, ...this.subclasses].map((found) => (isStatic(declaration) ? found.object : found.instance));
  }

  static of(knowledge: Knowledge, field: Field): Member | undefined {
    const { classes, memberKeys } = knowledge.flow();
    const node = enclosingClass(field);
    const owner = node && classes.get(node);
    const key = memberKeys.get(field) ?? literalName(field.name);
    return owner && key !== undefined ? new Member(knowledge, owner, key, field) : undefined;
  }

  /** Every access by this name, whatever its object. */
  get namesakes(): readonly Access[] {
    return this.#knowledge.flow().accesses.get(this.key) ?? [];
  }

  /** The writes that its own constructor makes. */
  get initializations(): Write[] {
    const writes = isStatic(this.declaration) ? [] : this.#knowledge.objects().writesTo(this.owner.instance);
    return writes.filter(({ key, constructs }) => key === this.key && constructs === this.owner.node);
  }

  /** A write after construction: a certain one if there is any, else one that cannot be ruled out. */
  findLateWrite(): { readonly node: ts.Node; readonly certainty: Certainty } | undefined {
    const { objects } = this.#knowledge;
    const isLate = (write: Write): boolean => this.#isLate(write) && !this.#isMadeForConstructor(write);
    const visible = this.holders
      .flatMap((holder) => objects().possibleWritesTo(holder, this.key))
      .filter((write) => isLate(write) && this.#isReached(write));
    const certain =
      visible.find((write) => write.key === this.key && this.#isInScope(write)) ??
      visible.find((write) => write.key === undefined && this.#mayWriteKey(write));
    if (certain) return { node: certain.node, certainty: 'certain' };
    const untraced = this.#knowledge.computedWritesByClass();
    const typed = [this.owner, ...this.subclasses].flatMap(({ node }) =>
      isStatic(this.declaration) ? [] : (untraced.get(node) ?? []),
    );
    const byType = typed.find((write) => isLate(write) && this.#mayWriteKey(write));
    if (byType) return { node: byType.node, certainty: 'certain' };
    let possible: ts.Node | undefined;
    const declarers = [...this.#family().map(({ node }) => node), ...this.#interfaceNames()];
    const isExposed = this.holders.some(({ exposures }) => exposures !== undefined);
    for (const write of this.#knowledge.untracedWritesOf(this.key).near(declarers, isExposed).filter(isLate)) {
      const certainty = this.concerns(write);
      if (certainty === 'certain') return { node: write.node, certainty };
      if (certainty) possible ??= write.node;
    }
    return possible && { node: possible, certainty: 'possible' };
  }

  /** Whether an access by this member's name is an access to this member. */
  concerns(access: Access): Certainty | undefined {
    if (!this.#isInScope(access)) return undefined;
    if (this.#isHeldBy(access.base) && this.#isReached(access)) return 'certain';
    return holdsUnknown(access.base) ? this.#judgeByType(access) : undefined;
  }

  /** Whether a base class or a subclass declares a member of the same name. */
  findRedeclaration(among: readonly ClassFlow[]): ts.Node | undefined {
    const isNamesake = (node: ts.Node): boolean => {
      const name =
        ts.isParameterDeclaration(node) ||
        ts.isPropertyDeclaration(node) ||
        ts.isAccessorDeclaration(node) ||
        ts.isMethodDeclaration(node)
          ? node.name
          : undefined;
      return name !== undefined && literalName(name) === this.key && isStatic(node) === isStatic(this.declaration);
    };
    return among.flatMap(({ node }) => [...node.members, ...fieldsOf(node)]).find(isNamesake);
  }

  #isHeldBy(slot: Slot): boolean {
    return this.#knowledge
      .objects()
      .objectsIn(slot)
      .some((object) => this.holders.includes(object));
  }

  /** A slot that has lost count mixes unrelated values. Then only a direct argument, or the type, is believed. */
  #isReached({ base, receiver, key }: Access): boolean {
    const { flow, objects, types } = this.#knowledge;
    const isClear = (slot: Slot): boolean => slot.role === 'self' || !slot.objects.includes(flow().graph.lost);
    if (
      isClear(base) ||
      objects()
        .argumentsBehind(base)
        .some((slot) => isClear(slot) && this.#isHeldBy(slot))
    )
      return true;
    if (key === undefined) {
      const classes = receiver ? types.classesOf(types.at(unwrap(receiver))) : [];
      return [this.owner, ...this.subclasses].some(({ node }) => classes.includes(node));
    }
    const alternatives = receiver ? types.presentAlternatives(types.at(unwrap(receiver))) : [];
    return alternatives.some((type) => types.declarationsOfProperty(type, this.key).includes(this.declaration));
  }

  #isInScope({ node }: Access): boolean {
    return !this.key.startsWith('#') || encloses(this.owner.node, node);
  }

  /** A base class's constructor runs during construction too; a subclass's comes after. */
  #isLate({ constructs }: Write): boolean {
    return !constructs || this.subclasses.some(({ node }) => node === constructs);
  }

  /** A helper defines it on its parameter, and each call that passes one of the holders is a constructor's, with `this`. */
  #isMadeForConstructor({ node, receiver }: Write): boolean {
    const { flow, sources } = this.#knowledge;
    const helper = runUnitOf(node);
    const binding = receiver && sources.bindingOf(unwrap(receiver));
    const isAtOnce =
      ts.isFunctionDeclaration(helper) && !helper.asteriskToken && !hasModifier(helper, ts.ModifierFlags.Async);
    const index = isAtOnce ? parametersOf(helper).findIndex(({ name }) => name === binding?.declarations[0]) : -1;
    const callable = flow().functions.get(helper);
    if (index === -1 || !callable || isStatic(this.declaration) || binding?.references.some(({ write }) => write))
      return false;
    const passing = callable.callers.filter((call) => this.#isHeldBy(flow().calls.argumentAt(call, index)));
    return (
      passing.length > 0 &&
      passing.every((call) => {
        const argument = ts.isCallExpression(call.node) ? call.node.arguments[index] : undefined;
        return (
          argument !== undefined &&
          unwrap(argument).getText() === 'this' &&
          ts.isConstructorDeclaration(runUnitOf(call.node))
        );
      })
    );
  }

  #mayWriteKey({ keyNode, source }: Write): boolean {
    const { types, objects } = this.#knowledge;
    if (this.key.startsWith('#')) return false;
    if (!source) return !keyNode || this.key.startsWith('@@') || types.mayBeKey(types.at(unwrap(keyNode)), this.key);
    const literal = source.node && unwrap(source.node);
    const names =
      literal && ts.isObjectLiteralExpression(literal)
        ? literal.properties.map((member) => (ts.isSpreadAssignment(member) ? undefined : literalName(member.name)))
        : [undefined];
    if (!names.includes(undefined)) return names.includes(this.key);
    const hasKey = (slot: Slot, seen: Set<Slot>): boolean =>
      !seen.has(slot) &&
      objects()
        .objectsIn(slot)
        .some((object) => {
          if (object.kind === 'stand-in') return object.name !== 'primitive' && this.#typeMayHaveKey(source.node);
          return (
            object.own?.has(undefined) ||
            object.own?.has(this.key) ||
            object.own?.has(getterKey(this.key)) ||
            object.spreads?.some((spread) => hasKey(spread.source, seen.add(slot)))
          );
        });
    return source.slot.objects.length === 0 ? this.#typeMayHaveKey(source.node) : hasKey(source.slot, new Set());
  }

  #typeMayHaveKey(node: ts.Node | undefined): boolean {
    const { types } = this.#knowledge;
    if (!node || types.isUninformative(types.at(node))) return true;
    return types
      .presentAlternatives(types.at(node))
      .some((type) => types.hasProperty(type, this.key) || types.isOpenEnded(type));
  }

  /** For an object that the flow analysis could not trace to its origin. */
  #judgeByType(access: Access): Certainty | undefined {
    const { types, flow } = this.#knowledge;
    if (this.key.startsWith('#')) return 'certain';
    const { graph } = flow();
    // An unknown value can only be one of ours if one of ours went the same way.
    const cameBack = access.base.objects.some((object) => {
      const exposure = graph.exposureOf(object);
      return (
        exposure &&
        this.holders.some(
          ({ exposures }) => exposures?.has(exposure) || (exposure === 'unseen' && exposures?.has('opaque')),
        )
      );
    });
    const informative = receiverTypesOf(access, types);
    const declarations = informative.flatMap((type) => types.declarationsOfProperty(type, this.key));
    const family = this.#family();
    const isOurs = (node: ts.Node): boolean => {
      const owner = ts.isPropertySignatureDeclaration(node) ? undefined : enclosingClass(node);
      return family.some((found) => found.node === owner) && isStatic(node) === isStatic(this.declaration);
    };
    if (declarations.some((node) => node === this.declaration)) return 'certain';
    if (declarations.some((node) => isOurs(node) || this.#implements(node))) return 'possible';
    const isOtherError = (): boolean =>
      access.receiver !== undefined &&
      isJustCaught(this.#knowledge.sources, access.receiver) &&
      !types.hasProperty(types.at(this.owner.node), 'message') &&
      !flow().thrown.some((slot) => this.#isHeldBy(slot));
    if (informative.length === 0) return cameBack && !isOtherError() ? 'possible' : undefined;
    return cameBack && informative.every((type) => this.#mayPassAs(type)) ? 'possible' : undefined;
  }

  #family(): readonly ClassFlow[] {
    return [this.owner, ...this.subclasses, ...this.#knowledge.objects().basesOf(this.owner)];
  }

  #interfaceNames(): readonly string[] {
    const clause = this.owner.node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ImplementsKeyword);
    return clause?.types.map((type) => type.getText().replace(/^(?:\w+\.)*(\w+)[^]*$/, '$1')) ?? [];
  }

  #implements({ parent }: ts.Node): boolean {
    return ts.isInterfaceDeclaration(parent) && this.#interfaceNames().includes(parent.name.text);
  }

  #mayPassAs(type: Type): boolean {
    const { types } = this.#knowledge;
    const { declaration, owner } = this;
    const closed = ts.ModifierFlags.Static | ts.ModifierFlags.NonPublicAccessibilityModifier;
    const isOpen = !ts.canHaveModifiers(declaration) || !hasModifier(declaration, closed);
    return isOpen && !types.isClass(type) && types.isAssignable(types.at(owner.node), type);
  }
}
