import * as ts from 'typescript/ast';
import { encloses, rangeOf } from '../../src/analysis/ast/nodes.ts';
import type { Binding } from '../../src/analysis/scopes/bindings.ts';
import type { Edit, Range } from '../../src/model/sites.ts';
import { replacement } from '../../src/syntax/layout.ts';
import { candidateNames } from '../../src/syntax/names.ts';
import type { Source } from '../../src/syntax/source.ts';

/** The uses of a parameter that go over to a new constant. */
export interface Renaming {
  readonly name: string;
  readonly uses: readonly (Range & { readonly isShorthand: boolean })[];
  /** The outermost function around it: a new name must be unknown in all of that. */
  readonly scope: Range;
}

/** Undefined if a use after the statement can also run before it, as in a hoisted function. */
export function renamingAfter({ name, references, scope }: Binding, statement: ts.Node): Renaming | undefined {
  const later = references.filter(({ node }) => node.pos >= statement.end).map(({ node }) => node);
  const isHoisted = (use: ts.Node): boolean =>
    ts.findAncestor(use, (node) => node === scope.node || ts.isFunctionDeclaration(node)) !== scope.node;
  if (later.some(isHoisted) || !later.every((use) => encloses(statement.parent, use))) return undefined;
  const outermost = ts.findAncestor(
    scope.node,
    (node) => ts.isFunctionLikeDeclaration(node) && !ts.findAncestor(node.parent, ts.isFunctionLikeDeclaration),
  );
  return {
    name,
    scope: rangeOf(outermost ?? scope.node),
    uses: later.map((use) => ({ isShorthand: ts.isShorthandPropertyAssignment(use.parent), ...rangeOf(use) })),
  };
}

export function rename(
  source: Source,
  { name, uses, scope }: Renaming,
  qualifiers: readonly string[],
): { readonly name: string; readonly edits: readonly Edit[] } {
  const fresh = source.names.firstFree(name, candidateNames(name, qualifiers, []), scope);
  return { name: fresh, edits: uses.map((use) => replacement(use, use.isShorthand ? `${name}: ${fresh}` : fresh)) };
}
