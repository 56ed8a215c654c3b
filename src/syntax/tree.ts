import type { Node } from '@babel/types';
import { countAtMost } from '../model/lines.ts';
import type { Range } from '../model/sites.ts';
import { rangeOf } from './parse.ts';

export function covers(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function holds(node: Node, inner: Range): boolean {
  return covers(rangeOf(node), inner);
}

/** The nodes that cover a range, innermost first. */
export function ancestryOf(root: Node, range: Range): Node[] {
  const ancestry: Node[] = [];
  for (let node: Node | undefined = root; node; node = childCovering(node, range)) ancestry.push(node);
  return ancestry.toReversed();
}

export function childrenOf(parent: Node): readonly Node[] {
  return Object.values(parent).flat().filter(isNode);
}

function childCovering(parent: Node, range: Range): Node | undefined {
  let found: Node | undefined;
  for (const key in parent) {
    const value: unknown = Reflect.get(parent, key);
    const candidate = Array.isArray(value) ? nearest(value, range) : value;
    // The last wins: in `{ a = 1 }`, the value and not the key that shares its start.
    if (isNode(candidate) && holds(candidate, range)) found = candidate;
  }
  return found;
}

function nearest(items: readonly unknown[], range: Range): unknown {
  if (items.length < 16 || items.includes(null)) return items.find((item) => isNode(item) && holds(item, range));
  return items[countAtMost(items, range.start, (item) => (isNode(item) ? rangeOf(item).start : 0)) - 1];
}

function isNode(value: unknown): value is Node {
  return typeof value === 'object' && value !== null && 'type' in value && 'start' in value;
}

/** The expression inside parentheses and type assertions. */
export function unwrapped(node: Node): Node {
  switch (node.type) {
    case 'ParenthesizedExpression':
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSTypeAssertion':
    case 'TSNonNullExpression':
      return unwrapped(node.expression);
    default:
      return node;
  }
}

/** Whether an expression needs parentheses to be an operand of the given binary operator. */
export function needsParentheses(node: Node, operator: string): boolean {
  switch (node.type) {
    case 'LogicalExpression':
      return node.operator !== operator;
    case 'BinaryExpression':
      return !['||', '&&', '??'].includes(operator) && !(/^[+-]$/.test(operator) && /^[*/%]$/.test(node.operator));
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
      return true;
    default:
      return isLooserThanAnOperand(node);
  }
}

export function isLooserThanAnOperand({ type }: Node): boolean {
  return /^(?:Conditional|Assignment|Sequence|Yield|ArrowFunction)Expression$/.test(type);
}

export function isSuperCall(statement: Node): boolean {
  return (
    statement.type === 'ExpressionStatement' &&
    statement.expression.type === 'CallExpression' &&
    statement.expression.callee.type === 'Super'
  );
}
