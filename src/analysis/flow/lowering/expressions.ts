import * as ts from 'typescript/ast';
import { SyntaxKind } from 'typescript/ast';
import { isNullish, isWrapper, unwrap } from '../../ast/nodes.ts';
import { INTERNAL, type Slot, isCollection, newSlot } from '../base/vocabulary.ts';
import { awaited, iterate } from '../operations/protocols.ts';
import { lowerClass } from './classes.ts';
import type { Context } from './context.ts';
import { lowerFunction } from './functions.ts';
import { noteModulePath, noteOtherModule } from './imports.ts';
import { lowerCall, lowerNew, lowerTaggedTemplate } from './invocations.ts';
import { lowerJsx } from './jsx.ts';
import { lowerArray, lowerObject } from './literals.ts';
import { forgetOldValue, readName } from './names.ts';
import { assign, copyKeyForKey, propertyOf, writeProperty } from './patterns.ts';

/** Gives the slot that holds an expression's value. What is not understood here lets its operands escape. */
export function lowerExpression(context: Context, node: ts.Node): Slot {
  const { graph, heap } = context.flow;
  if (ts.isIdentifier(node)) return readName(context, node);
  if (ts.isAccessExpression(node)) {
    const { base, key } = propertyOf(context, node);
    const value = heap.load(base, key, node);
    if (key === 'exports') noteOtherModule(context, node, value);
    context.flow.reads.set(node, value);
    return value;
  }
  if (ts.isCallExpression(node)) return lowerCall(context, node);
  if (ts.isThisExpression(node)) return context.frame.self();
  if (ts.isStringLiteralLikeNode(node)) noteModulePath(context, node);
  if (ts.isLiteralExpression(node) || ts.isBooleanLiteral(node) || ts.isJsxText(node)) return context.primitive;
  if (ts.isBinaryExpression(node)) return lowerChain(context, node);
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return lowerFunction(context, node).home;
  if (isWrapper(node)) return context.value(node.expression);
  if (ts.isObjectLiteralExpression(node)) return lowerObject(context, node);
  if (ts.isArrayLiteralExpression(node)) return lowerArray(context, node);
  if (ts.isNewExpression(node)) return lowerNew(context, node);
  if (ts.isNullLiteral(node) || ts.isOmittedExpression(node)) return graph.nothing;
  if (ts.isConditionalExpression(node)) {
    context.value(node.condition);
    return graph.merge([context.value(node.whenTrue), context.value(node.whenFalse)], node);
  }
  if (ts.isAwaitExpression(node)) return awaited(context.flow, context.value(node.expression), node);
  if (ts.isYieldExpression(node)) return lowerYield(context, node);
  if (ts.isClassExpression(node)) return lowerClass(context, node);
  if (ts.isTaggedTemplateExpression(node)) return lowerTaggedTemplate(context, node);
  if (ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node))
    return lowerJsx(context, node);
  if (ts.isJsxExpression(node)) return context.value(node.expression);
  if (ts.isSuperExpression(node)) return context.frame.parent ?? context.flow.builtins.valueOf('Object.prototype');
  if (ts.isMetaProperty(node)) return lowerMetaProperty(context, node);
  return lowerOperator(context, node);
}

/** Only for a class are all the heirs known that `new.target` can be. */
function lowerMetaProperty({ frame, flow, unseen }: Context, node: ts.MetaProperty): Slot {
  if (node.name.text !== 'target' || !frame.newTarget) return unseen;
  return ts.findAncestor(node, ts.isConstructorDeclaration)
    ? frame.newTarget
    : flow.graph.merge([frame.newTarget, unseen], node);
}

/** Expressions whose value is a primitive. */
function lowerOperator(context: Context, node: ts.Node): Slot {
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
    const isUpdate = node.operator === SyntaxKind.PlusPlusToken || node.operator === SyntaxKind.MinusMinusToken;
    if (isUpdate) update(context, node.operand, () => context.primitive);
    else context.value(node.operand);
  } else if (ts.isDeleteExpression(node)) {
    const target = unwrap(node.expression);
    if (ts.isAccessExpression(target)) writeProperty(context, propertyOf(context, target), context.flow.graph.nothing);
    else context.value(target);
  } else if (ts.isTypeOfExpression(node) || ts.isVoidExpression(node)) context.value(node.expression);
  else if (ts.isTemplateExpression(node)) for (const span of node.templateSpans) context.value(span.expression);
  else if (!ts.isNoSubstitutionTemplateLiteral(node) && !ts.isPrivateIdentifier(node)) {
    node.forEachChild((child) => context.escape(context.value(child), node));
    return context.unseen;
  }
  return context.primitive;
}

/** Reads a target and writes it again, evaluating it once. */
function update(context: Context, target: ts.Node, compute: () => Slot): Slot {
  const { graph, heap } = context.flow;
  const node = unwrap(target);
  if (!ts.isAccessExpression(node)) {
    assign(context, node, compute());
    return context.value(node);
  }
  const property = propertyOf(context, node);
  const value = compute();
  writeProperty(context, property, value);
  return graph.merge([heap.load(property.base, property.key, node), value], node);
}

/** Iterates down the left side, where a long `a + b + c` nests. */
function lowerChain(context: Context, outermost: ts.BinaryExpression): Slot {
  const chain: ts.BinaryExpression[] = [];
  let left: ts.Node = outermost;
  for (; ts.isBinaryExpression(left) && !ts.isAssignmentOperator(left.operatorToken.kind); left = left.left)
    chain.push(left);
  const first = ts.isBinaryExpression(left) ? lowerAssignment(context, left) : context.value(left);
  return chain.reduceRight((value, node) => combine(context, node, value, context.value(node.right)), first);
}

function lowerAssignment(context: Context, node: ts.BinaryExpression): Slot {
  const {
    left,
    right,
    operatorToken: { kind },
  } = node;
  if (kind === SyntaxKind.EqualsToken && copyKeyForKey(context, node)) return context.flow.graph.nothing;
  const value = context.value(right);
  if (ts.isLogicalOrCoalescingAssignmentOperator(kind)) return update(context, left, () => value);
  if (kind !== SyntaxKind.EqualsToken) {
    update(context, left, () => context.primitive);
    return context.primitive;
  }
  forgetOldValue(context, node);
  assign(context, left, value);
  return value;
}

function combine(context: Context, node: ts.BinaryExpression, left: Slot, right: Slot): Slot {
  const { graph, calls } = context.flow;
  const operator = node.operatorToken.kind;
  if (operator === SyntaxKind.CommaToken) return right;
  if (operator === SyntaxKind.AmpersandAmpersandToken) return guarded(context, left, right, node);
  if (operator === SyntaxKind.BarBarToken || operator === SyntaxKind.QuestionQuestionToken) {
    return graph.merge([left, right], node);
  }
  if (operator === SyntaxKind.InstanceOfKeyword) {
    calls.callMethod(
      context.flow.heap.only(right, (kind) => kind === 'function' || kind === 'object'),
      '@@hasInstance',
      { node, args: [left], result: graph.nothing, mode: 'implicit' },
    );
  } else if (ts.isEqualityOperator(operator)) compare(context, node, [left, node.left], [right, node.right]);
  return context.primitive;
}

/** `a && b` gives `a` only when it is falsy, which no object is, but `''` is. */
function guarded({ flow: { graph } }: Context, left: Slot, right: Slot, node: ts.Node): Slot {
  if (right.role === 'constant') return right;
  const value = newSlot('value', node);
  graph.copy(right, value);
  graph.watch(left, ({ kind }) => kind === 'stand-in' && graph.add(value, graph.primitive));
  return value;
}

type Operand = readonly [Slot, ts.Node];

/** A comparison with a primitive says nothing about identity. */
export function compare(context: Context, at: ts.Node, ...operands: readonly Operand[]): void {
  if (operands.some(([slot, node]) => slot === context.primitive || isNullish(unwrap(node)))) return;
  for (const [slot] of operands) context.flow.graph.use(slot, { kind: 'compared', at });
}

function lowerYield(context: Context, node: ts.YieldExpression): Slot {
  const { graph, heap } = context.flow;
  const { generator } = context.frame;
  const value = context.value(node.expression);
  if (!generator) return context.unseen;
  const yielded = node.asteriskToken ? iterate(context.flow, value, node) : value;
  graph.copy(yielded, generator.yielded);
  if (!node.asteriskToken) return generator.sent;
  // `yield*` passes on what is sent, and gives what the inner generator returns.
  graph.watch(value, (inner) => {
    if (inner.kind === 'iterator') heap.addTo(inner, INTERNAL.sent, generator.sent);
    else if (!isCollection(inner)) context.escape(generator.sent, node);
  });
  return yielded;
}
