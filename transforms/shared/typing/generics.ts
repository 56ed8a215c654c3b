import * as ts from 'typescript/ast';
import { calleeNameOf, declaredNameOf, nodesIn } from '../../../src/analysis/ast/nodes.ts';
import type { Knowledge } from '../../../src/analysis/knowledge.ts';
import { groupBy } from '../../../src/model/maps.ts';

type Reference = ts.TypeReferenceNode | ts.ExpressionWithTypeArguments;
type Invocation = ts.CallExpression | ts.NewExpression;

/** A type or value that a condition gets to see. */
export interface Operand {
  readonly node: ts.Node;
  /** The conditional type, reference or call that it is given to. */
  readonly taker: ts.Node;
  /** The outcome lies deep inside the result, where comparing a call before and after would not show it. */
  readonly isHidden: boolean;
}

/** The repository's generic types, classes and functions, and what is given to them. */
export class Generics {
  readonly #knowledge: Knowledge;
  readonly #references: ReadonlyMap<string, readonly Reference[]>;
  readonly #invocations: ReadonlyMap<string, readonly Invocation[]>;

  constructor(knowledge: Knowledge, nodes: readonly ts.Node[]) {
    this.#knowledge = knowledge;
    this.#references = groupBy(nodes.filter(isGenericReference), (node) => lastNameOf(node).getText());
    this.#invocations = groupBy(nodes.filter(ts.isCallOrNewExpression), calleeNameOf);
  }

  /** These operands, and all that reaches them through type parameters. */
  behind(starts: readonly Operand[]): readonly Operand[] {
    const operands = [...starts];
    const isHiddenBy = new Map<ts.Node, boolean>();
    for (const operand of operands) {
      for (const parameter of this.#parametersIn(operand.node)) {
        const isHidden = operand.isHidden || !isAtTop(operand.taker, parameter);
        if (isHiddenBy.get(parameter) === true || isHiddenBy.get(parameter) === isHidden) continue;
        isHiddenBy.set(parameter, isHidden);
        for (const [node, taker] of this.#givenFor(parameter, isHidden)) operands.push({ node, taker, isHidden });
      }
    }
    return operands;
  }

  #parametersIn(root: ts.Node): readonly ts.TypeParameterDeclaration[] {
    const names = nodesIn(root, (node) => !ts.isBlock(node)).flatMap((node) =>
      ts.isTypeReferenceNode(node) && !node.typeArguments ? node.typeName : [],
    );
    return this.#knowledge.declarations.of(names).flat().filter(ts.isTypeParameterDeclaration);
  }

  /** What a type parameter can stand for, each with the node that takes it. */
  #givenFor(parameter: ts.TypeParameterDeclaration, withCalls: boolean): readonly (readonly [ts.Node, ts.Node])[] {
    const owner = parameter.parent;
    if (ts.isMappedTypeNode(owner)) return [];
    if (ts.isInferTypeNode(owner)) {
      const condition = ts.findAncestor(owner, ts.isConditionalTypeNode);
      return condition ? [[condition.checkType, condition]] : [];
    }
    const index = typeParametersOf(owner).indexOf(parameter);
    const name = nameOf(owner);
    const references = this.#references.get(name) ?? [];
    const named = this.#knowledge.declarations.of(references.map(lastNameOf));
    const written = references.filter((_, place) => named[place]?.includes(owner));
    const calls = withCalls ? this.#callsOf(owner, name) : [];
    const takesIt = ({ type }: ts.ParameterDeclaration): boolean =>
      type !== undefined && this.#parametersIn(type).includes(parameter);
    const positions = calls.length > 0 && ts.isSignatureDeclaration(owner) ? owner.parameters.map(takesIt) : [];
    const inferredFrom = (call: Invocation): readonly ts.Node[] =>
      (call.arguments ?? []).filter((_, place) => positions[place] ?? positions.at(-1) ?? true);
    return [...written, ...calls].flatMap((taker) => {
      const explicit = taker.typeArguments?.[index];
      const given = explicit ? [explicit] : ts.isCallOrNewExpression(taker) ? inferredFrom(taker) : [];
      return given.map((node) => [node, taker] as const);
    });
  }

  #callsOf(owner: ts.Node, name: string): readonly Invocation[] {
    const calls = this.#invocations.get(name) ?? [];
    if (ts.isClassLikeDeclaration(owner)) return calls.filter(ts.isNewExpression);
    const signatures = ts.isSignatureDeclaration(owner) ? this.#knowledge.declarations.calledBy(calls) : [];
    return calls.filter((_, place) => signatures[place] === owner);
  }
}

export function isGenericReference(node: ts.Node): node is Reference {
  return (ts.isTypeReferenceNode(node) || ts.isExpressionWithTypeArguments(node)) && node.typeArguments !== undefined;
}

export function lastNameOf(reference: Reference): ts.Node {
  const name: ts.Node = ts.isTypeReferenceNode(reference) ? reference.typeName : reference.expression;
  if (ts.isQualifiedName(name)) return name.right;
  return ts.isPropertyAccessExpression(name) ? name.name : name;
}

function typeParametersOf(owner: ts.Node): readonly ts.Node[] {
  const found: ts.Node[] = [];
  owner.forEachChild((child) => void found.push(child));
  return found.filter(ts.isTypeParameterDeclaration);
}

/** A function's type, or an overload in a type literal, goes by the name of what is declared to have it. */
function nameOf(owner: ts.Node): string {
  const isType =
    ts.isTypeAliasDeclaration(owner) ||
    ts.isInterfaceDeclaration(owner) ||
    ts.isMethodSignatureDeclaration(owner) ||
    ts.isPropertySignatureDeclaration(owner) ||
    ts.isPropertyAssignment(owner);
  const name = isType ? owner.name : declaredNameOf(owner);
  return name ? name.getText() : ts.isSourceFile(owner) ? '' : nameOf(owner.parent);
}

/** The type is the whole of the alias or result that the parameter belongs to, or one branch of that. */
function isAtTop({ parent }: ts.Node, parameter: ts.Node): boolean {
  if (ts.isConditionalTypeNode(parent) && ts.isInferTypeNode(parameter.parent)) return true;
  if (ts.isConditionalTypeNode(parent) || ts.isUnionTypeNode(parent) || ts.isParenthesizedTypeNode(parent))
    return isAtTop(parent, parameter);
  return parent === parameter.parent;
}
