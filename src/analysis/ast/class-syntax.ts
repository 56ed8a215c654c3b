import * as ts from 'typescript/ast';
import { hasModifier, isBinary, unwrap } from './nodes.ts';

/** A field, or a parameter property. */
export type Field = ts.PropertyDeclaration | ts.ParameterDeclaration;

export function baseClassOf({ heritageClauses }: ts.ClassLikeDeclaration): ts.Node | undefined {
  const type = heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
  return type && unwrap(type);
}

export function constructorOf({ members }: ts.ClassLikeDeclaration): ts.ConstructorDeclaration | undefined {
  return members.find(
    (member): member is ts.ConstructorDeclaration => ts.isConstructorDeclaration(member) && !!member.body,
  );
}

export function isParameterProperty(parameter: ts.ParameterDeclaration): boolean {
  return hasModifier(parameter, ts.ModifierFlags.ParameterPropertyModifier);
}

/** The target of a statement of the form `this.name = value`. */
export function assignedField(statement: ts.Node): ts.PropertyAccessExpression | undefined {
  const expression = ts.isExpressionStatement(statement) ? statement.expression : undefined;
  const target = expression && isBinary(expression, ts.SyntaxKind.EqualsToken) ? expression.left : undefined;
  return target && ts.isPropertyAccessExpression(target) && ts.isThisExpression(target.expression) ? target : undefined;
}

export function fieldsOf(node: ts.ClassLikeDeclaration): readonly Field[] {
  const declared = node.members.filter((member) => ts.isPropertyDeclaration(member));
  return [...declared, ...(constructorOf(node)?.parameters.filter(isParameterProperty) ?? [])];
}

export function isStatic(member: ts.Node): boolean {
  return (
    ts.isClassStaticBlockDeclaration(member) ||
    (ts.canHaveModifiers(member) && hasModifier(member, ts.ModifierFlags.Static))
  );
}

export function isPrivate(member: Field | ts.MethodDeclaration | ts.AccessorDeclaration): boolean {
  return ts.isPrivateIdentifier(member.name) || hasModifier(member, ts.ModifierFlags.Private);
}

export function enclosingClass(node: ts.Node): ts.ClassLikeDeclaration | undefined {
  return ts.findAncestor(node.parent, ts.isClassLikeDeclaration);
}
