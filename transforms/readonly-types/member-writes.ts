import * as ts from 'typescript/ast';
import { SymbolFlags, type Type, TypeFlags } from 'typescript/sync';
import { literalName, obstacle, runUnitOf, unwrap, withWrappers } from '../../src/analysis/ast/nodes.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import { writeTo } from '../../src/analysis/scopes/writes.ts';
import { getOrCreate } from '../../src/model/maps.ts';
import type { Obstacle } from '../../src/model/sites.ts';
import { REFLECTIVE_WRITE } from './constraints.ts';
import { type MemberNode, nodesIn } from './written.ts';

interface Write {
  readonly node: ts.Node;
  readonly receiver: ts.Node;
  /** The name, the expression that gives it, or the objects whose keys are copied. */
  readonly key: string | ts.Node | readonly ts.Node[];
}

/** The writes of the batch, by the members of interfaces and type literals that they go through. */
export class MemberWrites {
  readonly #knowledge: Knowledge;
  readonly #direct = new Map<ts.Node, ts.Node>();
  /** By name, the first write through each type. */
  readonly #byName = new Map<string, Map<Type, ts.Node>>();
  readonly #untyped = new Map<string, ts.Node>();

  constructor(knowledge: Knowledge) {
    this.#knowledge = knowledge;
    const writes = knowledge.sources
      .parsed()
      .flatMap(({ file }) => nodesIn(file).flatMap((node) => writeAt(node) ?? []));
    knowledge.types.order(writes.flatMap(({ receiver }) => [receiver, unwrap(receiver)]));
    for (const write of writes) this.#add(write);
  }

  obstacleFor(member: MemberNode): Obstacle | undefined {
    const direct = this.#direct.get(member);
    if (direct) return obstacle('written', direct);
    const name = ts.isIndexSignatureDeclaration(member) ? undefined : literalName(member.name);
    if (name === undefined) return undefined;
    const { parent } = member;
    const own = (): Type => this.#knowledge.types.at(ts.isInterfaceDeclaration(parent) ? parent.name : parent);
    const [, other] = [...(this.#byName.get(name) ?? [])].find(([type]) => this.#mayShareValues(own(), type)) ?? [];
    if (other) return obstacle('written-as-other-type', other);
    const untyped = this.#untyped.get(name);
    return untyped && obstacle('possibly-written', untyped);
  }

  #add({ node, receiver, key }: Write): void {
    const { types, declarations } = this.#knowledge;
    const views = [...new Set([types.at(receiver), types.at(unwrap(receiver))])]
      .filter((type) => !types.isUninformative(type))
      .flatMap((type) => types.presentAlternatives(type))
      .filter((type) => !types.collectionOf(type));
    if (
      views.length === 0 &&
      typeof key === 'string' &&
      types.isUninformative(types.at(receiver)) &&
      !this.#isBeingBuilt(receiver)
    )
      getOrCreate(this.#untyped, key, () => node);
    for (const type of views) {
      const names = this.#namesWritten(type, key);
      const isIndexed = typeof key !== 'string' || !types.hasProperty(type, key);
      const members = [
        ...names.flatMap((name) => types.declarationsOfProperty(type, name)),
        ...(isIndexed ? declarations.indexSignaturesOf(type) : []),
      ];
      for (const member of members) getOrCreate(this.#direct, member, () => node);
      for (const name of names)
        getOrCreate(
          getOrCreate(this.#byName, name, () => new Map<Type, ts.Node>()),
          type,
          () => node,
        );
    }
  }

  /** An untyped local that its function has just made. */
  #isBeingBuilt(receiver: ts.Node): boolean {
    const declaration = this.#knowledge.sources.bindingOf(unwrap(receiver))?.declarations[0].parent;
    const value =
      declaration &&
      ts.isVariableDeclaration(declaration) &&
      declaration.initializer &&
      unwrap(declaration.initializer);
    if (!value || runUnitOf(value) !== runUnitOf(receiver)) return false;
    return (
      ts.isObjectLiteralExpression(value) ||
      (ts.isCallExpression(value) && value.expression.getText() === 'Object.create')
    );
  }

  #namesWritten(type: Type, key: Write['key']): readonly string[] {
    const { types } = this.#knowledge;
    if (typeof key === 'string') return [key];
    const names = type.getProperties().map(({ name }) => name);
    if ('kind' in key) return names.filter((name) => types.mayBeKey(types.at(key), name));
    const sources = key.flatMap((source) => types.presentAlternatives(types.at(source)));
    return names.filter((name) =>
      sources.some((source) => types.hasProperty(source, name) || types.isOpenEnded(source)),
    );
  }

  /** Only primitives are compared, so that the answer holds for generics, and whichever collections become read-only. */
  #mayShareValues(own: Type, other: Type): boolean {
    const { types } = this.#knowledge;
    const fits = (source: Type, target: Type): boolean => {
      const offered = new Map(source.getProperties().map((property) => [property.name, property]));
      const wanted = target.getProperties();
      const required = wanted.filter(({ flags }) => !(flags & SymbolFlags.Optional));
      const missing = wanted.filter(({ name }) => !offered.has(name));
      // A type with nothing required fits almost anything, which shows no relation.
      if (
        required.length > 0
          ? required.some(({ name }) => !offered.has(name))
          : missing.length > 0 && wanted.length - missing.length < offered.size
      )
        return false;
      return wanted.every((property) => {
        const given = offered.get(property.name);
        if (!given) return true;
        const [from, to] = [types.checker.getTypeOfSymbol(given), types.checker.getTypeOfSymbol(property)];
        const isGeneric = (from.flags | to.flags) & TypeFlags.TypeParameter;
        return isGeneric || !(types.isPrimitive(from) || types.isPrimitive(to)) || types.isAssignable(from, to);
      });
    };
    return fits(own, other) || fits(other, own);
  }
}

function writeAt(node: ts.Node): Write | undefined {
  if (ts.isCallExpression(node)) {
    const [receiver, key, ...rest] = node.arguments;
    const callee =
      receiver && key && ts.isPropertyAccessExpression(node.expression) && ts.isIdentifier(node.expression.expression)
        ? node.expression.getText()
        : '';
    if (!receiver || !key || !REFLECTIVE_WRITE.test(callee) || isConstruction(receiver)) return undefined;
    return { node, receiver, key: /assign|ies$/.test(callee) ? [key, ...rest] : key };
  }
  if (!ts.isAccessExpression(node) || !(writeTo(node) ?? ts.isDeleteExpression(withWrappers(node).parent)))
    return undefined;
  if (isConstruction(node.expression)) return undefined;
  const key = ts.isPropertyAccessExpression(node) ? node.name.text : node.argumentExpression;
  return { node, receiver: node.expression, key: typeof key !== 'string' && ts.isStringLiteral(key) ? key.text : key };
}

/** The compiler allows this only for a class's own fields. An inherited member is left to it to reject. */
function isConstruction(receiver: ts.Node): boolean {
  const kind: ts.SyntaxKind = receiver.kind;
  return kind === ts.SyntaxKind.ThisKeyword && ts.isConstructorDeclaration(runUnitOf(receiver));
}
