import * as ts from 'typescript/ast';
import { encloses, unwrap } from '../ast/nodes.ts';
import { writesOf } from '../scopes/bindings.ts';
import type { Sources } from '../sources.ts';

/** The variable of a `catch`, or one that this `catch` has assigned it to, and nothing else. */
export function isJustCaught(sources: Sources, expression: ts.Node): boolean {
  const binding = sources.bindingOf(unwrap(expression));
  const clause = ts.findAncestor(expression, ts.isCatchClause);
  const caught = clause?.variableDeclaration && sources.bindingOf(clause.variableDeclaration.name);
  if (!binding || !clause || !caught) return false;
  const values = writesOf(binding).flatMap(({ write }) => (write && encloses(clause, write) ? write : []));
  const copiesIt = (write: ts.Node): boolean =>
    ts.isBinaryExpression(write) &&
    write.parent.parent === clause.block &&
    write.end <= expression.pos &&
    sources.bindingOf(unwrap(write.right)) === caught;
  return binding === caught ? values.length === 0 : values.length > 0 && values.every(copiesIt);
}
