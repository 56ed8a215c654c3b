import * as ts from 'typescript/ast';
import { type Type, TypeFlags } from 'typescript/sync';
import { alternativesOf, isFunctionValue, runUnitOf } from '../../src/analysis/ast/nodes.ts';
import type { Binding, Reference } from '../../src/analysis/scopes/bindings.ts';
import { leansOnTarget } from '../../src/analysis/types/targets.ts';
import type { Types } from '../../src/analysis/types/types.ts';
import { inferredResultsAround, isChosenByLiteral, spelledType } from '../../src/analysis/types/widening.ts';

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

/** Whether a constant with this value would have another type than the parameter has after the assignment. */
export function needsAnnotation(types: Types, binding: Binding, { write }: Reference): boolean {
  if (!write || !ts.isBinaryExpression(write)) return false;
  const [name] = binding.declarations;
  return (
    takesShapeFromTarget(name, write.right) ||
    // `any` would spread.
    types.isAny(types.at(write)) ||
    (!types.showsAny(types.at(name)) && leansOnTarget(types, write.right)) ||
    showsNarrowerType(types, binding, write) ||
    losesDeclaredLiteral(types, name, write)
  );
}

/** A callback, an empty generic value and a choice of literals are typed by what they are assigned to. */
function takesShapeFromTarget({ parent }: ts.Node, value: ts.Node): boolean {
  const leaves = alternativesOf(value);
  const isEmpty = (argument: ts.Node): boolean =>
    ts.isArrayLiteralExpression(argument) && argument.elements.length === 0;
  const isGeneric = ts.isParameterDeclaration(parent) && parent.type?.getText().includes('<') === true;
  const isShaped = (leaf: ts.Node): boolean =>
    (isFunctionValue(leaf) && leaf.parameters.length > 0) ||
    (isGeneric &&
      ts.isCallOrNewExpression(leaf) &&
      !leaf.typeArguments &&
      (leaf.arguments ?? []).every(isEmpty) &&
      /^new |^Promise\./.test(leaf.getText()));
  return (
    leaves.some(isShaped) ||
    (leaves.length > 1 && leaves.every((leaf) => (spelledType(leaf) ?? 'boolean') !== 'boolean'))
  );
}

/** An assignment only narrows a union. A constant takes its value's type, which callers, linters and overloads can tell. */
function showsNarrowerType(
  types: Types,
  { declarations: [name], references }: Binding,
  write: ts.BinaryExpression,
): boolean {
  const [declared, assigned, owner] = [types.at(name), types.at(write), runUnitOf(name)];
  const isResult = inferredResultsAround(name).some((value) => references.some(({ node }) => node === value));
  if (isResult && !declared.isUnionType() && types.widened(assigned) !== declared) return true;
  // `value ?? ''` is `{}`, and so is a default that is given in a branch.
  if (declared.flags & TypeFlags.Unknown && (!types.isPrimitive(assigned) || write.parent.parent.parent !== owner))
    return true;
  const isEnum = (): boolean => types.alternatives(assigned).some(({ flags }) => flags & TypeFlags.EnumLike);
  if (declared.flags & (TypeFlags.String | TypeFlags.Number) && isEnum()) return true;
  return (
    spelledType(write.right) !== undefined &&
    references.some(({ node }) => node.pos >= write.end && isChosenByLiteral(types, node))
  );
}

/** `'a'` or `{ kind: 'a' }` is one of the declared alternatives only under the declared type. */
function losesDeclaredLiteral(types: Types, name: ts.Node, write: ts.BinaryExpression): boolean {
  const leaves = alternativesOf(write.right);
  const declared = (): readonly Type[] => types.alternatives(types.at(name));
  if (leaves.every((leaf) => ts.isLiteralExpression(leaf)))
    return declared().some((type) => type.isStringLiteralType());
  if (!leaves.some((leaf) => ts.isObjectLiteralExpression(leaf) || ts.isArrayLiteralExpression(leaf))) return false;
  return !types.alternatives(types.at(write)).every((alternative) => declared().includes(alternative));
}
