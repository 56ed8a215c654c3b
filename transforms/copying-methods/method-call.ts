import * as ts from 'typescript/ast';
import type { Edit, Range } from '../../src/model/sites.ts';
import type { Renaming } from '../shared/renaming.ts';

export interface MethodCall {
  readonly call: ts.CallExpression;
  readonly receiver: ts.Node;
  readonly name: ts.MemberName;
}

export interface MethodFacts {
  readonly edits: readonly Edit[];
  /** Code in which a comment would lose its place. */
  readonly rewritten?: Range;
  /** For a statement that becomes the declaration of a constant: where that starts, and the uses that go over to it. */
  readonly constant?: { readonly at: number; readonly renaming: Renaming; readonly qualifier: string };
}

export const COPYING_NAMES: Readonly<Record<string, string>> = {
  sort: 'toSorted',
  reverse: 'toReversed',
  splice: 'toSpliced',
};

export function methodCallAt(node: ts.Node, names: RegExp): MethodCall | undefined {
  if (
    !ts.isCallExpression(node) ||
    !ts.isPropertyAccessExpression(node.expression) ||
    !names.test(node.expression.name.text)
  )
    return undefined;
  return { call: node, receiver: node.expression.expression, name: node.expression.name };
}
