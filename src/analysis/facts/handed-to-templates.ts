import * as ts from 'typescript/ast';
import { alternativesOf, calleeNameOf, dottedNameOf } from '../ast/nodes.ts';
import { nodesIn } from '../ast/walk.ts';
import type { Compiler } from '../compiler/compiler.ts';
import { isTypeChecked } from '../compiler/diagnostics.ts';
import {
  isComponentModule,
  isComponentName,
  isInTemplate,
  isPartlyTyped,
  isPropsCall,
  receiverOf,
  svelteUseOf,
} from '../edge/components.ts';
import type { Edge } from '../edge/edge.ts';
import type { FileScopes } from '../scopes/bindings.ts';
import { isExported } from '../scopes/links.ts';
import type { Types } from '../types/types.ts';
import { typesOfComponents, valuesTypedBy } from './component-types.ts';

const MACRO = /^(?:define(?:Props|Emits|Model|Slots|Expose)|withDefaults)$/;

/** The code of components whose type the framework's checker holds against a type that ours cannot see. */
export function handedToTemplates(edge: Edge, types: Types, compiler: Compiler): ReadonlySet<ts.Node> {
  const components = edge.sources.parsed().filter(({ file }) => isComponentModule(file));
  const checked = components.filter(({ file: { fileName } }) =>
    compiler.unitsOf(fileName).some((unit) => isTypeChecked(compiler, unit, fileName)),
  );
  const unknownTypes = components.length > 0 ? [...typesOfComponents(edge)] : [];
  const others = new Set(unknownTypes.flatMap((node) => edge.sources.scopesAt(node) ?? []));
  const affected = [...new Set([...checked, ...others])];
  const calls = affected.flatMap(({ landmarks }) => landmarks.filter(ts.isCallExpression));
  types.order(calls.map(({ expression }) => expression));
  const passed = calls.flatMap((call): readonly ts.Node[] => {
    const name = dottedNameOf(call.expression);
    if (name === '$$pass')
      return takesReadonlyList(receiverOf(edge.links, edge.sources, call)?.prop) ? [] : call.arguments.slice(2);
    return name !== '$$run' && types.isAny(types.at(call.expression)) ? [...call.arguments] : [];
  });
  const values = [
    ...passed,
    ...(components.length > 0 ? givenBesideComponents(edge) : []),
    ...checked.flatMap(assignedToNames),
    ...joinedWithAny(types, affected),
    ...unknownTypes.flatMap(valuesTypedBy),
  ];
  types.order(values);
  return new Set([
    ...values.filter((value) => !types.isPrimitive(types.at(value))),
    ...calls.filter((call) => MACRO.test(dottedNameOf(call.expression))),
    ...checked.flatMap(interfaceOf),
  ]);
}

/** The props in `h(Child, { items })`, `mount(Child, { props })` and JSX. */
function givenBesideComponents({ sources, links }: Edge): readonly ts.Node[] {
  const isComponent = (node: ts.Node | undefined): boolean => node !== undefined && isComponentName(links, node);
  return sources.parsed().flatMap(({ landmarks }) =>
    landmarks.flatMap((node): readonly ts.Node[] => {
      if (ts.isCallExpression(node))
        return !isInTemplate(node) && isComponent(node.arguments[0]) ? node.arguments.slice(1) : [];
      const element = ts.isJsxAttribute(node) ? node.parent.parent : undefined;
      const value =
        ts.isJsxAttribute(node) && node.initializer && ts.isJsxExpression(node.initializer)
          ? node.initializer.expression
          : undefined;
      return value && element && ts.isJsxOpeningLikeElement(element) && isComponent(element.tagName) ? [value] : [];
    }),
  );
}

/** `readonly string[]`, which no change of ours can make a list stop fitting. */
function takesReadonlyList(prop: ts.Node | undefined): boolean {
  const type = prop && ts.isPropertySignatureDeclaration(prop) ? prop.type?.getText() : undefined;
  return /^(?:readonly (?:string|number)\[\]|Readonly(?:Array|Set)<(?:string|number)>)$/.test(type ?? '');
}

/** The name may be a ref, a store or a reactive declaration, whose type is not seen. */
function assignedToNames({ bindings, free }: FileScopes): readonly ts.Node[] {
  const references = [
    ...bindings.flatMap((binding) => binding.references).filter(({ node }) => isInTemplate(node)),
    ...[...free.values()].flat(),
  ];
  return references.flatMap(({ write }) => (write && ts.isBinaryExpression(write) ? write.right : []));
}

/** Props and stores have no type here, and swallow the type of what they meet: `rows ?? NO_ROWS`, `user.tags = TAGS`. */
function joinedWithAny(types: Types, files: readonly FileScopes[]): readonly ts.Node[] {
  const meetings = files
    .flatMap(({ file }) => nodesIn(file))
    .flatMap((node): readonly (readonly [judged: ts.Node, values: readonly ts.Node[]])[] => {
      if (ts.isBinaryExpression(node) && ts.isAssignmentOperator(node.operatorToken.kind))
        return [[node.left, [node.right]]];
      if (!isPartlyTyped(node)) return [];
      if (ts.isCallExpression(node)) return calleeNameOf(node).startsWith('$$') ? [] : [[node, node.arguments]];
      if (ts.isArrayLiteralExpression(node)) return [[node, node.elements]];
      const alternatives = ts.isBinaryExpression(node) || ts.isConditionalExpression(node) ? alternativesOf(node) : [];
      return alternatives.length > 1 ? [[node, alternatives]] : [];
    });
  types.order(meetings.map(([judged]) => judged));
  return meetings.flatMap(([judged, values]) => (types.showsAny(types.at(judged)) ? values : []));
}

/** What a component shows to its parents, or to its template under another name. */
function interfaceOf(scopes: FileScopes): readonly ts.Node[] {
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
  return [...options, ...classes, ...props, ...shared];
}
