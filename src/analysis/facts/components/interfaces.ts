import * as ts from 'typescript/ast';
import { dottedNameOf } from '../../ast/nodes.ts';
import { nodesIn } from '../../ast/walk.ts';
import { isComponentModule, isInTemplate, isPropsCall } from '../../edge/components.ts';
import type { Edge } from '../../edge/edge.ts';
import { svelteUseOf } from '../../edge/reactivity.ts';
import type { FileScopes } from '../../scopes/bindings.ts';
import { isExported } from '../../scopes/links.ts';

const MACRO = /^(?:define(?:Props|Emits|Model|Slots|Expose)|withDefaults|createEventDispatcher)$/;
/** Only the framework's checker reads what is declared under these names. */
const CONTRACTS = [
  ['svelte', /^\$\$(?:Props|Slots|Events)$/],
  ['astro', /^(?:Props|getStaticPaths)$/],
] as const;

/** What a component shows to its parents, or to its template under another name. */
export function interfaceOf(scopes: FileScopes): readonly ts.Node[] {
  const options = scopes.file.statements.filter(
    (statement) => ts.isExportAssignment(statement) && !isInTemplate(statement),
  );
  const classes = scopes.classes.filter(isExported);
  const props = scopes.landmarks
    .filter(isPropsCall)
    .flatMap((call) => ts.findAncestor(call, ts.isVariableDeclaration) ?? []);
  const shared = scopes.bindings
    .filter((binding) => svelteUseOf(scopes, binding))
    .map(({ declarations }) => declarations[0]);
  const macros = scopes.landmarks.filter(
    (node) => ts.isCallExpression(node) && MACRO.test(dottedNameOf(node.expression)),
  );
  return [...options, ...classes, ...props, ...shared, ...macros];
}

/** The written types of a handler, an action or a component in a script, which are held against those of its place. */
export function signaturesRunBy(
  { links }: Edge,
  { expression, arguments: [given] }: ts.CallExpression,
): readonly ts.Node[] {
  if (!given || dottedNameOf(expression) !== '$$run') return [];
  const name = ts.isCallExpression(given) ? (given.arguments[0] ?? given) : given;
  return links.declarationsOf(name).flatMap((node) => {
    const value = ts.isVariableDeclaration(node) ? (node.type ?? node.initializer) : node;
    if (!value) return [];
    if (ts.isFunctionLikeDeclaration(value)) return [...value.parameters, ...(value.type ? [value.type] : [])];
    return ts.isTypeNode(value) || /^[A-Z]/.test(name.getText()) ? [value] : [];
  });
}

/** `declare module 'vue'` gives every template more names. */
export function augmentationsIn({ file }: FileScopes): readonly ts.Node[] {
  return file.statements.filter((node) => ts.isModuleDeclaration(node) && ts.isStringLiteral(node.name));
}

export function contractsIn({ file }: FileScopes): readonly ts.Node[] {
  const [, names] = CONTRACTS.find(([framework]) => isComponentModule(file, framework)) ?? [];
  return names ? nodesIn(file).filter((node) => ts.isIdentifier(node) && names.test(node.text)) : [];
}
