import * as ts from 'typescript/ast';
import { lazy } from '../../../model/maps.ts';
import { hasModifier, literalName, unwrap } from '../../ast/nodes.ts';
import type { Binding } from '../../scopes/bindings.ts';
import type { Sources } from '../../sources.ts';
import type { Key } from './vocabulary.ts';

const MAX_HOPS = 8;

/** Finds the property that `object[KEY]` means when KEY is a constant string or symbol, also an imported one. */
export class ConstantKeys {
  readonly #sources: Sources;
  readonly #known = new Map<Binding, Key>();
  /** The names of the batch's getters and setters, with undefined for one that is computed at run time. */
  readonly accessorNames = lazy((): ReadonlySet<Key> => {
    const names = this.#sources.parsed().flatMap(({ accessors }) => accessors.map(({ name }) => name));
    return new Set(
      names.map((name) => (ts.isComputedPropertyName(name) ? this.of(name.expression) : literalName(name))),
    );
  });

  constructor(sources: Sources) {
    this.#sources = sources;
  }

  of(expression: ts.Node, hops = 0): Key {
    const node = unwrap(expression);
    if (ts.isNumericOrStringLikeLiteral(node)) return node.text;
    if (hops > MAX_HOPS) return undefined;
    if (ts.isIdentifier(node)) return this.#ofBinding(this.#sources.bindingOf(node), hops);
    if (ts.isCallExpression(node)) return this.#ofRegisteredSymbol(node, hops);
    if (!ts.isPropertyAccessExpression(node) || !ts.isIdentifier(node.expression)) return undefined;
    if (this.#isSymbol(node.expression)) return `@@${node.name.text}`;
    const declaration = this.#sources.bindingOf(node.expression)?.declarations[0].parent;
    const isNamespace = declaration && ts.isNamespaceImport(declaration);
    return isNamespace ? this.#ofExport(declaration.parent.parent, node.name.text, hops) : undefined;
  }

  #ofBinding(binding: Binding | undefined, hops: number): Key {
    if (!binding) return undefined;
    if (!this.#known.has(binding)) this.#known.set(binding, this.#ofDeclaration(binding, hops + 1));
    return this.#known.get(binding);
  }

  #ofDeclaration({ kind, declarations: [name], scope }: Binding, hops: number): Key {
    const { parent } = name;
    if (ts.isImportSpecifier(parent)) {
      return this.#ofExport(parent.parent.parent.parent, (parent.propertyName ?? name).text, hops);
    }
    if (kind !== 'const' || !ts.isVariableDeclaration(parent) || !parent.initializer) return undefined;
    const value = unwrap(parent.initializer);
    const isUnique = ts.isCallExpression(value) && this.#isSymbol(value.expression) && ts.isSourceFile(scope.unit);
    return isUnique ? `@@${name.getSourceFile().fileName}:${name.pos}` : this.of(value, hops);
  }

  #ofRegisteredSymbol({ expression, arguments: [description] }: ts.CallExpression, hops: number): Key {
    const isFor = ts.isPropertyAccessExpression(expression) && expression.name.text === 'for';
    const text =
      isFor && description && this.#isSymbol(expression.expression) ? this.of(description, hops + 1) : undefined;
    return text === undefined ? undefined : `@@for:${text}`;
  }

  #ofExport(importing: ts.Node, name: string, hops: number): Key {
    const specifier = ts.isImportDeclaration(importing) ? importing.moduleSpecifier : undefined;
    if (!specifier || !ts.isStringLiteral(specifier)) return undefined;
    const found = this.#sources.repository.resolver.resolve(importing.getSourceFile().fileName, specifier.text);
    const [path, ...others] = found.kind === 'local' && !found.isAlsoExternal ? found.files : [];
    const binding = path && others.length === 0 ? this.#sources.scopesOf(path)?.top.bindings?.get(name) : undefined;
    const statement = binding?.declarations[0].parent.parent.parent;
    const isExported =
      statement && ts.isVariableStatement(statement) && hasModifier(statement, ts.ModifierFlags.Export);
    return isExported ? this.#ofBinding(binding, hops) : undefined;
  }

  #isSymbol(node: ts.Node): boolean {
    return ts.isIdentifier(node) && node.text === 'Symbol' && !this.#sources.bindingOf(node);
  }
}
