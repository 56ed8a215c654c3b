import * as ts from 'typescript/ast';
import { alternativesOf, unwrap } from '../ast/nodes.ts';
import { infersFromTarget } from './signatures.ts';
import type { Types } from './types.ts';

/** Whether a value that is no longer assigned to a typed place would lose its type without an error. */
export function leansOnTarget(types: Types, value: ts.Node): boolean {
  const sources = alternativesOf(value).map((leaf) => (ts.isAwaitExpression(leaf) ? unwrap(leaf.expression) : leaf));
  return (
    types.showsAny(types.at(value)) ||
    sources.some((source) => types.showsAny(types.at(source))) ||
    sources.filter(ts.isCallOrNewExpression).some((call) => infersFromTarget(types, call))
  );
}
