import * as ts from 'typescript/ast';
import { append, getOrCreate, lazy } from '../../model/maps.ts';
import { isStatic } from '../ast/class-syntax.ts';
import { declaredNameOf, hasModifier, literalName, unwrap } from '../ast/nodes.ts';
import type { Sources } from '../sources.ts';
import type { Binding, FileScopes } from './bindings.ts';

/**
 * Follows names between ES modules by syntax alone, as a compiler or a checker does. A declaration is a variable,
 * function, class or static member, an `export default`, or a whole file for a namespace.
 */
export class Links {
  readonly #sources: Sources;
  readonly #exports = new Map<string, readonly ts.Node[]>();
  readonly #importedUses = lazy(() => this.#findImportedUses());

  constructor(sources: Sources) {
    this.#sources = sources;
  }

  /** What a name, `namespace.name` or `Class.member` stands for. */
  declarationsOf(expression: ts.Node): readonly ts.Node[] {
    const node = unwrap(expression);
    if (ts.isIdentifier(node)) return this.#ofBinding(this.#sources.bindingOf(node));
    if (!ts.isPropertyAccessExpression(node)) return [];
    return this.declarationsOf(node.expression).flatMap((owner) => this.#memberOf(owner, node.name.text));
  }

  /** The expressions and type queries that name a variable, function, class or `export default`, in any file. */
  usesOf(declaration: ts.Node): ts.Node[] {
    const name = declaredNameOf(declaration);
    const binding = name && this.#sources.bindingOf(name);
    const own = binding?.references.map(({ node }) => node) ?? [];
    const isTopLevel = !binding || ts.isSourceFile(binding.scope.node);
    const mayBeExported =
      isTopLevel && (own.some(({ parent }) => ts.isExportSpecifier(parent)) || isExported(declaration));
    return mayBeExported ? [...own, ...(this.#importedUses().get(declaration) ?? [])] : own;
  }

  #ofBinding(binding: Binding | undefined): readonly ts.Node[] {
    if (!binding) return [];
    if (binding.kind !== 'import') return binding.declarations.map(({ parent }) => parent);
    const [name] = binding.declarations;
    const { parent } = name;
    const files = this.#filesBehind(importOf(binding));
    if (ts.isNamespaceImport(parent)) return files.map(({ file }) => file);
    const imported = ts.isImportSpecifier(parent) ? (parent.propertyName ?? name).text : 'default';
    return files.flatMap((scopes) => this.#exportOf(scopes, imported));
  }

  #memberOf(owner: ts.Node, name: string): readonly ts.Node[] {
    if (ts.isClassLikeDeclaration(owner))
      return owner.members.filter((member) => {
        const key = declaredNameOf(member);
        return isStatic(member) && key !== undefined && literalName(key) === name;
      });
    const scopes = ts.isSourceFile(owner) ? this.#sources.scopesAt(owner) : undefined;
    return scopes ? this.#exportOf(scopes, name) : [];
  }

  #exportOf(scopes: FileScopes, name: string): readonly ts.Node[] {
    const key = `${name} ${scopes.file.fileName}`;
    return getOrCreate(this.#exports, key, () => {
      // Modules can export each other's names in a circle.
      this.#exports.set(key, []);
      const own = scopes.top.bindings?.get(name)?.declarations.map(({ parent }) => parent) ?? [];
      if (own.some(isExported)) return own;
      return scopes.file.statements.flatMap((statement) => this.#exportedBy(statement, name));
    });
  }

  #exportedBy(statement: ts.Node, name: string): readonly ts.Node[] {
    if (!ts.isExportDeclaration(statement)) {
      const isDefault = name === 'default' && (ts.isExportAssignment(statement) || isDefaultExport(statement));
      return isDefault ? [statement] : [];
    }
    const { exportClause, moduleSpecifier } = statement;
    const from = (inner: string): readonly ts.Node[] =>
      this.#filesBehind(statement).flatMap((file) => this.#exportOf(file, inner));
    if (!exportClause) return name === 'default' ? [] : from(name);
    if (!ts.isNamedExports(exportClause))
      return exportClause.name.text === name ? this.#filesBehind(statement).map(({ file }) => file) : [];
    const element = exportClause.elements.find((found) => found.name.text === name);
    const local = element && (element.propertyName ?? element.name);
    if (!local) return [];
    return moduleSpecifier ? from(local.text) : this.declarationsOf(local);
  }

  #filesBehind(statement: ts.ImportDeclaration | ts.ExportDeclaration | undefined): readonly FileScopes[] {
    const specifier = statement?.moduleSpecifier;
    if (!specifier || !ts.isStringLiteral(specifier)) return [];
    const found = this.#sources.repository.resolver.resolve(specifier.getSourceFile().fileName, specifier.text);
    return found.kind === 'local' ? found.files.flatMap((path) => this.#sources.scopesOf(path) ?? []) : [];
  }

  #findImportedUses(): ReadonlyMap<ts.Node, readonly ts.Node[]> {
    const uses = new Map<ts.Node, ts.Node[]>();
    const note = (use: ts.Node, declarations: readonly ts.Node[]): void => {
      const { parent } = use;
      const member = ts.isPropertyAccessExpression(parent) ? parent.name : ts.isQualifiedName(parent) && parent.right;
      for (const declaration of declarations) {
        if (!ts.isSourceFile(declaration)) append(uses, declaration, use);
        else if (member) note(parent, this.#memberOf(declaration, member.text));
      }
    };
    for (const { top } of this.#sources.parsed()) {
      for (const binding of top.bindings?.values() ?? []) {
        const declarations = binding.kind === 'import' && binding.references.length > 0 ? this.#ofBinding(binding) : [];
        for (const { node } of declarations.length > 0 ? binding.references : []) note(node, declarations);
      }
    }
    return uses;
  }
}

export function importOf({ declarations: [name] }: Binding): ts.ImportDeclaration | undefined {
  return ts.findAncestor(name, ts.isImportDeclaration);
}

export function isExported(declaration: ts.Node): boolean {
  const variable = ts.isBindingElement(declaration)
    ? ts.findAncestor(declaration, ts.isVariableDeclaration)
    : declaration;
  const statement = variable && ts.isVariableDeclaration(variable) ? variable.parent.parent : declaration;
  return (
    ts.isExportAssignment(statement) ||
    (ts.canHaveModifiers(statement) && hasModifier(statement, ts.ModifierFlags.Export))
  );
}

function isDefaultExport(statement: ts.Node): boolean {
  return ts.canHaveModifiers(statement) && hasModifier(statement, ts.ModifierFlags.Default);
}
