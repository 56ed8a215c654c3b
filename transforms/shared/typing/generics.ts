import * as ts from 'typescript/ast';
import { calleeNameOf, declaredNameOf } from '../../../src/analysis/ast/nodes.ts';
import { childrenOf, nodesIn } from '../../../src/analysis/ast/walk.ts';
import type { Knowledge } from '../../../src/analysis/knowledge.ts';
import { type Root, deepened, descentTo } from '../../../src/analysis/types/origins.ts';
import { groupBy } from '../../../src/model/maps.ts';

type Reference = ts.TypeReferenceNode | ts.ExpressionWithTypeArguments;
type Invocation = ts.CallExpression | ts.NewExpression;

/** A type or value that a condition gets to see. */
export interface Operand extends Root {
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
    const followed = new Map<ts.Node, Pick<Operand, 'isHidden' | 'levels'>>();
    for (const operand of operands) {
      for (const [name, parameter] of this.#parametersIn(operand.node)) {
        const known = followed.get(parameter);
        const hides = (operand.isHidden || !isAtTop(operand.taker, parameter)) && !onlyAdmits(operand.taker, parameter);
        const isHidden = known?.isHidden === true || hides;
        const levels = Math.max(known?.levels ?? 0, levelsAt(name, operand));
        if (known?.isHidden === isHidden && known.levels === levels) continue;
        followed.set(parameter, { isHidden, levels });
        // What is inferred may lie anywhere in what it is inferred from.
        for (const [node, taker] of this.#givenFor(parameter, isHidden))
          operands.push({
            node,
            taker,
            isHidden,
            levels: ts.isTypeNode(node) && !ts.isConditionalTypeNode(taker) ? levels : Infinity,
          });
      }
    }
    return operands;
  }

  /** Each mention of a type parameter, with its declaration. */
  #parametersIn(root: ts.Node): readonly (readonly [ts.Node, ts.TypeParameterDeclaration])[] {
    const names = nodesIn(root, (node) => !ts.isBlock(node)).flatMap((node) =>
      ts.isTypeReferenceNode(node) && !node.typeArguments ? node.typeName : [],
    );
    const found = this.#knowledge.declarations.of(names);
    return names.flatMap((name, index) =>
      (found[index] ?? []).filter(ts.isTypeParameterDeclaration).map((parameter) => [name, parameter] as const),
    );
  }

  /** What a type parameter can stand for, each with the node that takes it. */
  #givenFor(parameter: ts.TypeParameterDeclaration, withInferred: boolean): readonly (readonly [ts.Node, ts.Node])[] {
    const owner = parameter.parent;
    if (ts.isMappedTypeNode(owner)) return [];
    if (ts.isInferTypeNode(owner)) {
      const condition = ts.findAncestor(owner, ts.isConditionalTypeNode);
      return condition ? [[condition.checkType, condition]] : [];
    }
    const index = childrenOf(owner).filter(ts.isTypeParameterDeclaration).indexOf(parameter);
    const name = nameOf(owner);
    const references = this.#references.get(name) ?? [];
    const named = this.#knowledge.declarations.of(references.map(lastNameOf));
    const written = references.filter((_, place) => named[place]?.includes(owner));
    const candidates = this.#invocations.get(name)?.filter(({ typeArguments }) => withInferred || typeArguments);
    const calls = this.#callsOf(owner, candidates ?? []);
    const takesIt = ({ type }: ts.ParameterDeclaration): boolean =>
      type !== undefined && this.#parametersIn(type).some(([, found]) => found === parameter);
    const positions = calls.length > 0 && ts.isSignatureDeclaration(owner) ? owner.parameters.map(takesIt) : [];
    const inferredFrom = (call: Invocation): readonly ts.Node[] =>
      (call.arguments ?? []).filter((_, place) => positions[place] ?? positions.at(-1) ?? true);
    return [...written, ...calls].flatMap((taker) => {
      const explicit = taker.typeArguments?.[index];
      const given = explicit ? [explicit] : ts.isCallOrNewExpression(taker) ? inferredFrom(taker) : [];
      return given.map((node) => [node, taker] as const);
    });
  }

  #callsOf(owner: ts.Node, calls: readonly Invocation[]): readonly Invocation[] {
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

function levelsAt(node: ts.Node, root: Root): number {
  return node === root.node ? root.levels : deepened(levelsAt(node.parent, root), descentTo(node));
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

/** In a parameter's type, outside any callback, a condition only decides whether a call compiles. */
function onlyAdmits(taker: ts.Node, { parent: owner }: ts.Node): boolean {
  const holder = ts.findAncestor(taker, (node) => ts.isParameterDeclaration(node) || ts.isSignatureDeclaration(node));
  return holder !== undefined && ts.isParameterDeclaration(holder) && holder.parent === owner;
}
