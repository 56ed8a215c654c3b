import * as ts from 'typescript/ast';
import { isStatic } from '../../src/analysis/ast/class-syntax.ts';
import {
  decoratorsOf,
  encloses,
  hasModifier,
  isCalledByLanguage,
  isFunctionValue,
  isRunUnit,
  literalName,
  withWrappers,
} from '../../src/analysis/ast/nodes.ts';
import { findInside } from '../../src/analysis/ast/walk.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import type { Binding } from '../../src/analysis/scopes/bindings.ts';

/** Finds uses of a variable that may run before the code that gives it its value has finished. */
export class EarlyReads {
  readonly #knowledge: Knowledge;
  readonly #initialization: ts.Node;
  readonly #unit: ts.Node;
  readonly #followed = new Set<Binding>();

  /** `initialization` is the declarator or statement that assigns it, which runs in `unit`. */
  constructor(knowledge: Knowledge, initialization: ts.Node, unit: ts.Node) {
    this.#knowledge = knowledge;
    this.#initialization = initialization;
    this.#unit = unit;
  }

  isEarly(use: ts.Node): boolean {
    if (ts.isExportSpecifier(use.parent)) return false;
    // Test runners move their mocks above everything else in the file.
    if (ts.findAncestor(use, (node) => ts.isCallExpression(node) && this.#knowledge.edge.mayBeMock(node))) return true;
    const closure = this.#outermostClosure(use);
    return closure ? this.#mayRunEarly(closure) : use.end <= this.#initialization.end;
  }

  #outermostClosure(node: ts.Node): ts.Node | undefined {
    let closure: ts.Node | undefined;
    for (let current = node; current !== this.#unit && !ts.isSourceFile(current); current = current.parent) {
      if (isRunUnit(current)) closure = current;
    }
    // A computed name runs with the code around its member.
    const name = closure && ts.isFunctionLikeDeclaration(closure) && ts.getNameOfDeclaration(closure);
    return name && encloses(name, node) ? undefined : closure;
  }

  #mayRunEarly(closure: ts.Node): boolean {
    if (ts.isFunctionDeclaration(closure)) return this.#isReachedEarly(closure.name, closure);
    if (closure.pos >= this.#initialization.end) return false;
    const { parent } = withWrappers(closure);
    if (ts.isClassLikeDeclaration(parent)) {
      const runsAtOnce = parent.members.some((member) => isStatic(member) && !ts.isFunctionLikeDeclaration(member));
      if (runsAtOnce || decoratorsOf(parent).length > 0) return true;
      if (ts.isClassDeclaration(parent)) return this.#isReachedEarly(parent.name, parent);
    }
    if (isFunctionValue(closure) && ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name)) {
      return this.#isReachedEarly(parent.name, parent.parent.parent);
    }
    return !this.#isQuietFrom(closure);
  }

  /** Whether a function or class is used, under its name, before the initialization ends. */
  #isReachedEarly(name: ts.Node | undefined, declaration: ts.Node): boolean {
    const { sources } = this.#knowledge;
    const binding = name && sources.bindingOf(name);
    const isInCycle = (): boolean => sources.cycles.includes(declaration.getSourceFile().fileName);
    const isExported = ts.canHaveModifiers(declaration) && hasModifier(declaration, ts.ModifierFlags.Export);
    if (isExported && (!ts.isSourceFile(declaration.parent) || isInCycle())) return true;
    if (!binding || this.#followed.has(binding)) return false;
    this.#followed.add(binding);
    if (sources.isGlobal(binding) && !this.#isQuietFrom(binding.scope.node)) return true;
    return binding.references.some(({ node }) => {
      if (ts.isExportSpecifier(node.parent)) return isInCycle();
      if (this.#outermostClosure(node)) return this.isEarly(node);
      // A hoisted function can be named outside the block, where the initialization may have been skipped.
      const block = ts.findAncestor(
        this.#initialization.parent,
        (found) => ts.isBlock(found) || ts.isCaseOrDefaultClause(found) || ts.isSourceFile(found),
      );
      return (block && !encloses(block, node)) || (node.end <= this.#initialization.end && !this.#isQuietFrom(node));
    });
  }

  /** Whether the code from a node to the end of the initialization runs no other code and cannot be left early. */
  #isQuietFrom(start: ts.Node): boolean {
    if (ts.findAncestor(start, isCalledByLanguage)) return false;
    const { end } = this.#initialization;
    const overlaps = (node: ts.Node): boolean => node.end > start.pos && node.pos < end;
    const enters = (node: ts.Node): boolean =>
      overlaps(node) && (node === this.#unit || !ts.isFunctionLikeDeclaration(node));
    return !findInside(this.#unit, (node) => overlaps(node) && node.end <= end && this.#runsOtherCode(node), enters);
  }

  /** Quiet code has given no closure away, so only an accessor of its own file can reach one. */
  #mayRunAccessor({ name }: ts.PropertyAccessExpression): boolean {
    const accessors = this.#knowledge.sources.scopesAt(name)?.accessors ?? [];
    return accessors.some((accessor) => (literalName(accessor.name) ?? name.text) === name.text);
  }

  #runsOtherCode(node: ts.Node): boolean {
    if (ts.isCallExpression(node) && ts.isIdentifier(node.expression) && node.expression.text === 'require') {
      return this.#knowledge.sources.cycles.includes(node.getSourceFile().fileName);
    }
    if (ts.isPropertyAccessExpression(node)) return this.#mayRunAccessor(node);
    return (
      ts.isCallLikeExpression(node) ||
      ts.isAwaitExpression(node) ||
      ts.isYieldExpression(node) ||
      ts.isSpreadElement(node) ||
      ts.isSpreadAssignment(node) ||
      ts.isTemplateExpression(node) ||
      ts.isForOfStatement(node) ||
      ts.isArrayBindingPattern(node) ||
      ts.isReturnStatement(node) ||
      ts.isThrowStatement(node) ||
      ts.isBreakOrContinueStatement(node)
    );
  }
}
