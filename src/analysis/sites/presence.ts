import * as ts from 'typescript/ast';
import { isTypeScript } from '../../project/file-kinds.ts';
import { enclosingClass, assignedField, constructorOf, fieldsOf, isStatic } from '../class-syntax.ts';
import type { Knowledge } from '../knowledge.ts';
import { isBinary, isFallback, literalName, parametersOf, unwrap } from '../nodes.ts';
import { type Binding, writesOf } from '../scopes/bindings.ts';

/** The built-in methods that always give a new collection. */
export const MAKES_A_COLLECTION =
  /^(?:slice|concat|map|filter|flat|flatMap|split|from|of|keys|values|entries|to(?:Sorted|Reversed))$/;

/** Whether a copy of the expression needs a guard against null and undefined. */
export function mayBeAbsent(knowledge: Knowledge, node: ts.Node): boolean {
  const { types, compiler } = knowledge;
  const path = node.getSourceFile().fileName;
  const trustsTypes =
    isTypeScript(path) && compiler.unitsOf(path).every(({ checksNull }) => checksNull) && !types.isAny(types.at(node));
  if (!trustsTypes) return !new Presence(knowledge).of(node);
  if (types.admitsNullish(types.at(node))) return true;
  // `items!: string[]` and `let items: string[];` are undefined until something assigns them, whatever their type says.
  const declaration = declarationOf(knowledge, node);
  const isPromised = declaration && !startsWithValue(declaration);
  return isPromised === true && !types.admitsNullish(types.at(declaration.name));
}

type Declaration = ts.VariableDeclaration | ts.PropertyDeclaration | ts.ParameterDeclaration;

function declarationOf({ sources }: Knowledge, expression: ts.Node): Declaration | undefined {
  const node = unwrap(expression);
  if (ts.isPropertyAccessExpression(node)) {
    const owner = enclosingClass(node);
    const isOwn = ts.isThisExpression(node.expression) || node.expression.getText() === owner?.name?.text;
    return owner && isOwn ? fieldsOf(owner).find(({ name }) => literalName(name) === node.name.text) : undefined;
  }
  const declaration = sources.bindingOf(node)?.declarations[0].parent;
  return declaration && ts.isVariableDeclaration(declaration) ? declaration : undefined;
}

function startsWithValue(declaration: Declaration): boolean {
  if (declaration.initializer || ts.isParameterDeclaration(declaration)) return true;
  if (ts.isVariableDeclaration(declaration) || isStatic(declaration)) return false;
  return !declaration.postfixToken || isAssignedInConstructor(declaration, literalName(declaration.name));
}

function isAssignedInConstructor(inside: ts.Node, name: string | undefined): boolean {
  const owner = enclosingClass(inside);
  const statements = (owner && constructorOf(owner)?.body?.statements) ?? [];
  return statements.some((statement) => assignedField(statement)?.name.text === name);
}

/** Proves from the syntax alone that a value is never null or undefined, for code whose types do not say. */
class Presence {
  readonly #knowledge: Knowledge;
  readonly #assumed = new Set<Binding | string>();

  constructor(knowledge: Knowledge) {
    this.#knowledge = knowledge;
  }

  of(expression: ts.Node | undefined): boolean {
    const node = expression && unwrap(expression);
    if (!node) return false;
    if (ts.isArrayLiteralExpression(node) || ts.isNewExpression(node)) return true;
    if (isFallback(node)) return this.of(node.right);
    if (ts.isConditionalExpression(node)) return this.of(node.whenTrue) && this.of(node.whenFalse);
    if (ts.isCallExpression(node)) {
      return (
        ts.isPropertyAccessExpression(node.expression) &&
        !ts.isOptionalChain(node) &&
        MAKES_A_COLLECTION.test(node.expression.name.text)
      );
    }
    if (ts.isPropertyAccessExpression(node)) return this.#ofField(node);
    const binding = ts.isIdentifier(node) ? this.#knowledge.sources.bindingOf(node) : undefined;
    return binding !== undefined && this.#ofVariable(binding);
  }

  #ofVariable(binding: Binding): boolean {
    if (this.#assumed.has(binding)) return true;
    this.#assumed.add(binding);
    const { parent } = binding.declarations[0];
    const starts = ts.isParameterDeclaration(parent)
      ? this.#ofParameter(parent)
      : binding.kind !== 'var' && ts.isVariableDeclaration(parent) && this.of(parent.initializer);
    return starts && writesOf(binding).every(({ node }) => this.#ofAssignmentTo(node));
  }

  #ofParameter(parameter: ts.ParameterDeclaration): boolean {
    const owner = parameter.parent;
    const callable = this.#knowledge.flow().functions.get(owner);
    if (!callable || !ts.isFunctionLikeDeclaration(owner) || callable.seeded !== 0) return false;
    const index = parametersOf(owner).indexOf(parameter);
    return callable.callers.every(({ node, depth, spread }) => {
      if (ts.isAccessExpression(node)) return this.#ofAssignmentTo(node);
      return (
        !depth && !spread && ts.isCallOrNewExpression(node) && this.of(node.arguments?.[index] ?? parameter.initializer)
      );
    });
  }

  #ofField(access: ts.PropertyAccessExpression): boolean {
    const name = access.name.text;
    const owner = enclosingClass(access);
    const found = owner && this.#knowledge.flow().classes.get(owner);
    if (!found || !ts.isThisExpression(access.expression)) return false;
    if (this.#assumed.has(`${found.node.pos} ${name}`)) return true;
    this.#assumed.add(`${found.node.pos} ${name}`);
    const field = declarationOf(this.#knowledge, access);
    let starts = isAssignedInConstructor(access, name);
    if (field && ts.isParameterDeclaration(field)) starts ||= this.#ofParameter(field);
    else starts ||= this.of(field?.initializer);
    const writes = [...found.self.objects, found.object].flatMap((holder) =>
      this.#knowledge.objects().writesTo(holder),
    );
    return starts && writes.every(({ key, node }) => key !== undefined && (key !== name || this.#ofAssignmentTo(node)));
  }

  #ofAssignmentTo({ parent }: ts.Node): boolean {
    return (
      isBinary(parent, ts.SyntaxKind.EqualsToken) && ts.isExpressionStatement(parent.parent) && this.of(parent.right)
    );
  }
}
