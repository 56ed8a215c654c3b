import type * as ts from 'typescript/ast';
import { newSlot } from '../base/vocabulary.ts';
import type { Context } from './context.ts';

/** What it decorates counts as unseen, so it is called with that, and its result takes the place of that. */
export function applyDecorator(context: Context, node: ts.Decorator): void {
  const { unseen } = context;
  const result = newSlot('value', node);
  context.flow.calls.call(context.value(node.expression), { node, args: [unseen, unseen, unseen], result });
  context.escape(result, node);
}
