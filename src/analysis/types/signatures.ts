import * as ts from 'typescript/ast';
import { type Signature, SymbolFlags, type Type, TypeFlags } from 'typescript/sync';
import { wordsIn } from '../../project/files/import-scan.ts';
import { type Types, isStandard, membersOf } from './types.ts';

type Invocation = ts.CallExpression | ts.NewExpression;

/** Its result may take its type from an argument. */
export function isGenericCall(types: Types, call: Invocation): boolean {
  return signaturesOf(types, call).some(({ typeParameters }) => typeParameters?.length);
}

/** `Promise.all<A, B>(…)` fits no signature here, though it does in an older compiler. */
export function takesItsTypeArguments(types: Types, call: Invocation): boolean {
  const given = call.typeArguments?.length ?? 0;
  return signaturesOf(types, call).some(({ typeParameters }) => (typeParameters?.length ?? 0) >= given);
}

export function isGuardCall(types: Types, call: Invocation): boolean {
  return signaturesOf(types, call).some((signature) => types.checker.getTypePredicateOfSignature(signature));
}

/** What a type guard narrows its argument to. */
export function guardedTypesOf(types: Types, call: Invocation): readonly Type[] {
  const guardedBy = (signature: Signature): Type | readonly Type[] =>
    types.checker.getTypePredicateOfSignature(signature)?.type ?? [];
  const declared = signaturesOf(types, call).flatMap(guardedBy);
  const isGeneric = declared.some(({ flags }) => flags & TypeFlags.TypeParameter);
  return isGeneric ? [...declared, guardedBy(types.checker.getResolvedSignature(call))].flat() : declared;
}

/** Whether `'div'` could pick another overload than `string` does, or another branch of a conditional result. */
export function choosesByLiteral(types: Types, call: Invocation, index: number): boolean {
  const signatures = signaturesOf(types, call);
  const takesLiteral = (signature: Signature): boolean => {
    const type = index < signature.parameters.length ? types.checker.getParameterType(signature, index) : undefined;
    const takesAll = (taken: Type): boolean => types.alternatives(taken).filter(isBooleanLiteral).length === 2;
    return type !== undefined && types.hasLiteral(type) && !takesAll(type);
  };
  return signatures.some(returnsConditional) || (signatures.length > 1 && signatures.some(takesLiteral));
}

/** `setting<T = any>(key)`, whose result is whatever is expected of it. */
export function infersFromTarget(types: Types, call: Invocation): boolean {
  const isOpen = (signature: Signature): boolean => {
    const given = types.typesOf(signature.getParameters().slice(0, call.arguments?.length ?? 0));
    const words = wordsIn(given.map((type) => types.checker.typeToString(type)).join(' '));
    return signature.getTypeParameters().some((parameter) => !words.has(parameter.getSymbol()?.name ?? ''));
  };
  const generic = choosingSignaturesOf(types, call).filter(({ typeParameters }) => typeParameters?.length);
  return !call.typeArguments && generic.some(isOpen);
}

/** Whether a read-only argument could pick another overload, or another branch of a conditional result. */
export function choosesByArgument(types: Types, call: Invocation, index: number): boolean {
  const candidates = candidatesFor(types, call);
  if (candidates.some(returnsConditional)) return true;
  if (candidates.length < 2) return false;
  const taken = types.checker.getParameterType(types.checker.getResolvedSignature(call), index);
  const isSettled = (type: Type): boolean =>
    types.isPrimitive(type) || types.collectionOf(type)?.isReadonly === true || type.getSymbol()?.name === 'Iterable';
  return !types.isUninformative(taken) && !types.alternatives(taken).every(isSettled);
}

export function hasConditionalResult(types: Types, call: Invocation): boolean {
  return candidatesFor(types, call).some(returnsConditional);
}

export function hasOverloads(types: Types, call: Invocation): boolean {
  return choosingSignaturesOf(types, call).length > 1;
}

export function hasOverloadedTag(types: Types, { parent: { parent } }: ts.TemplateSpan): boolean {
  return ts.isTaggedTemplateExpression(parent) && types.at(parent.tag).getCallSignatures().length > 1;
}

/** Whether a type's name stands for a conditional type. */
export function namesConditional({ checker }: Types, { typeName }: ts.TypeReferenceNode): boolean {
  const named = checker.getSymbolAtLocation(typeName);
  const symbol = named && named.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(named) : named;
  if (!symbol || symbol.declarations.some(({ path }) => isStandard(path))) return false;
  return isConditional(checker.getDeclaredTypeOfSymbol(symbol));
}

function signaturesOf(types: Types, call: Invocation): readonly Signature[] {
  return types
    .presentAlternatives(types.at(call.expression))
    .flatMap((type) => (ts.isNewExpression(call) ? type.getConstructSignatures() : type.getCallSignatures()));
}

/** The standard library's overloads take mutable and read-only collections alike. */
function choosingSignaturesOf(types: Types, call: Invocation): readonly Signature[] {
  return signaturesOf(types, call).filter(({ declaration }) => !isStandard(declaration?.path ?? ''));
}

function candidatesFor(types: Types, call: Invocation): readonly Signature[] {
  return choosingSignaturesOf(types, call).filter(
    ({ hasRestParameter, parameters }) => hasRestParameter || parameters.length >= (call.arguments?.length ?? 0),
  );
}

function returnsConditional(signature: Signature): boolean {
  return (signature.typeParameters?.length ?? 0) > 0 && isConditional(signature.getReturnType());
}

function isConditional(type: Type): boolean {
  return membersOf(type).some(({ flags }) => flags & TypeFlags.Conditional);
}

function isBooleanLiteral({ flags }: Type): boolean {
  return (flags & TypeFlags.BooleanLiteral) !== 0;
}
