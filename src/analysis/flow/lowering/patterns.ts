import * as ts from 'typescript/ast';
import { isBinary, unwrap } from '../../ast/nodes.ts';
import type { Key, Slot } from '../base/vocabulary.ts';
import { iterate } from '../operations/protocols.ts';
import type { Context } from './context.ts';
import { writeName } from './names.ts';
import { isNumeric } from './numeric.ts';

export interface Property {
  readonly base: Slot;
  readonly key: Key;
  readonly node: ts.AccessExpression;
  readonly receiver: ts.Node;
}

/** Evaluates the object and key of `a.b` or `a[b]`. */
export function propertyOf(context: Context, node: ts.AccessExpression): Property {
  const base = context.value(node.expression);
  const key = ts.isPropertyAccessExpression(node) ? node.name.text : context.index(node.argumentExpression);
  const property = { base, key, node, receiver: node.expression };
  context.flow.recordAccess(property);
  return property;
}

export function writeProperty(context: Context, property: Property, value: Slot): void {
  const { node, key, receiver } = property;
  const base = ts.isSuperExpression(receiver) ? context.frame.self() : property.base;
  const constructs = ts.isThisExpression(unwrap(receiver)) ? context.frame.constructs : undefined;
  const keyNode = ts.isElementAccessExpression(node) ? node.argumentExpression : undefined;
  context.flow.recordWrite({ base, key, node, receiver, keyNode, constructs });
  if (key === '__proto__') context.escape(value, node);
  context.flow.heap.store(base, key, value, node);
}

/** Gives a value to a name, a property or a pattern, whether it is being declared or assigned. */
export function assign(context: Context, target: ts.Node, value: Slot): void {
  const node = unwrap(target);
  if (ts.isIdentifier(node)) writeName(context, node, value);
  else if (ts.isAccessExpression(node)) writeProperty(context, propertyOf(context, node), value);
  else if (ts.isObjectBindingPattern(node)) node.elements.forEach((element) => assignMember(context, element, value));
  else if (ts.isObjectLiteralExpression(node))
    node.properties.forEach((member) => assignMember(context, member, value));
  else if (ts.isArrayBindingPattern(node) || ts.isArrayLiteralExpression(node)) assignElements(context, node, value);
  else if (isBinary(node, ts.SyntaxKind.EqualsToken)) assignOr(context, node.left, value, node.right);
  else if (!ts.isOmittedExpression(node)) context.escape(value, node);
}

export function assignOr(
  context: Context,
  target: ts.Node | undefined,
  value: Slot,
  fallback: ts.Node | undefined,
): void {
  if (target) assign(context, target, context.flow.graph.merge([value, context.value(fallback)], target));
}

function assignMember(context: Context, member: ts.Node, base: Slot): void {
  const { heap } = context.flow;
  const read = (name: ts.Node | undefined): Slot => {
    const key = name && context.key(name);
    context.flow.recordAccess({ base, key, node: member, receiver: undefined });
    const value = heap.load(base, key, member);
    context.flow.reads.set(member, value);
    return value;
  };
  const others = (): Slot => {
    const rest = heap.create('object', member);
    heap.spreadInto(rest, { source: base, node: member, reach: 'own' });
    return rest.home;
  };
  if (ts.isBindingElement(member)) {
    const value = member.dotDotDotToken ? others() : read(member.propertyName ?? member.name);
    assignOr(context, member.name, value, member.initializer);
  } else if (ts.isShorthandPropertyAssignment(member)) {
    assignOr(context, member.name, read(member.name), member.objectAssignmentInitializer);
  } else if (ts.isPropertyAssignment(member)) assign(context, member.initializer, read(member.name));
  else if (ts.isSpreadAssignment(member)) assign(context, member.expression, others());
}

function assignElements(
  context: Context,
  pattern: ts.ArrayBindingPattern | ts.ArrayLiteralExpression,
  source: Slot,
): void {
  const { graph, heap } = context.flow;
  // In a loop's head it takes each row apart once, so that loop does not repeat it.
  const loop = pattern.parent.parent.parent;
  context.flow.scans.push({
    slot: source,
    node: ts.isForOfStatement(loop) && pattern.end <= loop.expression.pos ? loop : pattern,
  });
  // An array is taken apart by position; any other iterable gives each name all of its items.
  const [arrays, others] = [
    heap.only(source, (kind) => kind === 'array'),
    heap.only(source, (kind) => kind !== 'array'),
  ];
  const items = iterate(context.flow, others, pattern);
  const remainder = (node: ts.Node): Slot => {
    const rest = heap.create('array', node);
    heap.define(rest, undefined, iterate(context.flow, source, node));
    return rest.home;
  };
  for (const [index, element] of [...pattern.elements].entries()) {
    const positional = (): Slot => graph.merge([heap.load(arrays, String(index), element), items], element);
    if (ts.isSpreadElement(element)) assign(context, element.expression, remainder(element));
    else if (!ts.isBindingElement(element)) assign(context, element, positional());
    else
      assignOr(context, element.name, element.dotDotDotToken ? remainder(element) : positional(), element.initializer);
  }
}

/**
 * Lowers `target[key] = source[key]`, and says whether the assignment was of that form.
 * Read as two computed keys, it would put every value under every name.
 */
export function copyKeyForKey(context: Context, { left, right, parent }: ts.BinaryExpression): boolean {
  const [to, from] = [unwrap(left), unwrap(right)];
  if (!ts.isElementAccessExpression(to) || !ts.isElementAccessExpression(from) || !ts.isExpressionStatement(parent))
    return false;
  const { scopes } = context.file;
  const key = scopes.bindingOf.get(unwrap(to.argumentExpression));
  const isSameKey =
    key !== undefined &&
    key === scopes.bindingOf.get(unwrap(from.argumentExpression)) &&
    ts.isIdentifier(unwrap(from.expression));
  if (
    !isSameKey ||
    context.flow.keys.of(to.argumentExpression) !== undefined ||
    isNumeric(scopes, to.argumentExpression)
  )
    return false;
  const [target, source] = [propertyOf(context, to), propertyOf(context, from)];
  writeProperty(context, target, context.flow.graph.nothing);
  context.flow.heap.copyProperties(target.base, { source: source.base, node: to, reach: 'inherited' });
  return true;
}
