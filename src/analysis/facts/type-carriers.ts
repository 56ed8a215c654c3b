import * as ts from 'typescript/ast';
import { SyntaxKind } from 'typescript/ast';
import { declaredNameOf, isBinary, isFallback, isFunctionValue, runUnitOf } from '../ast/nodes.ts';
import type { Knowledge } from '../knowledge.ts';
import { isGenericCall } from '../types/signatures.ts';
import { usesOf } from './uses.ts';

/** Where a declaration's type goes by inference. No value need go there: `typeof x` and `clone(x)` take only the type. */
export interface TypeCarriers {
  /** Expressions and type queries whose type is that one, or holds a part of it. */
  readonly uses: ReadonlySet<ts.Node>;
  /** Declarations that take their type from those, each with the number of its levels that change. */
  readonly declarations: ReadonlyMap<ts.Node, number>;
}

const MAX_DEPTH = 6;

/** `depth` is how many levels of the type change: 1 for a flat list, 2 for a table. Each property read takes one off. */
export function typeCarriersOf(knowledge: Knowledge, declaration: ts.Node, depth: number): TypeCarriers {
  return new Walk(knowledge).from(declaration, depth);
}

class Walk {
  readonly #knowledge: Knowledge;
  readonly #uses = new Set<ts.Node>();
  readonly #depths = new Map<ts.Node, number>();

  constructor(knowledge: Knowledge) {
    this.#knowledge = knowledge;
  }

  from(start: ts.Node, startDepth: number): TypeCarriers {
    this.#depths.set(start, startDepth);
    for (const [declaration, depth] of this.#depths)
      for (const use of usesOf(this.#knowledge, declaration)) this.#climb(use, depth);
    return { uses: this.#uses, declarations: this.#depths };
  }

  #climb(start: ts.Node, startDepth: number): void {
    let [node, depth] = [start, startDepth];
    while (depth > 0 && depth <= MAX_DEPTH) {
      this.#uses.add(node);
      depth = this.#depthOfParent(node, depth);
      node = node.parent;
    }
  }

  #depthOfParent(node: ts.Node, depth: number): number {
    const { parent } = node;
    if (ts.isAccessExpression(parent)) return parent.expression === node ? depth - 1 : 0;
    if (ts.isQualifiedName(parent) || ts.isIndexedAccessTypeNode(parent)) return depth - 1;
    if (ts.isCallOrNewExpression(parent)) return this.#depthOfCall(parent, node, depth);
    if (ts.isSpreadElement(parent) || ts.isSpreadAssignment(parent)) return depth - 1;
    if (ts.isArrayLiteralExpression(parent) || ts.isObjectLiteralExpression(parent)) return depth + 1;
    if (ts.isConditionalExpression(parent)) return parent.condition === node ? 0 : depth;
    if (ts.isTypeOperatorNode(parent)) return parent.operator === SyntaxKind.KeyOfKeyword ? 0 : depth;
    if (passesTypeOn(parent)) return depth;
    if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer))
      for (const variable of parent.initializer.declarations) this.#follow(variable, depth - 1);
    else if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) this.#returnFrom(runUnitOf(node), depth);
    else if (
      ts.isVariableDeclaration(parent) ||
      ts.isPropertyDeclaration(parent) ||
      ts.isParameterDeclaration(parent)
    ) {
      if (!parent.type || parent.type === node) this.#follow(parent, depth);
    } else if (ts.isExportAssignment(parent)) this.#follow(parent, depth);
    return 0;
  }

  #depthOfCall(call: ts.CallExpression | ts.NewExpression, part: ts.Node, depth: number): number {
    // A function or method stands for what it returns, and a collection's method hands its callback the elements.
    if (call.expression !== part) return isGenericCall(this.#knowledge.types, call) ? depth : 0;
    for (const callback of call.arguments?.filter(isFunctionValue) ?? [])
      for (const parameter of callback.parameters) if (!parameter.type) this.#follow(parameter, depth);
    return ts.isAccessExpression(part) ? Math.min(MAX_DEPTH, depth + 1) : depth;
  }

  #returnFrom(unit: ts.Node, depth: number): void {
    if (!ts.isFunctionLikeDeclaration(unit) || unit.type) return;
    if (isFunctionValue(unit) || ts.isObjectLiteralExpression(unit.parent)) this.#climb(unit, depth);
    else this.#follow(unit, depth);
  }

  #follow(declaration: ts.Node, depth: number): void {
    const name = declaredNameOf(declaration);
    if (name && (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name)))
      for (const element of name.elements) this.#follow(element, element.dotDotDotToken ? depth : depth - 1);
    else if (depth > 0 && !this.#depths.has(declaration)) this.#depths.set(declaration, depth);
  }
}

function passesTypeOn(parent: ts.Node): boolean {
  return (
    ts.isParenthesizedExpression(parent) ||
    ts.isNonNullExpression(parent) ||
    ts.isSatisfiesExpression(parent) ||
    ts.isAwaitExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isShorthandPropertyAssignment(parent) ||
    ts.isTypeNode(parent) ||
    isFallback(parent) ||
    isBinary(parent, SyntaxKind.AmpersandAmpersandToken)
  );
}
