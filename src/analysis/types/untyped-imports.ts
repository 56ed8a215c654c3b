import * as ts from 'typescript/ast';
import type { Place } from '../../model/sites.ts';
import { isDeclaration, isTypeScript } from '../../project/files/file-kinds.ts';
import { placeOf } from '../ast/nodes.ts';
import type { Sources } from '../sources.ts';
import type { Declarations } from './declarations.ts';

/**
 * An import of a TypeScript file that has no types here, so that a check of the file proves less than it seems to: a
 * dependency that is not installed, or a name that only the build of some JavaScript sources declares.
 */
export function untypedImportIn(sources: Sources, declarations: Declarations, path: string): Place | undefined {
  const { repository } = sources;
  const uninstalled = repository.untypedImportIn(path);
  if (uninstalled) return uninstalled;
  const leadsToJavaScript = ({ moduleSpecifier }: ts.ImportDeclaration): boolean => {
    const found = ts.isStringLiteral(moduleSpecifier) && repository.resolver.resolve(path, moduleSpecifier.text);
    const target = found && found.kind === 'local' ? found.files[0] : undefined;
    return target !== undefined && (!isTypeScript(target) || isDeclaration(target));
  };
  const statements: readonly ts.Node[] = isTypeScript(path) ? (sources.scopesOf(path)?.file.statements ?? []) : [];
  const names = statements.filter(ts.isImportDeclaration).filter(leadsToJavaScript).flatMap(namesImportedBy);
  const found = declarations.areFound(names);
  const missing = names.find((_, index) => !found[index]);
  return missing && placeOf(missing);
}

function namesImportedBy({ importClause }: ts.ImportDeclaration): readonly ts.Node[] {
  const bindings = importClause?.namedBindings;
  return bindings && ts.isNamedImports(bindings) ? bindings.elements.map(({ name }) => name) : [];
}
