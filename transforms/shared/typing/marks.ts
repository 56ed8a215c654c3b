import * as ts from 'typescript/ast';
import { isAmbient, rangeOf, returnedValues } from '../../../src/analysis/ast/nodes.ts';
import type { Knowledge } from '../../../src/analysis/knowledge.ts';
import { type FileScopes, lookUpAt } from '../../../src/analysis/scopes/bindings.ts';
import type { Edit, Subject } from '../../../src/model/sites.ts';
import { isTypeScript } from '../../../src/project/files/file-kinds.ts';
import { insertion } from '../../../src/syntax/layout.ts';
import { subjectOf } from '../verdicts.ts';
import { type CollectionNode, holderOf, isOperand } from './written.ts';

/** A collection type that may become read-only. */
export interface Mark {
  /** The written type, or for one that is still to be written, the declaration. */
  readonly node: ts.Node;
  readonly holder: ts.Node;
  readonly subject: Subject;
  readonly edits: readonly Edit[];
  /** The mutable type over the parameters `T0`, `T1` and so on. */
  readonly pattern: string;
  readonly arity: number;
  /** The edits that put an alias of that pattern in its place. */
  readonly asAlias: (alias: string) => Edit[];
}

/** A longer type is better left inferred than written out. */
const LONGEST_ANNOTATION = 60;
/** It says nothing, or would bring mutable types of its own. */
const UNFIT_ARGUMENT = /\b(?:never|unknown|Array|Map|Set)\b|[[{]/;

export function writtenMark(scopes: FileScopes, node: CollectionNode): Mark | undefined {
  const { parent } = node;
  const holder = holderOf(node);
  // A rest array is the function's own, and older compilers infer nothing from a read-only one.
  const isRest = isRestType(node);
  const isReadonly =
    isOperand(node, ts.SyntaxKind.ReadonlyKeyword) ||
    (ts.isTypeReferenceNode(parent) && /Readonly|Immutable/.test(parent.typeName.getText()));
  // The compiler makes an array type out of the tags after `@param {Object[]}`.
  const isUnwritten = ts.isArrayTypeNode(node) && node.getText().startsWith('@');
  // `T[] | readonly T[]` already takes both, and would say one thing twice.
  const hasTwin = ts.isUnionTypeNode(parent) && parent.types.some((other) => isReadonlyTwin(other, node));
  if (isRest || isReadonly || isUnwritten || hasTwin) return undefined;
  const { start, end } = rangeOf(node);
  const text = node.getText();
  const [head = ''] = text.split(/\r?\n/);
  const subject = head !== text && ts.isArrayTypeNode(node) ? { name: ']', start: end - 1 } : { name: head, start };
  // An alias of an alias would take its name.
  const apart = ts.isTypeAliasDeclaration(parent) ? [insertion(end, ' & unknown')] : [];
  if (ts.isTypeReferenceNode(node)) {
    const name = node.typeName.getText();
    const arity = node.typeArguments?.length ?? 0;
    if (arity === 0 || [name, `Readonly${name}`].some((global) => lookUpAt(scopes, node, global))) return undefined;
    const asAlias = (alias: string): Edit[] => [{ ...rangeOf(node.typeName), text: alias }, ...apart];
    return { node, holder, subject, edits: [insertion(start, 'Readonly')], pattern: patternOf(name), arity, asAlias };
  }
  const isElement = ts.isArrayTypeNode(parent) || ts.isOptionalTypeNode(parent);
  // The JSDoc parsers of linters take no bare `readonly` in a union.
  const isBracketed =
    isElement ||
    ts.isJSDocNonNullableType(parent) ||
    (ts.isUnionTypeNode(parent) && !isTypeScript(scopes.file.fileName));
  const edits = isBracketed ? [insertion(start, '(readonly '), insertion(end, ')')] : [insertion(start, 'readonly ')];
  const parts = ts.isArrayTypeNode(node) ? [{ type: node.elementType, pattern: '' }] : node.elements.flatMap(partOf);
  if (parts.length === 0 || (ts.isTupleTypeNode(node) && parts.length < node.elements.length)) return undefined;
  const asAlias = (alias: string): Edit[] => [
    ...parts.map(({ type }, index) => ({
      start: parts[index - 1]?.type.end ?? start,
      end: type.getStart(),
      text: index === 0 ? `${alias}<` : ', ',
    })),
    { start: parts.at(-1)?.type.end ?? end, end, text: '> ' },
    ...apart,
  ];
  const pattern = ts.isArrayTypeNode(node) ? patternOf('Array') : `[${parts.map((part) => part.pattern).join(', ')}]`;
  return { node, holder, subject, edits, pattern, arity: parts.length, asAlias };
}

function isReadonlyTwin(other: ts.Node, type: ts.Node): boolean {
  const plain = (node: ts.Node): string =>
    node
      .getText()
      .replace(/^readonly |^Readonly(?=\w)/, '')
      .replace(/^Array<(.*)>$/s, '$1[]');
  return /^[Rr]eadonly/.test(other.getText()) && plain(other) === plain(type);
}

function isRestType({ parent }: ts.Node): boolean {
  if (ts.isUnionTypeNode(parent) || ts.isParenthesizedTypeNode(parent)) return isRestType(parent);
  const takesRest = ts.isParameterDeclaration(parent) || ts.isNamedTupleMember(parent);
  return ts.isRestTypeNode(parent) || (takesRest && parent.dotDotDotToken !== undefined);
}

/** Nothing for `...T`, which no alias keeps. */
function partOf(element: ts.Node, index: number): readonly { readonly type: ts.Node; readonly pattern: string }[] {
  const isNamed = ts.isNamedTupleMember(element);
  const [isRest, isOptional] = isNamed
    ? [element.dotDotDotToken !== undefined, element.questionToken !== undefined]
    : [ts.isRestTypeNode(element), ts.isOptionalTypeNode(element)];
  const type = isNamed || ts.isRestTypeNode(element) || ts.isOptionalTypeNode(element) ? element.type : element;
  if (!isRest) return [{ type, pattern: `T${index}${isOptional ? '?' : ''}` }];
  return ts.isArrayTypeNode(type) ? [{ type: type.elementType, pattern: `...T${index}[]` }] : [];
}

function patternOf(name: string): string {
  return name === 'Array' ? 'T0[]' : name === 'Map' ? 'Map<T0, T1>' : 'Set<T0>';
}

/** For a module's constant, or a method that hands out a field, whose type is inferred. */
export function inferredMark({ types }: Knowledge, scopes: FileScopes, node: ts.Node): Mark | undefined {
  const place = constantIn(node) ?? viewIn(node);
  const type = place && types.at(place.value);
  const collection = type && types.collectionOf(type);
  if (!place || !type?.isTypeReference() || !collection || collection.isReadonly) return undefined;
  if (collection.kind === 'tuple' || collection.kind === 'Date') return undefined;
  const name = collection.kind === 'array' ? 'Array' : collection.kind;
  const arity = name === 'Map' ? 2 : 1;
  const printed = types.checker
    .getTypeArguments(type)
    .slice(0, arity)
    .map((argument) => types.print(argument, node));
  const list = printed.join(', ');
  const isWritable = !printed.includes(undefined) && list.length <= LONGEST_ANNOTATION && !UNFIT_ARGUMENT.test(list);
  if (!isWritable || lookUpAt(scopes, node, `Readonly${name}`)) return undefined;
  const element = /[|&]|=>|^(?:readonly|typeof|keyof) /.test(list) ? `(${list})` : list;
  const annotation = name === 'Array' ? `readonly ${element}[]` : `Readonly${name}<${list}>`;
  return {
    node,
    holder: node,
    subject: subjectOf(place.name),
    edits: [insertion(place.offset, `: ${annotation}`)],
    pattern: patternOf(name),
    arity,
    asAlias: (alias) => [insertion(place.offset, `: ${alias}<${list}> `)],
  };
}

interface Unannotated {
  readonly name: ts.Node;
  readonly value: ts.Node;
  readonly offset: number;
}

function constantIn(node: ts.Node): Unannotated | undefined {
  if (!ts.isVariableDeclaration(node) || node.type || !node.initializer || isAmbient(node)) return undefined;
  const { name, initializer, parent } = node;
  const isConstant =
    parent.flags & ts.NodeFlags.Const && ts.isSourceFile(parent.parent.parent) && ts.isIdentifier(name);
  const isBuilt =
    ts.isArrayLiteralExpression(initializer) || (ts.isNewExpression(initializer) && !initializer.typeArguments);
  return isConstant && isBuilt ? { name, value: name, offset: name.end } : undefined;
}

function viewIn(node: ts.Node): Unannotated | undefined {
  if (!ts.isMethodDeclaration(node) && !ts.isGetAccessorDeclaration(node)) return undefined;
  const { name, body, parent } = node;
  const [value, other] = returnedValues(node);
  const last = body && ts.isBlock(body) ? body.statements.at(-1) : undefined;
  if (!body || !value || other || node.type || value.parent !== last || !ts.isClassLikeDeclaration(parent))
    return undefined;
  const isField = ts.isPropertyAccessExpression(value) && value.expression.getText() === 'this';
  // A setter or an overload shares its type, and `async` or `*` would wrap it.
  const isAlone =
    parent.members.filter(
      (member) =>
        (ts.isMethodDeclaration(member) || ts.isAccessorDeclaration(member)) &&
        member.name.getText() === name.getText(),
    ).length === 1;
  const isPlain = !/\basync\b|\*/.test(node.getText().slice(0, name.getStart() - node.getStart()));
  return isField && isAlone && isPlain ? { name, value, offset: body.pos } : undefined;
}
