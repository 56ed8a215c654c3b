import * as ts from 'typescript/ast';
import { isPrivate } from '../../src/analysis/ast/class-syntax.ts';
import {
  alternativesOf,
  declaredNameOf,
  decoratorsOf,
  hasModifier,
  isBinary,
  isFallback,
  isFunctionValue,
  obstacle,
  rangeOf,
  returnedValues,
  unwrap,
  withWrappers,
} from '../../src/analysis/ast/nodes.ts';
import type { Callable } from '../../src/analysis/flow/base/vocabulary.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import { type FileScopes, isSingleAssignment } from '../../src/analysis/scopes/bindings.ts';
import type { Obstacle, Site } from '../../src/model/sites.ts';
import { type Collection, type CopyFacts, collectionAt, recordObstacles } from '../shared/collections.ts';
import { mayBeAbsent } from '../shared/presence.ts';
import { exposureObstacles, obstaclesFrom, siteOf } from '../shared/verdicts.ts';
import { Holding } from './holding.ts';

export interface ReturnFacts {
  readonly copies: readonly CopyFacts[];
  /** Where a copy has another type, as a tuple's is an array: the return type to write, and where. */
  readonly returnType: { readonly at: number; readonly text: string } | undefined;
}

interface Leak {
  readonly node: ts.Node;
  readonly collection: Collection;
}

/** A use that visits every element anyway, so that a copy costs only a constant factor. */
const FULL_PASS = /^(?:forEach|map|flatMap|filter|reduce|reduceRight|join|concat|flat|to[A-Z]\w+)$/;

export function leakedCollections(knowledge: Knowledge, scopes: FileScopes): Site<ReturnFacts>[] {
  return scopes.functions.flatMap((node) => {
    const name = node.asteriskToken ? undefined : publicNameOf(node, scopes);
    const internals =
      name && !isPrimitiveType(node.type) ? returnedValues(node).filter((value) => isInternal(value, scopes)) : [];
    const callable = internals.length > 0 ? knowledge.flow().functions.get(node) : undefined;
    const leaks = internals.flatMap((value): readonly Leak[] => {
      const slot = isThroughGetter(knowledge, value) ? undefined : knowledge.objects().slotOf(value);
      const collection = slot && collectionAt(knowledge, value, slot, node.type);
      return collection ? [{ node: value, collection }] : [];
    });
    if (!name || !callable || leaks.length === 0) return [];
    const declaration = isFunctionValue(node) ? withWrappers(node).parent : node;
    const obstacles = obstaclesOf(knowledge, node, callable, leaks);
    return siteOf({
      name,
      declaration,
      extent: node,
      obstacles,
      facts: () => factsOf(knowledge, node, callable, leaks),
    });
  });
}

function isPrimitiveType(type: ts.Node | undefined): boolean {
  if (type && ts.isUnionTypeNode(type)) return type.types.every(isPrimitiveType);
  return type !== undefined && /^(?:string|number|boolean|bigint|symbol|undefined|null|void)$/.test(type.getText());
}

/** The name of a method, getter or exported function; a private helper leaks nothing. */
function publicNameOf(node: ts.FunctionLikeDeclaration, scopes: FileScopes): ts.Node | undefined {
  if (ts.isMethodDeclaration(node) || ts.isGetAccessorDeclaration(node)) return isPrivate(node) ? undefined : node.name;
  const holder = isFunctionValue(node) ? withWrappers(node).parent : node;
  if (ts.isPropertyDeclaration(holder)) return isPrivate(holder) ? undefined : holder.name;
  if (ts.isPropertyAssignment(holder)) return holder.name;
  if (isBinary(holder, ts.SyntaxKind.EqualsToken))
    return ts.isPropertyAccessExpression(holder.left) ? holder.left.name : undefined;
  if (!ts.isFunctionDeclaration(holder) && !ts.isVariableDeclaration(holder)) return undefined;
  const statement = ts.isVariableDeclaration(holder) ? holder.parent.parent : holder;
  if (ts.canHaveModifiers(statement) && hasModifier(statement, ts.ModifierFlags.Export)) return holder.name;
  const uses = (holder.name && scopes.bindingOf.get(holder.name)?.references) ?? [];
  return uses.some(({ node: use }) => isExporting(use)) ? holder.name : undefined;
}

function isExporting(use: ts.Node): boolean {
  const { parent } = use;
  if (ts.isExportSpecifier(parent) || ts.isExportAssignment(parent)) return true;
  const isProperty = ts.isShorthandPropertyAssignment(parent) || ts.isPropertyAssignment(parent);
  const assignment = isProperty ? parent.parent.parent : parent;
  return isBinary(assignment, ts.SyntaxKind.EqualsToken) && /^(?:module\.)?exports\b/.test(assignment.left.getText());
}

/** A field, module state, a property of either, or a local constant that names one. */
function isInternal(expression: ts.Node, scopes: FileScopes, hops = 0): boolean {
  const node = unwrap(expression);
  if (ts.isPropertyAccessExpression(node))
    return ts.isThisExpression(unwrap(node.expression)) || isInternal(node.expression, scopes, hops);
  const container = containerOf(node);
  if (container) return withEmptyFallback(node) !== undefined && isInternal(container, scopes, hops);
  const binding = ts.isIdentifier(node) ? scopes.bindingOf.get(node) : undefined;
  if (!binding || binding.kind === 'import' || hops > 3) return false;
  if (binding.scope.unit === scopes.file) return true;
  const { parent } = binding.declarations[0];
  const isPlainPattern =
    ts.isBindingElement(parent) && !parent.dotDotDotToken && ts.isObjectBindingPattern(parent.parent);
  const declarator = isPlainPattern ? parent.parent.parent : parent;
  const value =
    isSingleAssignment(binding) && ts.isVariableDeclaration(declarator) ? declarator.initializer : undefined;
  const isThis = (source: ts.Node): boolean => isPlainPattern && ts.isThisExpression(source);
  return (
    value !== undefined &&
    alternativesOf(value).some((source) => isThis(source) || isInternal(source, scopes, hops + 1))
  );
}

/** `lists` in `lists.get(key)` and `lists[key]`. */
function containerOf(node: ts.Node): ts.Node | undefined {
  if (ts.isElementAccessExpression(node)) return node.expression;
  const callee = ts.isCallExpression(node) ? node.expression : undefined;
  return callee && ts.isPropertyAccessExpression(callee) && callee.name.text === 'get' ? callee.expression : undefined;
}

/** `lists.get(key) ?? []`, which is copied whole, since a guard would look the key up twice. */
function withEmptyFallback(node: ts.Node): ts.Node | undefined {
  const { parent } = node;
  const isEmpty =
    isFallback(parent) &&
    parent.left === node &&
    /^(?:\[\]|new (?:Map|Set)(?:<.*>)?\(\))$/.test(parent.right.getText());
  return containerOf(node) && isEmpty ? parent : undefined;
}

/** The getter is then the site, and a guard would run it twice. */
function isThroughGetter(knowledge: Knowledge, node: ts.Node): boolean {
  if (!ts.isPropertyAccessExpression(node)) return false;
  return knowledge.callGraph().runsGetter(node) || isThroughGetter(knowledge, unwrap(node.expression));
}

function obstaclesOf(
  knowledge: Knowledge,
  node: ts.FunctionLikeDeclaration,
  callable: Callable,
  leaks: readonly Leak[],
): readonly Obstacle[] {
  const { types, effectsOn } = knowledge;
  const isProtected = ({ collection: { type, objects } }: Leak): boolean =>
    type?.isReadonly === true || (objects.length > 0 && objects.every(({ isFrozen }) => isFrozen));
  const promised = node.type
    ? types.presentAlternatives(types.at(node.type)).map((type) => types.collectionOf(type))
    : [];
  const guarded =
    promised.length > 0 && promised.every((type) => type?.isReadonly) ? node.type : leaks.find(isProtected)?.node;
  if (guarded) return [obstacle('already-protected', guarded)];

  const found = new Map(leaks.flatMap(({ collection }) => [...effectsOn(collection.kind, callable.returned)]));
  const [decorator] = ts.canHaveModifiers(node) ? decoratorsOf(node) : [];
  // Angular reads a bound member at every check, and takes a new collection for a change.
  const bound = ts.isClassLikeDeclaration(node.parent)
    ? knowledge.angular().useOf(declaredNameOf(node)?.getText() ?? '')
    : undefined;
  const known = [
    ...(bound ? [obstacle('identity-used', bound)] : []),
    ...obstaclesFrom(found, { mutated: 'caller-mutates', compared: 'identity-used', inspected: 'identity-used' }),
    ...(decorator ? [obstacle('decorated', decorator)] : []),
    ...leaks.flatMap(({ collection }) => collection.obstacles),
    ...leaks.flatMap(({ collection }) => recordObstacles(knowledge, collection, 'caller-mutates')),
  ];
  if (found.has('mutated')) return known;
  return [
    ...known,
    ...leaks.flatMap((leak) => [...staleness(knowledge, callable, leak), ...repetition(knowledge, callable, leak)]),
  ];
}

/** A copy goes stale where the original would have shown a later change. */
function staleness(knowledge: Knowledge, callable: Callable, { node, collection }: Leak): readonly Obstacle[] {
  const retained = knowledge.effectsOn(collection.kind, callable.returned).get('retained')?.at;
  const mutations = collection.objects.flatMap((object) => knowledge.objects().mutationsOf(object));
  const changeGiven = (known: readonly ts.Node[], isShared: boolean): ts.Node | undefined =>
    new Holding(knowledge, known, isShared).findChange(callable, node);
  if (mutations.length > 0) {
    const change = retained ?? changeGiven(mutations, false);
    if (change) return [obstacle('held-across-change', change)];
  }
  const sharing = exposureObstacles(collection.objects, ['opaque', 'unseen', 'lost']);
  return sharing.length > 0 && (retained ?? changeGiven([], true)) ? sharing : [];
}

function repetition({ callGraph }: Knowledge, { callers }: Callable, { collection }: Leak): readonly Obstacle[] {
  if (collection.kind === 'Date' || collection.type?.kind === 'tuple') return [];
  const repeated = callers.find(({ node }) => !visitsEveryElement(node) && callGraph().repeaterOf(node));
  return repeated ? [obstacle('copied-in-loop', repeated.node)] : [];
}

function visitsEveryElement(call: ts.Node): boolean {
  const { parent } = withWrappers(call);
  if (ts.isPropertyAccessExpression(parent)) return FULL_PASS.test(parent.name.text);
  return ts.isForOfStatement(parent) || ts.isSpreadElement(parent);
}

function factsOf(
  knowledge: Knowledge,
  node: ts.FunctionLikeDeclaration,
  callable: Callable,
  leaks: readonly Leak[],
): ReturnFacts | Obstacle {
  const { types } = knowledge;
  const copies = leaks.map(({ node: value, collection }) => ({
    value: rangeOf(withWrappers(withEmptyFallback(value) ?? value)),
    method: collection.method,
    mayBeAbsent: !withEmptyFallback(value) && mayBeAbsent(knowledge, value),
  }));
  const retyped = leaks.find(({ collection }) => collection.copyHasOtherType);
  if (!retyped || node.type) return { copies, returnType: undefined };
  const isSimple =
    returnedValues(node).length === 1 &&
    callable.returned === callable.result &&
    node.getSourceFile().text[node.parameters.end] === ')';
  const text = isSimple ? types.print(types.at(retyped.node), node) : undefined;
  return text
    ? { copies, returnType: { at: node.parameters.end + 1, text } }
    : obstacle('unwritable-type', retyped.node);
}
