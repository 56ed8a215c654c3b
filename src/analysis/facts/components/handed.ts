import * as ts from 'typescript/ast';
import { dottedNameOf } from '../../ast/nodes.ts';
import type { Compiler } from '../../compiler/compiler.ts';
import { isTypeChecked } from '../../compiler/diagnostics.ts';
import { isComponentModule, isComponentName, isInTemplate, receiverOf } from '../../edge/components.ts';
import type { Edge } from '../../edge/edge.ts';
import type { Types } from '../../types/types.ts';
import { augmentationsIn, contractsIn, interfaceOf, signaturesRunBy } from './interfaces.ts';
import { typesOfComponents, valuesTypedBy } from './own-types.ts';
import { assignedToNames, joinedWithAny, membersBehindGuards } from './untyped-code.ts';

/** The code of components whose type the framework's checker holds against a type that ours cannot see. */
export function handedToTemplates(edge: Edge, types: Types, compiler: Compiler): ReadonlySet<ts.Node> {
  const components = edge.sources.parsed().filter(({ file }) => isComponentModule(file));
  if (components.length === 0) return new Set();
  const checked = components.filter(({ file: { fileName } }) =>
    compiler.unitsOf(fileName).some((unit) => isTypeChecked(compiler, unit, fileName)),
  );
  const unknownTypes = [...typesOfComponents(edge)];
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
    ...givenBesideComponents(edge),
    ...checked.flatMap(assignedToNames),
    ...joinedWithAny(types, affected),
    ...unknownTypes.flatMap(valuesTypedBy),
  ];
  types.order(values);
  return new Set([
    ...values.filter((value) => !types.isPrimitive(types.at(value))),
    ...checked.flatMap(interfaceOf),
    ...components.flatMap(contractsIn),
    ...edge.sources.parsed().flatMap(augmentationsIn),
    ...calls.flatMap((call) => signaturesRunBy(edge, call)),
    ...membersBehindGuards(edge, types, checked),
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
