import type * as ts from 'typescript/ast';

export type BindingKind = 'parameter' | 'var' | 'let' | 'const' | 'function' | 'class' | 'import' | 'other';

export interface Reference {
  readonly node: ts.Identifier;
  /** The assignment, update or loop that writes it. */
  readonly write: ts.Node | undefined;
  /** The function, field initializer, static block or file that it runs in. */
  readonly unit: ts.Node;
}

export interface Binding {
  readonly name: string;
  readonly kind: BindingKind;
  readonly scope: Scope;
  /** The name in each declaration; `var` and functions can have several. */
  readonly declarations: [ts.Identifier, ...ts.Identifier[]];
  references: Reference[];
}

export interface Scope {
  readonly node: ts.Node;
  readonly unit: ts.Node;
  readonly parent: Scope | undefined;
  readonly holdsVars: boolean;
  /** Most blocks declare nothing. */
  bindings: Map<string, Binding> | undefined;
  /** A direct eval or a with statement in this scope or one inside it. */
  dynamic?: ts.Node;
}

/** What one walk over a file finds. */
export interface FileScopes {
  readonly file: ts.SourceFile;
  readonly top: Scope;
  readonly scopes: ReadonlyMap<ts.Node, Scope>;
  /** For the names in both declarations and references. */
  readonly bindingOf: ReadonlyMap<ts.Node, Binding>;
  readonly bindings: readonly Binding[];
  /** References to names that the file does not declare. */
  readonly free: ReadonlyMap<string, readonly Reference[]>;
  readonly classes: readonly ts.ClassLikeDeclaration[];
  /** Those with a body. */
  readonly functions: readonly ts.FunctionLikeDeclaration[];
  readonly accessors: readonly ts.AccessorDeclaration[];
  /** Where code can meet a tool: calls, tagged templates, decorators, JSX attributes, `import.meta` and strings. */
  readonly landmarks: readonly ts.Node[];
}

export function lookUp(innermost: Scope | undefined, name: string): Binding | undefined {
  for (let scope = innermost; scope; scope = scope.parent) {
    const binding = scope.bindings?.get(name);
    if (binding) return binding;
  }
  return undefined;
}

/** What a name would mean if it were written at `node`. */
export function lookUpAt({ scopes, file }: FileScopes, node: ts.Node, name: string): Binding | undefined {
  let current = node;
  while (current !== file && !scopes.has(current)) current = current.parent;
  return lookUp(scopes.get(current), name);
}

export function writesOf({ references }: Binding): readonly Reference[] {
  return references.filter(({ write }) => write);
}

export function isSingleAssignment(binding: Binding): boolean {
  return binding.declarations.length === 1 && !binding.scope.dynamic && !binding.references.some(({ write }) => write);
}

/** A reference from a function other than the one that owns the binding. */
export function captureOf({ references, scope }: Binding): Reference | undefined {
  return references.find(({ unit }) => unit !== scope.unit);
}
