// The declarations and expressions of a script that Vue's or Svelte's compiler gives a meaning.
import * as ts from 'typescript/ast';
import type { Obstacle } from '../../model/sites.ts';
import { dottedNameOf, obstacle, unwrap } from '../ast/nodes.ts';
import { type Binding, type FileScopes, writesOf } from '../scopes/bindings.ts';
import { isExported } from '../scopes/links.ts';
import { isComponentModule, isInTemplate } from './components.ts';

const RUNE = /^\$(?:props|state|derived|bindable|effect|inspect)\b/;
const MUTABLE_LITERALS = [
  ts.isArrayLiteralExpression,
  ts.isObjectLiteralExpression,
  ts.isClassExpression,
  ts.isTaggedTemplateExpression,
] as const;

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

/** A call of `$state`, `$derived.by` or their kin. */
export function isRune(callee: ts.Node): boolean {
  return callee.getSourceFile().fileName.includes('.svelte.') && RUNE.test(callee.getText());
}

/** Svelte runs the argument of `$derived` and a `$:` statement later, and again whenever what they read changes. */
export function isReactive(use: ts.Node): boolean {
  const reruns = (node: ts.Node): boolean =>
    ts.isLabeledStatement(node)
      ? node.label.text === '$'
      : ts.isCallExpression(node) && /^\$(?:derived|inspect)$/.test(dottedNameOf(node.expression));
  return use.getSourceFile().fileName.includes('.svelte.') && ts.findAncestor(use, reruns) !== undefined;
}
