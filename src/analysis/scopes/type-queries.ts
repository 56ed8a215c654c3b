import * as ts from 'typescript/ast';
import type { Binding, FileScopes } from './bindings.ts';

/** A `typeof x` that takes the type whole, unlike `keyof typeof x` and `(typeof x)[number]`. */
export function wholeTypeQueryOf({ references }: Binding): ts.Node | undefined {
  return references.find(
    ({ node: { parent } }) =>
      ts.isTypeQueryNode(parent) &&
      !ts.isTypeOperatorNode(parent.parent) &&
      !ts.isParenthesizedTypeNode(parent.parent) &&
      !ts.isIndexedAccessTypeNode(parent.parent),
  )?.node;
}

/** Such queries of imports, by the name that is imported. */
export function importedTypeQueries(files: readonly FileScopes[]): Map<string, ts.Node> {
  const queries = new Map<string, ts.Node>();
  for (const binding of files.flatMap(({ bindings }) => bindings.filter(({ kind }) => kind === 'import'))) {
    const [{ parent }] = binding.declarations;
    const query = wholeTypeQueryOf(binding);
    if (query) queries.set((ts.isImportSpecifier(parent) && parent.propertyName?.text) || binding.name, query);
  }
  return queries;
}
