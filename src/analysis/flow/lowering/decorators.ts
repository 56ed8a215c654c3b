import * as ts from 'typescript/ast';
import { unwrap } from '../../ast/nodes.ts';
import { newSlot } from '../base/vocabulary.ts';
import type { Context } from './context.ts';
import { propertyOf } from './patterns.ts';

/** The class has escaped, so the decorator is given unseen values. Its result takes the place of what it decorates. */
export function applyDecorator(context: Context, node: ts.Decorator): void {
  const { unseen, flow } = context;
  const callee = unwrap(node.expression);
  const shape = { node, args: [unseen, unseen, unseen], result: newSlot('value', node) };
  if (ts.isAccessExpression(callee)) {
    const { base, key } = propertyOf(context, callee);
    flow.calls.callMethod(base, key, shape);
  } else flow.calls.call(context.value(callee), shape);
  context.escape(shape.result, node);
}
