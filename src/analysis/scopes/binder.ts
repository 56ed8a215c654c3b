import * as ts from 'typescript/ast';
import { SyntaxKind } from 'typescript/ast';
import { append, grown } from '../../model/maps.ts';
import { MAX_CHAIN, MAX_NESTING, TOO_DEEP, TOO_LONG } from '../../project/files/nesting.ts';
import { isAmbient, unwrap } from '../ast/nodes.ts';
import { type Binding, type BindingKind, type FileScopes, type Reference, type Scope, lookUp } from './bindings.ts';
import { isStrict } from './strictness.ts';
import { writeTo } from './writes.ts';

interface ScopeKind {
  readonly holdsVars: boolean;
  readonly unit?: ts.Node;
}

/** Common nodes in which every identifier is a reference. They skip the tests for all the other kinds. */
const PLAIN_KINDS: ReadonlySet<ts.SyntaxKind> = new Set([
  SyntaxKind.ThisKeyword,
  SyntaxKind.StringLiteral,
  SyntaxKind.NumericLiteral,
  SyntaxKind.ExportKeyword,
  SyntaxKind.ExpressionStatement,
  SyntaxKind.ReturnStatement,
  SyntaxKind.IfStatement,
  SyntaxKind.VariableStatement,
  SyntaxKind.VariableDeclarationList,
  SyntaxKind.ObjectLiteralExpression,
  SyntaxKind.ArrayLiteralExpression,
  SyntaxKind.ConditionalExpression,
  SyntaxKind.PrefixUnaryExpression,
  SyntaxKind.NewExpression,
]);

const LANDMARK_KINDS: ReadonlySet<ts.SyntaxKind> = new Set([
  SyntaxKind.CallExpression,
  SyntaxKind.TaggedTemplateExpression,
  SyntaxKind.Decorator,
  SyntaxKind.JsxAttribute,
  SyntaxKind.MetaProperty,
  SyntaxKind.StringLiteral,
  SyntaxKind.NoSubstitutionTemplateLiteral,
  SyntaxKind.TemplateExpression,
]);

export class TooDeeplyNested extends Error {
  constructor(
    readonly node: ts.Node,
    message = TOO_DEEP,
  ) {
    super(message);
  }
}

/** Resolves every name in a file. It is done here because asking the checker costs a round trip for each name. */
export function bindFile(file: ts.SourceFile): FileScopes {
  return new Binder(file).run();
}

class Binder {
  readonly #file: ts.SourceFile;
  readonly #scopes = new Map<ts.Node, Scope>();
  readonly #bindingOf = new Map<ts.Node, Binding>();
  readonly #bindings: Binding[] = [];
  readonly #classes: ts.ClassLikeDeclaration[] = [];
  readonly #functions: ts.FunctionLikeDeclaration[] = [];
  readonly #accessors: ts.AccessorDeclaration[] = [];
  readonly #landmarks: ts.Node[] = [];
  readonly #pending: { readonly reference: Reference; readonly scope: Scope }[] = [];
  readonly #blockFunctions: { readonly name: ts.Identifier; readonly scope: Scope }[] = [];
  #scope: Scope;
  #depth = 0;
  #typeofAt = -1;
  #typeofSearchedFrom = 0;

  constructor(file: ts.SourceFile) {
    this.#file = file;
    this.#scope = { node: file, unit: file, parent: undefined, holdsVars: true, bindings: undefined };
    this.#scopes.set(file, this.#scope);
  }

  run(): FileScopes {
    this.#file.forEachChild(this.#visit);
    for (const { name, scope } of this.#blockFunctions) this.#hoistOutOfBlock(name, scope);
    const free = new Map<string, Reference[]>();
    for (const { reference, scope } of this.#pending) {
      const name = reference.node.text;
      const binding = lookUp(scope, name);
      if (binding) {
        binding.references = grown(binding.references, reference);
        this.#bindingOf.set(reference.node, binding);
      } else append(free, name, reference);
    }
    const found = {
      bindings: this.#bindings,
      classes: this.#classes,
      functions: this.#functions,
      accessors: this.#accessors,
      landmarks: this.#landmarks,
    };
    return { file: this.#file, top: this.#scope, scopes: this.#scopes, bindingOf: this.#bindingOf, free, ...found };
  }

  readonly #visit = (node: ts.Node | undefined): undefined => {
    if (!node) return;
    if (ts.isIdentifier(node)) {
      this.#pending.push({ reference: { node, write: writeTo(node), unit: this.#scope.unit }, scope: this.#scope });
      return;
    }
    if (++this.#depth > MAX_NESTING) throw new TooDeeplyNested(node);
    if (LANDMARK_KINDS.has(node.kind)) this.#landmarks.push(node);
    if (PLAIN_KINDS.has(node.kind)) node.forEachChild(this.#visit);
    else this.#visitCompound(node);
    this.#depth--;
  };

  #visitCompound(node: ts.Node): void {
    if (ts.isPropertyAccessExpression(node)) return this.#visit(node.expression);
    if (ts.isCallExpression(node)) return this.#visitCall(node);
    if (ts.isBinaryExpression(node)) return this.#visitChain(node);
    if (isOnlyTypes(node) && !this.#mentionsTypeof(node)) return;
    if (ts.isSignatureDeclaration(node)) return this.#visitFunction(node);
    if (ts.isVariableDeclaration(node)) return this.#visitVariable(node);
    if (ts.isClassLikeDeclaration(node)) return this.#visitClass(node);
    if (ts.isImportDeclaration(node)) return this.#visitImport(node);
    switch (node.kind) {
      case SyntaxKind.Block:
      case SyntaxKind.CaseBlock:
      case SyntaxKind.CatchClause:
      case SyntaxKind.ForStatement:
      case SyntaxKind.ForInStatement:
      case SyntaxKind.ForOfStatement:
        return this.#visitScope(node, { holdsVars: false });
      case SyntaxKind.ModuleBlock:
        return this.#visitScope(node, { holdsVars: true });
      case SyntaxKind.ClassStaticBlockDeclaration:
        return this.#visitScope(node, { holdsVars: true, unit: node });
      case SyntaxKind.WithStatement:
        this.#markDynamic(node);
        return node.forEachChild(this.#visit);
      case SyntaxKind.BreakStatement:
      case SyntaxKind.ContinueStatement:
      case SyntaxKind.MetaProperty:
      case SyntaxKind.JsxNamespacedName:
      case SyntaxKind.NamespaceExportDeclaration:
      case SyntaxKind.TypePredicate:
      case SyntaxKind.ImportType:
        return;
      default:
        return this.#visitNamed(node);
    }
  }

  /** Nodes in which some identifier is a label or a key, and no reference. */
  #visitNamed(node: ts.Node): void {
    if (ts.isPropertyAssignment(node) || ts.isEnumMember(node) || ts.isJsxAttribute(node)) {
      this.#visitKey(node.name);
      this.#visit(node.initializer);
    } else if (ts.isPropertyDeclaration(node)) {
      node.modifiers?.forEach(this.#visit);
      this.#visitKey(node.name);
      this.#inScope(node, { holdsVars: true, unit: node }, () => [node.type, node.initializer].forEach(this.#visit));
    } else if (ts.isEnumDeclaration(node)) {
      this.#declare(node.name, 'other');
      this.#inScope(node, { holdsVars: false }, () => {
        for (const { name } of node.members) if (ts.isIdentifier(name)) this.#declare(name, 'other');
        node.members.forEach(this.#visit);
      });
    } else if (ts.isModuleDeclaration(node)) {
      if (ts.isIdentifier(node.name)) this.#declare(node.name, 'other');
      if (!isAmbient(node)) this.#visit(node.body);
    } else if (ts.isImportEqualsDeclaration(node)) {
      this.#declare(node.name, 'import');
      this.#visit(node.moduleReference);
    } else if (ts.isExportDeclaration(node)) {
      const local = node.moduleSpecifier ? undefined : node.exportClause;
      for (const { propertyName, name } of local && ts.isNamedExports(local) ? local.elements : []) {
        this.#visit(propertyName ?? name);
      }
    } else if (ts.isJsxOpeningLikeElement(node) || ts.isJsxClosingElement(node)) {
      node.forEachChild((child) => (isIntrinsicTag(child) && child === node.tagName ? undefined : this.#visit(child)));
    } else if (ts.isQualifiedName(node)) this.#visit(node.left);
    else if (ts.isLabeledStatement(node)) this.#visit(node.statement);
    else if (isOnlyTypes(node) && !ts.isTypeQueryNode(node)) this.#visitTypes(node);
    else node.forEachChild(this.#visit);
  }

  /** In a type, only `typeof x` refers to a value. */
  #visitTypes(node: ts.Node): void {
    node.forEachChild((child) => (ts.isEntityName(child) ? undefined : this.#visit(child)));
  }

  #mentionsTypeof({ pos, end }: ts.Node): boolean {
    if (this.#typeofAt < pos || this.#typeofSearchedFrom > pos) {
      const found = this.#file.text.indexOf('typeof', pos);
      this.#typeofAt = found === -1 ? Infinity : found;
      this.#typeofSearchedFrom = pos;
    }
    return this.#typeofAt < end;
  }

  #visitCall(node: ts.CallExpression): void {
    const callee = unwrap(node.expression);
    if (ts.isIdentifier(callee) && callee.text === 'eval') this.#markDynamic(node);
    node.forEachChild(this.#visit);
  }

  #visitChain(node: ts.BinaryExpression): void {
    const operands: ts.Node[] = [];
    let left: ts.Node = node;
    for (; ts.isBinaryExpression(left); left = left.left) operands.push(left.right);
    if (operands.length > MAX_CHAIN) throw new TooDeeplyNested(node, TOO_LONG);
    this.#visit(left);
    operands.toReversed().forEach(this.#visit);
  }

  #visitFunction(node: ts.SignatureDeclaration): void {
    const body = ts.isFunctionLikeDeclaration(node) ? node.body : undefined;
    if (body && ts.isFunctionLikeDeclaration(node)) this.#functions.push(node);
    if (ts.isFunctionDeclaration(node) && node.name) {
      this.#declare(node.name, 'function');
      const isInBlock = !this.#scope.holdsVars;
      if (isInBlock && !isStrict(node.parent)) this.#blockFunctions.push({ name: node.name, scope: this.#scope });
    } else if (ts.isMethodDeclaration(node) || ts.isAccessorDeclaration(node)) {
      node.modifiers?.forEach(this.#visit);
      this.#visitKey(node.name);
      if (ts.isAccessorDeclaration(node)) this.#accessors.push(node);
    }
    const visitInside = (): void => {
      for (const parameter of node.parameters) {
        parameter.modifiers?.forEach(this.#visit);
        this.#declarePattern(parameter.name, 'parameter');
        this.#visit(parameter.type);
        this.#visit(parameter.initializer);
      }
      this.#visit(node.type);
      if (body && ts.isBlock(body)) this.#visitScope(body, { holdsVars: true });
      else this.#visit(body);
    };
    const ownName = ts.isFunctionExpression(node) ? node.name : undefined;
    this.#withOwnName(ownName, () => this.#inScope(node, { holdsVars: true, unit: node }, visitInside));
  }

  #visitClass(node: ts.ClassLikeDeclaration): void {
    this.#classes.push(node);
    if (ts.isClassDeclaration(node) && node.name) this.#declare(node.name, 'class');
    this.#withOwnName(ts.isClassExpression(node) ? node.name : undefined, () => {
      node.modifiers?.forEach(this.#visit);
      for (const { token, types } of node.heritageClauses ?? []) {
        if (token === SyntaxKind.ExtendsKeyword) types.forEach(this.#visit);
      }
      node.members.forEach(this.#visit);
    });
  }

  #withOwnName(name: ts.Identifier | undefined, visit: () => void): void {
    if (!name) return visit();
    this.#inScope(name, { holdsVars: false }, () => {
      this.#declare(name, 'other');
      visit();
    });
  }

  #visitVariable(node: ts.VariableDeclaration): void {
    const { flags } = node.parent;
    let kind: BindingKind = flags & ts.NodeFlags.Let ? 'let' : 'var';
    if (flags & ts.NodeFlags.Constant) kind = 'const';
    this.#declarePattern(node.name, ts.isCatchClause(node.parent) ? 'other' : kind);
    this.#visit(node.type);
    this.#visit(node.initializer);
  }

  #visitImport({ importClause }: ts.ImportDeclaration): void {
    const bindings = importClause?.namedBindings;
    const named = bindings && (ts.isNamedImports(bindings) ? [...bindings.elements] : [bindings]);
    for (const name of [importClause?.name, ...(named ?? []).map((element) => element.name)]) {
      if (name) this.#declare(name, 'import');
    }
  }

  #visitKey(key: ts.Node | undefined): void {
    if (key && ts.isComputedPropertyName(key)) this.#visit(key.expression);
  }

  #declarePattern(name: ts.BindingName | undefined, kind: BindingKind): void {
    if (!name) return;
    if (ts.isIdentifier(name)) return this.#declare(name, kind);
    if (++this.#depth > MAX_NESTING) throw new TooDeeplyNested(name);
    for (const element of name.elements) {
      this.#visitKey(element.propertyName);
      this.#declarePattern(element.name, kind);
      this.#visit(element.initializer);
    }
    this.#depth--;
  }

  #declare(
    node: ts.Identifier,
    kind: BindingKind,
    scope = kind === 'var' ? varScopeOf(this.#scope) : this.#scope,
  ): void {
    const name = node.text;
    // `var a` in a function's body is its parameter `a` again, and in a catch block it assigns the caught value.
    const isBody = scope.parent?.node === scope.unit && scope.holdsVars;
    const visible = kind === 'var' ? lookUp(this.#scope, name) : undefined;
    const caught = visible?.scope.unit === scope.unit && ts.isCatchClause(visible.scope.node) ? visible : undefined;
    const known = scope.bindings?.get(name) ?? (isBody ? scope.parent?.bindings?.get(name) : undefined);
    const binding: Binding = known ?? { name, kind, scope, declarations: [node], references: [] };
    if (known) known.declarations.push(node);
    else {
      (scope.bindings ??= new Map()).set(name, binding);
      this.#bindings.push(binding);
    }
    if (caught) binding.declarations.push(caught.declarations[0]);
    this.#bindingOf.set(node, caught ?? binding);
  }

  /** In sloppy mode, a function declared in a block also assigns a `var` of its name. */
  #hoistOutOfBlock(name: ts.Identifier, scope: Scope): void {
    const home = varScopeOf(scope);
    const outer = lookUp(scope.parent, name.text);
    const inner = scope.bindings?.get(name.text);
    const isLocal = outer?.scope.unit === scope.unit;
    if (isLocal && (outer.kind === 'var' || outer.kind === 'function')) {
      outer.declarations.push(name);
      scope.bindings?.delete(name.text);
      this.#bindingOf.set(name, outer);
    } else if (!isLocal && inner) (home.bindings ??= new Map()).set(name.text, inner);
  }

  #visitScope(node: ts.Node, kind: ScopeKind): void {
    this.#inScope(node, kind, () => node.forEachChild(this.#visit));
  }

  #inScope(node: ts.Node, { holdsVars, unit }: ScopeKind, visit: () => void): void {
    const parent = this.#scope;
    this.#scope = { node, unit: unit ?? parent.unit, parent, holdsVars, bindings: undefined };
    this.#scopes.set(node, this.#scope);
    visit();
    this.#scope = parent;
  }

  #markDynamic(node: ts.Node): void {
    for (let scope: Scope | undefined = this.#scope; scope; scope = scope.parent) scope.dynamic ??= node;
  }
}

function varScopeOf(scope: Scope): Scope {
  return scope.holdsVars || !scope.parent ? scope : varScopeOf(scope.parent);
}

export function isIntrinsicTag(tag: ts.Node): boolean {
  return ts.isIdentifier(tag) && /^[a-z]|-/.test(tag.text);
}

function isOnlyTypes({ kind }: ts.Node): boolean {
  return (
    (kind >= SyntaxKind.FirstTypeNode && kind <= SyntaxKind.LastTypeNode) ||
    kind === SyntaxKind.InterfaceDeclaration ||
    kind === SyntaxKind.TypeAliasDeclaration ||
    kind === SyntaxKind.JSTypeAliasDeclaration ||
    kind === SyntaxKind.JSImportDeclaration ||
    kind === SyntaxKind.TypeParameter ||
    kind === SyntaxKind.PropertySignature
  );
}
