import * as ts from 'typescript/ast';
import { SyntaxKind } from 'typescript/ast';
import { getOrCreate, groupBy } from '../../model/maps.ts';
import { EXPOSURE_BITS, type Callable } from '../flow/objects.ts';
import type { Knowledge } from '../knowledge.ts';
import { findInside, isBinary, isFallback, isFunctionValue, isWrapper, loopsAround, runUnitOf } from '../nodes.ts';
import type { Binding } from '../scopes/bindings.ts';
import { isCalledByLanguage } from './early-reads.ts';

/** Methods whose result still looks at the collection. */
const LIVE_METHOD = /^(?:keys|values|entries|valueOf|reduce|reduceRight|take|drop)$/;

/** Finds a change to a collection that can happen between a function returning it and a caller's last use of it. */
export class Holding {
  readonly #knowledge: Knowledge;
  /** The mutations, and the calls that can lead to one, by file. */
  readonly #changes: ReadonlyMap<ts.SourceFile, readonly ts.Node[]>;
  /** Unknown code can run a mutator, or a paused one can resume, so any call may change the collection. */
  readonly #anyCallChanges: boolean;
  /** The language itself runs a mutator, as with `toString`, so even code without a call may change it. */
  readonly #anyStepChanges: boolean;
  readonly #lastUses = new Map<Binding, number>();
  readonly #returnedBy = new Set<ts.Node>();

  constructor(knowledge: Knowledge, mutations: readonly ts.Node[], isShared: boolean) {
    this.#knowledge = knowledge;
    const callGraph = knowledge.callGraph();
    const units = [...callGraph.unitsLeadingTo(mutations.map(runUnitOf))];
    const calls = units.flatMap((unit) => callGraph.callersOf(unit).map(({ node }) => node));
    this.#changes = groupBy([...mutations, ...calls], (node) => node.getSourceFile());
    const hidden = EXPOSURE_BITS.unseen | EXPOSURE_BITS.lost | EXPOSURE_BITS.opaque;
    const runsUnseen = (unit: ts.Node): boolean =>
      ((knowledge.flow().functions.get(unit)?.seeded ?? 0) & hidden) !== 0 ||
      (ts.isFunctionLikeDeclaration(unit) && unit.asteriskToken !== undefined);
    // An iterator's `next` has only the first loop over it as a caller, and its `return` has none.
    const iterates = (unit: ts.Node): boolean =>
      isNamedReturn(unit) ||
      callGraph.callersOf(unit).some(({ mode, node }) => mode === 'implicit' && !ts.isAccessExpression(node));
    // A file runs when it is loaded, which any call may cause.
    const isLoaded = (unit: ts.Node): boolean =>
      ts.isSourceFile(unit) && knowledge.sources.paths.some((path) => isLoadedBy(knowledge, path, unit.fileName));
    this.#anyStepChanges = units.some(
      (unit) =>
        isCalledByLanguage(unit) &&
        (!ts.isAccessorDeclaration(unit) ||
          ts.isObjectLiteralExpression(unit.parent) ||
          !callGraph.callersOf(unit).every(({ node }) => ts.isAccessExpression(node))),
    );
    this.#anyCallChanges = isShared || units.some((unit) => runsUnseen(unit) || iterates(unit) || isLoaded(unit));
  }

  /** `returned` is the expression that is copied, in the function `callable`. */
  findChange(callable: Callable, returned: ts.Node): ts.Node | undefined {
    this.#returnedBy.add(callable.node);
    const late = this.#changeBetween(returned, this.#endOfReturn(returned));
    if (late) return late;
    // The set grows as callers turn out to return the value themselves.
    for (const unit of this.#returnedBy) {
      for (const { node, depth } of this.#knowledge.callGraph().callersOf(unit)) {
        this.#lastUses.clear();
        const end = ts.isBindingElement(node) ? this.#lastUseOfPattern(node.name ?? node, node) : this.#lastUse(node);
        const change =
          depth || !(ts.isExpression(node) || ts.isBindingElement(node)) ? node : this.#changeBetween(node, end);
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
      return parent.left === node
        ? node.end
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
      const reads = binding.references.filter(({ write }) => !write).map(({ node }) => node);
      // A use in a loop comes again after the rest of the loop has run; one written earlier comes in the next turn.
      const loopEnds = reads.flatMap((read) => loopsAround(read, binding.scope.node).map(({ end }) => end));
      if (loopEnds.length > 0 && loopsAround(declaration, binding.scope.node).length > 0) return Infinity;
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
      this.#changeWithin(start, end === Infinity ? unit.pos : start.end, to) ??
      this.#changeByTaker(start, to) ??
      this.#changeOnExit(start)
    );
  }

  /** What takes a value can run code that is not written after it: `yield* list`, or `[first = next()] = list`. */
  #changeByTaker(start: ts.Node, to: number): ts.Node | undefined {
    const unit = runUnitOf(start);
    for (let node = start; node !== unit && node.end <= to; node = node.parent) {
      if (ts.isAwaitExpression(node) || ts.isYieldExpression(node)) return node;
      const pattern = patternOf(node);
      const change = pattern && this.#changeWithin(start, pattern.pos, pattern.end);
      if (change) return change;
    }
    return undefined;
  }

  /** On its way out, a `return` closes the iterators of the loops around it, and disposes of what `using` holds. */
  #changeOnExit(start: ts.Node): ts.Node | undefined {
    const unit = runUnitOf(start);
    if (!(this.#anyStepChanges || this.#anyCallChanges) || !this.#returnedBy.has(unit)) return undefined;
    for (let node = start; node !== unit; node = node.parent) {
      if (ts.isForOfStatement(node.parent) && node.parent.statement === node) return node.parent;
      const resource = ts.isBlock(node) ? node.statements.find(declaresResource) : undefined;
      if (resource) return resource;
    }
    return undefined;
  }

  #changeWithin(start: ts.Node, from: number, to: number): ts.Node | undefined {
    const isInside = (node: ts.Node): boolean => node.end > from && node.end <= to;
    const known = this.#changes.get(start.getSourceFile())?.find(isInside);
    if (known || to <= from) return known;
    const yieldsControl = (node: ts.Node): boolean =>
      ((this.#anyStepChanges || this.#anyCallChanges) &&
        ts.isExpressionStatement(node) &&
        (this.#anyStepChanges || ts.isBinaryExpression(node.expression))) ||
      (this.#anyStepChanges && ts.isVariableStatement(node) && node.pos >= from) ||
      ts.isAwaitExpression(node) ||
      ts.isYieldExpression(node) ||
      (ts.isForOfStatement(node) && node.awaitModifier !== undefined) ||
      (this.#anyCallChanges &&
        ((ts.isCallLikeExpression(node) && !isMethodOf(node, start)) ||
          ts.isForOfStatement(node) ||
          (ts.isArrayBindingPattern(node) && node.parent !== start.parent) ||
          (ts.isSpreadElement(node) && node.expression !== start)));
    return findInside(
      runUnitOf(start),
      (node) => isInside(node) && yieldsControl(node),
      (node) => node.end > from && node.pos < to,
    );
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

function isNamedReturn(unit: ts.Node): boolean {
  const holder = isFunctionValue(unit) ? unit.parent : unit;
  const isMember =
    ts.isMethodDeclaration(holder) || ts.isPropertyAssignment(holder) || ts.isPropertyDeclaration(holder);
  const name = isMember ? holder.name : ts.isBinaryExpression(holder) && holder.left;
  return name !== false && /\breturn['"]?$/.test(name.getText());
}

function declaresResource(statement: ts.Node): boolean {
  return ts.isVariableStatement(statement) && (statement.declarationList.flags & ts.NodeFlags.Using) !== 0;
}

function isIterator(node: ts.Node): boolean {
  return (
    ts.isCallExpression(node) &&
    ts.isPropertyAccessExpression(node.expression) &&
    LIVE_METHOD.test(node.expression.name.text)
  );
}

/** `result.join()`: a call of the collection's own method, with no callback. */
function isMethodOf(call: ts.Node, receiver: ts.Node): boolean {
  if (!ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression)) return false;
  return call.expression.expression === receiver && call.arguments.every(ts.isLiteralExpression);
}

/** Whether a file can load another in the middle of its own code, and not only before it starts. */
function isLoadedBy({ repository }: Knowledge, importer: string, path: string): boolean {
  return (
    repository.importsOf(importer).includes(path) &&
    /\b(?:require|import)\s*\(/.test(repository.files.get(importer)?.text ?? '')
  );
}
