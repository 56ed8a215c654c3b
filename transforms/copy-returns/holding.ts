import * as ts from 'typescript/ast';
import { SyntaxKind } from 'typescript/ast';
import { isBinary, isFallback, isWrapper, loopsAround, runUnitOf } from '../../src/analysis/ast/nodes.ts';
import type { Callable } from '../../src/analysis/flow/base/vocabulary.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import type { Binding } from '../../src/analysis/scopes/bindings.ts';
import { getOrCreate } from '../../src/model/maps.ts';
import { ChangePoints } from './change-points.ts';

/** Methods whose result still looks at the collection. */
const LIVE_METHOD = /^(?:keys|values|entries|valueOf|reduce|reduceRight|take|drop)$/;

/** Finds a change to a collection that can happen between a function returning it and a caller's last use of it. */
export class Holding {
  readonly #knowledge: Knowledge;
  readonly #changes: ChangePoints;
  readonly #lastUses = new Map<Binding, number>();
  readonly #returnedBy = new Set<ts.Node>();

  constructor(knowledge: Knowledge, mutations: readonly ts.Node[], isShared: boolean) {
    this.#knowledge = knowledge;
    this.#changes = new ChangePoints(knowledge, mutations, isShared);
  }

  /** `returned` is the expression that is copied, in the function `callable`. */
  findChange(callable: Callable, returned: ts.Node): ts.Node | undefined {
    const callGraph = this.#knowledge.callGraph();
    this.#returnedBy.add(callable.node);
    const late = this.#changeBetween(returned, this.#endOfReturn(returned));
    if (late) return late;
    // The set grows as callers turn out to return the value themselves.
    for (const unit of this.#returnedBy) {
      for (const call of callGraph.callersOf(unit)) {
        const { node, depth } = call;
        if (depth || callGraph.isUnplaced(call) || !(ts.isExpression(node) || ts.isBindingElement(node))) return node;
        this.#lastUses.clear();
        const end = ts.isBindingElement(node) ? this.#lastUseOfPattern(node.name ?? node, node) : this.#lastUse(node);
        const change = this.#changeBetween(node, end);
        if (change) return change;
      }
    }
    return undefined;
  }

  /** The offset after which the value of an expression is no longer looked at. */
  #lastUse(node: ts.Node): number {
    const { parent } = node;
    if (isWrapper(parent) || isFallback(parent) || ts.isAwaitExpression(parent)) return this.#lastUse(parent);
    if (ts.isConditionalExpression(parent)) return parent.condition === node ? node.end : this.#lastUse(parent);
    if (ts.isAccessExpression(parent) && parent.expression === node) {
      const call =
        ts.isCallExpression(parent.parent) && parent.parent.expression === parent ? parent.parent : undefined;
      const isLive = !ts.isPropertyAccessExpression(parent) || LIVE_METHOD.test(parent.name.text) || isIterator(node);
      return call && isLive ? this.#lastUse(call) : (call ?? parent).end;
    }
    // The callee may hand its argument back.
    if (ts.isCallOrNewExpression(parent))
      return Math.max(parent.end, this.#mayReturnArgument(parent) ? this.#lastUse(parent) : 0);
    if (ts.isTemplateSpan(parent) && ts.isTaggedTemplateExpression(parent.parent.parent))
      return this.#lastUse(parent.parent.parent);
    if (ts.isVariableDeclaration(parent) || ts.isBindingElement(parent))
      return this.#lastUseOfPattern(parent.name ?? parent, parent);
    if (ts.isParameterDeclaration(parent) || ts.isShorthandPropertyAssignment(parent))
      return this.#lastUseOfPattern(parent.name, parent);
    if (ts.isBinaryExpression(parent) && ts.isAssignmentOperator(parent.operatorToken.kind)) {
      // `const list = (owner.list ??= [])` holds what was there.
      return parent.left === node
        ? this.#lastUse(parent)
        : Math.max(this.#lastUseOfPattern(parent.left, parent), this.#lastUse(parent));
    }
    if (isBinary(parent, SyntaxKind.AmpersandAmpersandToken) || isBinary(parent, SyntaxKind.CommaToken)) {
      return parent.right === node ? this.#lastUse(parent) : node.end;
    }
    if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) {
      this.#returnedBy.add(runUnitOf(node));
      return this.#endOfReturn(node);
    }
    return ts.isIfStatement(parent) ? node.end : parent.end;
  }

  #mayReturnArgument(call: ts.CallExpression | ts.NewExpression): boolean {
    return !/^(?:(?:console|JSON|Math|Array)\.\w+|Object\.(?:keys|values|entries)|Set|Map|Date|String)$/.test(
      call.expression.getText(),
    );
  }

  #lastUseOfPattern(target: ts.Node, declaration: ts.Node): number {
    const binding = ts.isIdentifier(target) ? this.#knowledge.sources.bindingOf(target) : undefined;
    if (!binding) return declaration.end;
    return getOrCreate(this.#lastUses, binding, () => {
      this.#lastUses.set(binding, declaration.end);
      const reads = binding.references.filter(({ write }) => !write || readsFirst(write)).map(({ node }) => node);
      // What is kept from one turn of a loop lives through the next, and a use in a loop comes again after the rest.
      if (loopsAround(declaration, binding.scope.node).length > 0 && reads.length > 0) return Infinity;
      const loopEnds = reads.flatMap((read) => loopsAround(read, binding.scope.node).map(({ end }) => end));
      return [...reads.map((read) => this.#lastUse(read)), ...loopEnds].reduce(
        (last, end) => Math.max(last, end),
        declaration.end,
      );
    });
  }

  /** A `finally` block runs after the value is chosen and before the caller gets it. */
  #endOfReturn(node: ts.Node): number {
    const unit = runUnitOf(node);
    let { end } = node;
    for (let current = node; current !== unit; current = current.parent) {
      if (ts.isTryStatement(current) && current.finallyBlock) end = current.end;
    }
    return end;
  }

  #changeBetween(start: ts.Node, end: number): ts.Node | undefined {
    const unit = runUnitOf(start);
    const to = Math.min(end, unit.end);
    return (
      this.#changes.within(start, end === Infinity ? unit.pos : start.end, to) ??
      this.#changeByTaker(start, to) ??
      (this.#returnedBy.has(unit) ? this.#changes.onExit(start) : undefined)
    );
  }

  /** What takes a value can run code that is not written after it: `yield* list`, or `[first = next()] = list`. */
  #changeByTaker(start: ts.Node, to: number): ts.Node | undefined {
    const unit = runUnitOf(start);
    for (let node = start; node !== unit && node.end <= to; node = node.parent) {
      if (ts.isAwaitExpression(node) || ts.isYieldExpression(node)) return node;
      const pattern = patternOf(node);
      const change = pattern && this.#changes.within(start, pattern.pos, pattern.end);
      if (change) return change;
    }
    return undefined;
  }
}

/** Where a declaration, assignment or loop puts its value, unless that is a plain name. */
function patternOf(node: ts.Node): ts.Node | undefined {
  if (ts.isForOfStatement(node) || ts.isForInStatement(node)) return node.initializer;
  if (isBinary(node, SyntaxKind.EqualsToken))
    return ts.isArrayLiteralExpression(node.left) || ts.isObjectLiteralExpression(node.left) ? node.left : undefined;
  const name = ts.isVariableOrParameterDeclaration(node) || ts.isBindingElement(node) ? node.name : undefined;
  return name && !ts.isIdentifier(name) ? name : undefined;
}

function isIterator(node: ts.Node): boolean {
  return (
    ts.isCallExpression(node) &&
    ts.isPropertyAccessExpression(node.expression) &&
    LIVE_METHOD.test(node.expression.name.text)
  );
}

/** `list ??= []` and `list += ''` write the variable after looking at its value. */
function readsFirst(write: ts.Node): boolean {
  return ts.isBinaryExpression(write) && write.operatorToken.kind !== SyntaxKind.EqualsToken;
}
