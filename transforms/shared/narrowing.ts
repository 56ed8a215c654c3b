import * as ts from 'typescript/ast';
import type { Type } from 'typescript/sync';
import { literalName, returnedValues } from '../../src/analysis/ast/nodes.ts';
import { nodesIn } from '../../src/analysis/ast/walk.ts';
import { typeCarriersOf } from '../../src/analysis/facts/type-carriers.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import { isExported } from '../../src/analysis/scopes/links.ts';
import { hasOverloads, isGenericCall } from '../../src/analysis/types/signatures.ts';
import type { Types } from '../../src/analysis/types/types.ts';
import {
  dependsOnWideType,
  isTestedWhileEmpty,
  mayHaveLiteralType,
  spelledType,
} from '../../src/analysis/types/widening.ts';
import { isCallReceiver, lacksArrayUnions } from './old-compilers.ts';

/** `Object.freeze` keeps the literal type of a property's value, and of what a function there returns. */
export function wouldNarrow(types: Types, member: ts.ObjectLiteralElementLike): boolean {
  const isLiteralType = (type: Type | undefined): boolean =>
    type !== undefined && types.hasLiteral(type) && !types.isBoolean(type);
  if (ts.isShorthandPropertyAssignment(member)) return isLiteralType(types.ofShorthandValue(member));
  const value = ts.isPropertyAssignment(member) ? member.initializer : member;
  if (!ts.isFunctionLikeDeclaration(value))
    return mayHaveLiteralType(value) && !ts.isAssertionExpression(value) && isLiteralType(types.at(value));
  const returned = value.type || ts.isAccessorDeclaration(value) ? [] : returnedValues(value);
  return (
    returned.length > 0 &&
    returned.every((node) => spelledType(node) !== undefined && node.getText() === returned[0]?.getText())
  );
}

/** As deep as the parts of a constant's type are followed. */
const DEPTH = 4;

/** Whether code can tell `1` from `number` in the constant's type: a consumer, a template, a comparison, an overload or a variable. */
export function needsWideType(knowledge: Knowledge, constant: ts.Node): boolean {
  const { repository, templates, types } = knowledge;
  const isPublished = repository.isInPublishedPackage(constant.getSourceFile().fileName);
  const { uses, declarations } = typeCarriersOf(knowledge, constant, DEPTH);
  const isShared = [...declarations.keys()].some((node) => isExported(node) || ts.isClassLikeDeclaration(node.parent));
  if ((isShared && isPublished) || templates().near(constant)) return true;
  const isAssignable = (node: ts.Node): boolean =>
    !ts.isVariableDeclaration(node) || !(node.parent.flags & ts.NodeFlags.Const);
  const startsState = (use: ts.Node): boolean => {
    const { parent } = use;
    if (ts.isCallOrNewExpression(parent))
      return parent.expression !== use && (isGenericCall(types, parent) || hasOverloads(types, parent));
    return (
      (ts.isVariableOrParameterDeclaration(parent) ||
        ts.isPropertyDeclaration(parent) ||
        ts.isBindingElement(parent)) &&
      parent.initializer === use &&
      isAssignable(parent)
    );
  };
  const isSearched = ({ parent }: ts.Node): boolean =>
    ts.isPropertyAccessExpression(parent) && /^(?:includes|indexOf)$/.test(parent.name.text);
  const members = nodesIn(constant).filter(ts.isPropertyAssignment);
  const testsEmptyMember = (use: ts.Node): boolean =>
    ts.isPropertyAccessExpression(use) &&
    members.some(
      ({ name, initializer }) => isTestedWhileEmpty(initializer, use) && literalName(name) === use.name.text,
    );
  // `MENUS[role].find(…)` would be called on a union of tuples.
  const picksList = (use: ts.Node): boolean =>
    ts.isElementAccessExpression(use) && isCallReceiver(use) && lacksArrayUnions(knowledge, use);
  return [...uses].some(
    (use) => dependsOnWideType(use) || picksList(use) || testsEmptyMember(use) || isSearched(use) || startsState(use),
  );
}
