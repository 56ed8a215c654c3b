import * as ts from 'typescript/ast';
import { calleeNameOf, hasModifier, isAmbient, rootOf } from '../../../src/analysis/ast/nodes.ts';

export type MemberNode = ts.PropertySignatureDeclaration | ts.IndexSignatureDeclaration;
export type CollectionNode = ts.ArrayTypeNode | ts.TupleTypeNode | ts.TypeReferenceNode;

const TYPE_TEST = /^(?:expect|assert|attest)/;

/** Constraints, conditions, casts and type tests compute with types, so a mark there would describe no value. */
export function describesValues(node: ts.Node): boolean {
  if (ts.isSourceFile(node)) return true;
  const { parent } = node;
  if (describesOtherCode(node) || ts.isTypeParameterDeclaration(node)) return false;
  if (!ts.isTypeNode(node)) return true;
  if (ts.isConditionalTypeNode(node) || ts.isMappedTypeNode(node) || ts.isTypePredicateNode(node)) return false;
  if (ts.isAssertionExpression(parent) || ts.isSatisfiesExpression(parent)) return false;
  // Under a computed key it declares nothing, so the compiler ties no use to it.
  if (ts.isBinaryExpression(parent) && ts.isElementAccessExpression(parent.left)) return false;
  if (ts.isIndexedAccessTypeNode(parent) || isOperand(node, ts.SyntaxKind.KeyOfKeyword)) return false;
  if (ts.isTypeReferenceNode(parent)) return !/^(?:Extract|Exclude)$/.test(parent.typeName.getText());
  return !(ts.isCallExpression(parent) && [calleeNameOf(parent), rootOf(parent).getText()].some(isTypeTest));
}

/** `declare` says what code outside does, unless it only heads a namespace of types. */
function describesOtherCode(node: ts.Node): boolean {
  if (ts.isModuleDeclaration(node)) return !ts.isIdentifier(node.name) || node.name.text === 'global';
  return (
    isAmbient(node) &&
    (ts.isVariableStatement(node) ||
      ts.isFunctionDeclaration(node) ||
      ts.isClassDeclaration(node) ||
      ts.isPropertyDeclaration(node))
  );
}

function isTypeTest(name: string): boolean {
  return TYPE_TEST.test(name);
}

export function isMember(node: ts.Node): node is MemberNode {
  const isSignature = ts.isPropertySignatureDeclaration(node) || ts.isIndexSignatureDeclaration(node);
  return isSignature && !ts.isClassLikeDeclaration(node.parent);
}

export function isReadonlyMember(member: MemberNode): boolean {
  const around = member.parent.parent;
  const isWrapped = ts.isTypeReferenceNode(around) && around.typeName.getText() === 'Readonly';
  return isWrapped || hasModifier(member, ts.ModifierFlags.Readonly);
}

export function isCollectionNode(node: ts.Node): node is CollectionNode {
  if (ts.isArrayTypeNode(node) || ts.isTupleTypeNode(node)) return true;
  return ts.isTypeReferenceNode(node) && /^(?:Array|Map|Set)$/.test(node.typeName.getText());
}

export function isOperand({ parent }: ts.Node, operator: ts.SyntaxKind): boolean {
  const found: ts.SyntaxKind | undefined = ts.isTypeOperatorNode(parent) ? parent.operator : undefined;
  return found === operator;
}

/** The declaration or expression that a written type belongs to. */
export function holderOf(type: ts.Node): ts.Node {
  return ts.findAncestor(type.parent, (node) => !ts.isTypeNode(node)) ?? type;
}
