import * as ts from 'typescript/ast';
import { getOrCreate } from '../../model/maps.ts';
import type { Obstacle } from '../../model/sites.ts';
import { TEMPLATE_MARK } from '../../project/components/template-code.ts';
import { calleeNameOf, dottedNameOf, literalName, obstacle, unwrap } from '../ast/nodes.ts';
import { findInside } from '../ast/walk.ts';
import { type Binding, type FileScopes, writesOf } from '../scopes/bindings.ts';
import { type Links, isExported } from '../scopes/links.ts';
import type { Sources } from '../sources.ts';
import { isComponent } from '../../project/files/file-kinds.ts';

const RUNE = /^\$(?:props|state|derived|bindable|effect|inspect)\b/;
const MUTABLE_LITERALS = [
  ts.isArrayLiteralExpression,
  ts.isObjectLiteralExpression,
  ts.isClassExpression,
  ts.isTaggedTemplateExpression,
] as const;
const starts = new WeakMap<ts.SourceFile, number>();

/** Where the code that stands for a component's template starts. For any other file, that is past its end. */
export function templateStartOf(file: ts.SourceFile): number {
  return getOrCreate(starts, file, () => {
    const found = /\.(?:vue|svelte|astro|mdx)\.\w+$/.test(file.fileName) ? file.text.lastIndexOf(TEMPLATE_MARK) : -1;
    return found === -1 ? Infinity : found;
  });
}

export function isInTemplate(node: ts.Node): boolean {
  return node.end > templateStartOf(node.getSourceFile());
}

/** Code that names values whose types only the framework's checker knows: props in a template, and Svelte's `$store`. */
export function isPartlyTyped(node: ts.Node): boolean {
  return isInTemplate(node) || isComponentModule(node.getSourceFile(), 'svelte');
}

export function isComponentModule(file: ts.SourceFile, extension = ''): boolean {
  return templateStartOf(file) !== Infinity && file.fileName.includes(`.${extension}`, file.fileName.lastIndexOf('/'));
}

/** Whether a name stands for a component that is read, or for one that is loaded later. */
export function isComponentName(links: Links, name: ts.Node): boolean {
  const isPath = (node: ts.Node): boolean => ts.isStringLiteral(node) && isComponent(node.text);
  return links
    .declarationsOf(name)
    .some((found) =>
      ts.isExportAssignment(found)
        ? isComponentModule(found.getSourceFile())
        : ts.isVariableDeclaration(found) &&
          found.initializer &&
          ts.isCallExpression(found.initializer) &&
          findInside(found, isPath),
    );
}

/** Vue draws a constant that holds a literal only once, and a variable at each render. */
export function vueRedrawOf({ file, top }: FileScopes, binding: Binding): Obstacle | undefined {
  if (binding.scope !== top || !isComponentModule(file, 'vue')) return undefined;
  const values = [binding.declarations[0].parent, ...writesOf(binding).flatMap(({ write }) => write ?? [])];
  const holdsLiteral = values.some((node) => {
    const value = ts.isVariableDeclaration(node) ? node.initializer : ts.isBinaryExpression(node) && node.right;
    return value && MUTABLE_LITERALS.some((isKind) => isKind(unwrap(value)));
  });
  const use = holdsLiteral ? binding.references.find(({ node }) => isInTemplate(node)) : undefined;
  return use && obstacle('framework-syntax', use.node, 'Vue would stop drawing changes to its contents.');
}

/** Svelte's compiler gives these declarations a meaning, and keeps them as `let`. */
export function svelteSyntaxOf(scopes: FileScopes, binding: Binding): Obstacle | undefined {
  const declaration = ts.findAncestor(binding.declarations[0], ts.isVariableDeclaration);
  if (!declaration || !scopes.file.fileName.includes('.svelte.')) return undefined;
  const hasRune = declaration.initializer !== undefined && RUNE.test(unwrap(declaration.initializer).getText());
  return hasRune ? obstacle('framework-syntax', declaration, 'It is declared with a rune.') : undefined;
}

/** A parent can read and assign a prop that is exported or bindable, and `$name` subscribes to a store. */
export function svelteUseOf({ file, top, free }: FileScopes, binding: Binding): Obstacle | undefined {
  if (binding.scope !== top || !isComponentModule(file, 'svelte')) return undefined;
  const { parent } = binding.declarations[0];
  const isShared = isExported(parent) || binding.references.some(({ node }) => ts.isExportSpecifier(node.parent));
  const isBindable = ts.isBindingElement(parent) && parent.initializer?.getText().startsWith('$bindable');
  if (isShared || isBindable) return obstacle('framework-syntax', parent, 'A parent component can reach it.');
  const subscription =
    RUNE.test(`$${binding.name}`) && binding.kind === 'let' ? undefined : free.get(`$${binding.name}`)?.[0];
  return subscription && obstacle('compiled-unseen', subscription.node, 'It is used as a store.');
}

/** The call that gives a component its props. */
export function isPropsCall(node: ts.Node): node is ts.CallExpression {
  return (
    ts.isCallExpression(node) &&
    /^(?:defineProps|\$props)$/.test(dottedNameOf(node.expression)) &&
    isComponentModule(node.getSourceFile())
  );
}

/** The declaration of a prop. Vue hands one that is not declared to the root element. */
export function propOf({ landmarks, file }: FileScopes, name: string): ts.Node | undefined {
  const call = landmarks.find(isPropsCall);
  if (!call) return undefined;
  const declaration = ts.findAncestor(call, ts.isVariableDeclaration);
  const written = call.typeArguments?.[0] ?? call.arguments[0] ?? declaration?.type;
  const typeName = written && ts.isTypeReferenceNode(written) ? written.typeName.getText() : undefined;
  const named = file.statements.find(
    (found) => (ts.isInterfaceDeclaration(found) || ts.isTypeAliasDeclaration(found)) && found.name.text === typeName,
  );
  const body = named && ts.isTypeAliasDeclaration(named) ? named.type : (named ?? written);
  const found = body?.forEachChild((member) => {
    const key = ts.isPropertySignatureDeclaration(member) || ts.isPropertyAssignment(member) ? member.name : member;
    return (ts.isStringLiteral(member) || key !== member) && literalName(key) === name ? member : undefined;
  });
  return found ?? (isComponentModule(file, 'svelte') ? call : undefined);
}

/** Options and `this` reach the instance, and a validator or a default is handed the raw values. */
function hasOtherWayToProps({ file, landmarks }: FileScopes): boolean {
  const calls = landmarks.filter(ts.isCallExpression);
  const takesValues = (node: ts.Node): boolean =>
    ts.isFunctionLikeDeclaration(node)
      ? node.parameters.length > 0
      : ts.isIdentifier(node) && node.text === 'validator';
  return (
    calls.some(
      (call) =>
        /^(?:defineOptions|defineProps|withDefaults)$/.test(calleeNameOf(call)) &&
        call.arguments.some((argument) =>
          findInside(
            argument,
            (node) =>
              takesValues(node) ||
              ts.isThisExpression(node) ||
              dottedNameOf(node) === 'mixins' ||
              dottedNameOf(node) === 'extends',
          ),
        ),
    ) ||
    file.statements.some((statement) =>
      isInTemplate(statement) ? findInside(statement, ts.isThisExpression) : ts.isExportAssignment(statement),
    )
  );
}

/** A call of `$state`, `$derived.by` or their kin. */
export function isRune(callee: ts.Node): boolean {
  return callee.getSourceFile().fileName.includes('.svelte.') && RUNE.test(callee.getText());
}

/** For `$$pass(Child, 'name', value)`: the child, if it is one of the repository's own and takes that prop. */
export function receiverOf(
  links: Links,
  sources: Sources,
  { arguments: [tag, name] }: ts.CallExpression,
): { readonly child: FileScopes; readonly name: string; readonly prop: ts.Node } | undefined {
  const [declaration, other] = tag ? links.declarationsOf(tag) : [];
  const child =
    declaration && !other && isInTemplate(declaration) && ts.isExportAssignment(declaration)
      ? sources.scopesAt(declaration)
      : undefined;
  const key = (name && literalName(name)) ?? '';
  const prop = child && propOf(child, key);
  return child && prop && !hasOtherWayToProps(child) ? { child, name: key, prop } : undefined;
}

/** The other side may be a prop, whose type only the framework's checker sees. */
export function isComparedInTemplate(use: ts.Node): boolean {
  const { parent } = ts.isCallExpression(use.parent) && calleeNameOf(use.parent) === '$$unref' ? use.parent : use;
  return isInTemplate(use) && ts.isBinaryExpression(parent) && ts.isEqualityOperator(parent.operatorToken.kind);
}

/** Svelte runs the argument of `$derived` and a `$:` statement later, and again whenever what they read changes. */
export function isReactive(use: ts.Node): boolean {
  const reruns = (node: ts.Node): boolean =>
    ts.isLabeledStatement(node)
      ? node.label.text === '$'
      : ts.isCallExpression(node) && /^\$(?:derived|inspect)$/.test(dottedNameOf(node.expression));
  return use.getSourceFile().fileName.includes('.svelte.') && ts.findAncestor(use, reruns) !== undefined;
}
