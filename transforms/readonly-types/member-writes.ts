import * as ts from 'typescript/ast';
import type { Type } from 'typescript/sync';
import { literalName, obstacle, runUnitOf, unwrap, withWrappers } from '../../src/analysis/ast/nodes.ts';
import { nodesIn } from '../../src/analysis/ast/walk.ts';
import { isPartlyTyped } from '../../src/analysis/edge/components.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import { writeTo } from '../../src/analysis/scopes/writes.ts';
import { append, getOrCreate, groupBy } from '../../src/model/maps.ts';
import type { Obstacle } from '../../src/model/sites.ts';
import { templateShowing } from '../shared/typing/mark-sites.ts';
import { REFLECTIVE_WRITE, isMutated } from '../shared/typing/uses.ts';
import type { MemberNode } from '../shared/typing/written.ts';
import { Sharing } from './sharing.ts';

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
  /** The writes of each name, and the types that they go through. None, where those say nothing. */
  readonly #byName = new Map<string, { readonly write: Write; readonly views: readonly Type[] }[]>();
  /** Writes under a computed key to a component's props or stores, which have no type here. */
  readonly #toProps: { readonly node: ts.Node; readonly key: ts.Node }[] = [];
  /** The reads of each name whose result is mutated. */
  readonly #mutated: ReadonlyMap<string, readonly ts.PropertyAccessExpression[]>;
  readonly #sharing: Sharing;

  constructor(knowledge: Knowledge) {
    this.#knowledge = knowledge;
    this.#sharing = new Sharing(knowledge);
    const nodes = knowledge.sources.parsed().flatMap(({ file }) => nodesIn(file));
    const writes = nodes.flatMap((node) => writeAt(node) ?? []);
    this.#mutated = groupBy(nodes.filter(ts.isPropertyAccessExpression).filter(isMutated), ({ name }) => name.text);
    knowledge.types.order([...this.#mutated.values()].flat().map(({ expression }) => expression));
    knowledge.types.order(writes.flatMap(({ receiver }) => [receiver, unwrap(receiver)]));
    for (const write of writes) this.#add(write);
  }

  obstacleFor(member: MemberNode): Obstacle | undefined {
    const direct = this.#direct.get(member);
    if (direct) return obstacle('written', direct);
    const name = ts.isIndexSignatureDeclaration(member) ? undefined : literalName(member.name);
    const { types } = this.#knowledge;
    const toProp = this.#toProps.find(({ key }) => name === undefined || types.mayBeKey(types.at(key), name));
    if (toProp && templateShowing(this.#knowledge, member)) return obstacle('template-type', toProp.node);
    if (ts.isIndexSignatureDeclaration(member)) return undefined;
    if (name === undefined) {
      const bySymbol = this.#byName
        .get(member.name.getText())
        ?.find(({ views }) => views.some((view) => this.#sharing.isHeir(view, member)));
      return bySymbol && obstacle('written', bySymbol.write.node);
    }
    const writes = this.#byName.get(name) ?? [];
    const other = writes.find(
      ({ write, views }) =>
        views.some((view) => this.#sharing.isHeir(view, member)) ||
        this.#sharing.isSeenThrough(write.receiver, member, name),
    );
    if (other) return obstacle('written-as-other-type', other.write.node);
    const untyped = writes.find(
      ({ write, views }) => views.length === 0 && this.#sharing.mayBeAnything(write.receiver, member),
    );
    return untyped && obstacle('possibly-written', untyped.write.node);
  }

  /** `queue.jobs.push(job)` where `queue` has no type, which the compiler would not object to. */
  untypedMutationOf(member: ts.PropertySignatureDeclaration): Obstacle | undefined {
    const { types } = this.#knowledge;
    const name = literalName(member.name) ?? '';
    const untyped = (this.#mutated.get(name) ?? []).filter(({ expression }) => types.isAny(types.at(expression)));
    const seen = untyped.find(({ expression }) => this.#sharing.isSeenThrough(expression, member, name));
    if (seen) return obstacle('mutated', seen);
    const possible = untyped.find(({ expression }) => this.#sharing.mayBeAnything(expression, member));
    return possible && obstacle('possibly-mutated', possible);
  }

  #add(write: Write): void {
    const { node, receiver, key } = write;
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
      append(this.#byName, key, { write, views });
    if (typeof key !== 'string' && 'kind' in key) {
      append(this.#byName, `[${key.getText()}]`, { write, views });
      if (isPartlyTyped(node) && types.isUninformative(types.at(receiver))) this.#toProps.push({ node, key });
    }
    for (const type of views) {
      const names = this.#namesWritten(type, key);
      const isIndexed = typeof key !== 'string' || !types.hasProperty(type, key);
      const members = [
        ...names.flatMap((name) => types.declarationsOfProperty(type, name)),
        ...(typeof key !== 'string' && 'kind' in key ? types.declarationsKeyedBy(type, types.at(key)) : []),
        ...(isIndexed ? declarations.indexSignaturesOf(type) : []),
      ];
      for (const member of members) getOrCreate(this.#direct, member, () => node);
      for (const name of names) append(this.#byName, name, { write, views });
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
