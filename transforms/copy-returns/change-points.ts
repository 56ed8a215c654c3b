import * as ts from 'typescript/ast';
import { constructorOf } from '../../src/analysis/ast/class-syntax.ts';
import { isCalledByLanguage, isFunctionValue, runUnitOf } from '../../src/analysis/ast/nodes.ts';
import { findInside } from '../../src/analysis/ast/walk.ts';
import type { UnknownCaller } from '../../src/analysis/flow/base/vocabulary.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import { writeTo } from '../../src/analysis/scopes/writes.ts';
import { groupBy } from '../../src/model/maps.ts';

/** The places in the code at which one collection can change. */
export class ChangePoints {
  /** The mutations, and the calls that can lead to one, by file. */
  readonly #changes: ReadonlyMap<ts.SourceFile, readonly ts.Node[]>;
  /** Unknown code can run a mutator, or a paused one can resume, so any call may change the collection. */
  readonly #anyCallChanges: boolean;
  /** The language itself runs a mutator, as with `toString`, so even code without a call may change it. */
  readonly #anyStepChanges: boolean;

  constructor(knowledge: Knowledge, mutations: readonly ts.Node[], isShared: boolean) {
    const callGraph = knowledge.callGraph();
    const units = [...callGraph.unitsLeadingTo(mutations.map(runUnitOf))];
    const calls = units.flatMap((unit) => callGraph.callersOf(unit).map(({ node }) => node));
    this.#changes = groupBy(
      // A store happens at the end of its assignment.
      [
        ...mutations,
        ...mutations.flatMap((node) => writeTo(node) ?? []),
        ...calls,
        ...units.flatMap((unit) => superCallsRunning(knowledge, unit)),
      ],
      (node) => node.getSourceFile(),
    );
    const isHidden = ({ exposure }: UnknownCaller): boolean => exposure !== 'outside' && exposure !== 'idle';
    const runsUnseen = (unit: ts.Node): boolean =>
      knowledge.flow().functions.get(unit)?.unknownCallers.some(isHidden) === true ||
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

  /** On its way out, a `return` closes the iterators of the loops around it, and disposes of what `using` holds. */
  onExit(start: ts.Node): ts.Node | undefined {
    const unit = runUnitOf(start);
    if (!this.#anyStepChanges && !this.#anyCallChanges) return undefined;
    for (let node = start; node !== unit; node = node.parent) {
      if (ts.isForOfStatement(node.parent) && node.parent.statement === node) return node.parent;
      const resource = resourceOf(node, ts.NodeFlags.Using);
      if (resource) return resource;
    }
    return undefined;
  }

  /** Between two offsets of the unit in which `start` gives the collection. */
  within(start: ts.Node, from: number, to: number): ts.Node | undefined {
    const isInside = (node: ts.Node): boolean => node.end > from && node.end <= to;
    const known = this.#changes.get(start.getSourceFile())?.find(isInside);
    if (known || to <= from) return known;
    // `await using` pauses, whatever it disposes of.
    const disposal = this.#anyStepChanges || this.#anyCallChanges ? ts.NodeFlags.Using : ts.NodeFlags.AwaitUsing;
    const yieldsControl = (node: ts.Node): boolean =>
      ((this.#anyStepChanges || this.#anyCallChanges) &&
        ts.isExpressionStatement(node) &&
        (this.#anyStepChanges || ts.isBinaryExpression(node.expression))) ||
      (this.#anyStepChanges && node.pos >= from && (ts.isVariableStatement(node) || mayRunCode(node))) ||
      resourceOf(node, disposal) !== undefined ||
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

function isNamedReturn(unit: ts.Node): boolean {
  const holder = isFunctionValue(unit) ? unit.parent : unit;
  const isMember =
    ts.isMethodDeclaration(holder) || ts.isPropertyAssignment(holder) || ts.isPropertyDeclaration(holder);
  const name = isMember ? holder.name : ts.isBinaryExpression(holder) && holder.left;
  return name !== false && /\breturn['"]?$/.test(name.getText());
}

/** Field initializers run when `super()` returns. */
function superCallsRunning({ callGraph }: Knowledge, unit: ts.Node): readonly ts.Node[] {
  const { parent } = unit;
  const constructor = ts.isPropertyDeclaration(unit) && ts.isClassLikeDeclaration(parent) && constructorOf(parent);
  return constructor ? callGraph().superCallsIn(constructor) : [];
}

/** Any operation on an object can run a getter or a conversion. */
function mayRunCode(node: ts.Node): boolean {
  return ts.isExpression(node) && !ts.isIdentifier(node) && !ts.isLiteralExpression(node);
}

/** A declaration of the given kind that a block or loop disposes of at its end. `Using` includes `await using`. */
function resourceOf(node: ts.Node, kind: number): ts.Node | undefined {
  const statements = ts.isBlock(node) ? node.statements.filter(ts.isVariableStatement) : [];
  const head = ts.isForOfStatement(node) || ts.isForStatement(node) ? node.initializer : undefined;
  const lists = head ? [head] : statements.map(({ declarationList }) => declarationList);
  return lists.find(({ flags }) => (flags & kind) === kind);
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
