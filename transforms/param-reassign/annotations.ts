import * as ts from 'typescript/ast';
import { TypeFlags } from 'typescript/sync';
import { alternativesOf, isFunctionValue } from '../../src/analysis/ast/nodes.ts';
import type { Binding, Reference } from '../../src/analysis/scopes/bindings.ts';
import { leansOnTarget } from '../../src/analysis/types/targets.ts';
import type { Types } from '../../src/analysis/types/types.ts';
import { isChosenByLiteral, spelledType } from '../../src/analysis/types/widening.ts';

/** The author's own spelling where there is one on a single line, else the compiler's. */
export function writtenType(types: Types, name: ts.Identifier): string | undefined {
  const { parent } = name;
  const annotation = ts.isParameterDeclaration(parent) ? parent.type : undefined;
  const text = annotation?.getText();
  if (!annotation || !text || /[\r\n]/.test(text)) return types.print(types.at(name), name);
  if (/\bany\b|\{\}|\b(?:Function|Object|String|Number|Boolean)\b/.test(text)) return undefined;
  if (!ts.isParameterDeclaration(parent) || !parent.questionToken || /\bundefined$/.test(text)) return text;
  const bindsLoosely = ts.isFunctionOrConstructorTypeNode(annotation) || ts.isConditionalTypeNode(annotation);
  return `${bindsLoosely ? `(${text})` : text} | undefined`;
}

export function withoutAddedUndefined(types: Types, type: string, { write }: Reference): string {
  const isPresent = write && ts.isBinaryExpression(write) && !types.admitsNullish(types.at(write));
  return isPresent ? type.replace(/^\((.*=>.*)\) \| undefined$|^(.*) \| undefined$/, '$1$2') : type;
}

/** Literals and callbacks take their type from what they are assigned to, and `any` would spread. */
export function needsAnnotation(
  types: Types,
  { declarations: [name], references }: Binding,
  { write }: Reference,
): boolean {
  if (!write || !ts.isBinaryExpression(write)) return false;
  const leaves = alternativesOf(write.right);
  const isEmpty = (argument: ts.Node): boolean =>
    ts.isArrayLiteralExpression(argument) && argument.elements.length === 0;
  const isGeneric = ts.isParameterDeclaration(name.parent) && name.parent.type?.getText().includes('<') === true;
  const isShaped = (leaf: ts.Node): boolean =>
    (isFunctionValue(leaf) && leaf.parameters.length > 0) ||
    (isGeneric &&
      ts.isCallOrNewExpression(leaf) &&
      !leaf.typeArguments &&
      (leaf.arguments ?? []).every(isEmpty) &&
      /^new |^Promise\./.test(leaf.getText()));
  if (
    leaves.some(isShaped) ||
    (leaves.length > 1 && leaves.every((leaf) => (spelledType(leaf) ?? 'boolean') !== 'boolean'))
  )
    return true;
  const assigned = types.at(write);
  // An assignment leaves `unknown` and `string` as they are. A constant would be `{}` or an enum, which linters treat otherwise.
  const declaredFlags = types.at(name).flags;
  if (declaredFlags & TypeFlags.Unknown && !types.isPrimitive(assigned)) return true;
  if (
    declaredFlags & (TypeFlags.String | TypeFlags.Number) &&
    types.alternatives(assigned).some(({ flags }) => flags & TypeFlags.EnumLike)
  )
    return true;
  if (types.isAny(assigned) || (!types.showsAny(types.at(name)) && leansOnTarget(types, write.right))) return true;
  if (
    spelledType(write.right) &&
    references.some(({ node }) => node.pos >= write.end && isChosenByLiteral(types, node))
  )
    return true;
  // `'a'` is one of the declared literals only under the declared type.
  if (
    leaves.every((leaf) => ts.isLiteralExpression(leaf)) &&
    types.alternatives(types.at(name)).some((type) => type.isStringLiteralType())
  )
    return true;
  if (!leaves.some((leaf) => ts.isObjectLiteralExpression(leaf) || ts.isArrayLiteralExpression(leaf))) return false;
  const declared = types.alternatives(types.at(name));
  return !types.alternatives(assigned).every((alternative) => declared.includes(alternative));
}
