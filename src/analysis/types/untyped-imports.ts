import * as ts from 'typescript/ast';
import type { Place } from '../../model/sites.ts';
import { isDeclaration, isTypeScript } from '../../project/files/file-kinds.ts';
import { assignedField } from '../ast/class-syntax.ts';
import { placeOf } from '../ast/nodes.ts';
import { childrenOf } from '../ast/walk.ts';
import type { Compiler } from '../compiler/compiler.ts';
import { isTypeChecked } from '../compiler/diagnostics.ts';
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

/** A constructor function in this file or one that it imports, whose members only the project's older compiler checks. */
export function constructorFunctionNear(sources: Sources, compiler: Compiler, path: string): Place | undefined {
  const isChecked = compiler
    .unitsOf(path)
    .some((unit) => unit.level.hasConstructorFunctions && isTypeChecked(compiler, unit, path));
  const scripts = isChecked ? [path, ...sources.repository.importsOf(path)].filter((file) => !isTypeScript(file)) : [];
  const found = scripts.flatMap((file) => sources.scopesOf(file)?.functions ?? []).find(isConstructorFunction);
  return found && placeOf(found);
}

function isConstructorFunction(node: ts.FunctionLikeDeclaration): boolean {
  const isNamed =
    ts.isFunctionDeclaration(node) || (ts.isFunctionExpression(node) && ts.isVariableDeclaration(node.parent));
  return isNamed && node.body !== undefined && childrenOf(node.body).some(assignedField);
}

function namesImportedBy({ importClause }: ts.ImportDeclaration): readonly ts.Node[] {
  const bindings = importClause?.namedBindings;
  return bindings && ts.isNamedImports(bindings) ? bindings.elements.map(({ name }) => name) : [];
}
