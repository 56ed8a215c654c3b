import * as ts from 'typescript/ast';
import { withTrueBodies } from '../../../src/analysis/compiler/trees.ts';
import type { Type } from 'typescript/sync';
import { dottedNameOf, isBinary, isFallback, obstacle, placeOf, unwrap } from '../../../src/analysis/ast/nodes.ts';
import { nodesIn } from '../../../src/analysis/ast/walk.ts';
import type { Knowledge } from '../../../src/analysis/knowledge.ts';
import { writeTo } from '../../../src/analysis/scopes/writes.ts';
import { Types } from '../../../src/analysis/types/types.ts';
import {
  choosesByArgument,
  guardedTypesOf,
  hasConditionalResult,
  hasOverloadedTag,
} from '../../../src/analysis/types/signatures.ts';
import { getOrCreate } from '../../../src/model/maps.ts';
import type { Reason } from '../../../src/model/reasons.ts';
import type { Obstacle, Place } from '../../../src/model/sites.ts';
import { type Choice, choiceAt } from './choices.ts';
import type { Mark } from './marks.ts';
import type { Trial } from './trial.ts';

export interface Constraints {
  /** The mark must stay mutable. */
  readonly force: (mark: Mark, why: Obstacle) => void;
  /** Where the target is mutable, so is the source. */
  readonly link: (source: Mark, target: Mark) => void;
  /** The value goes to a type that would not show a mutation, such as `any`. */
  readonly loosen: (mark: Mark, at: Place) => void;
  /** The call may mean something else once these marks are read-only. */
  readonly doubt: (choice: Choice) => void;
}

const MUTATOR = /^(?:push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|set|add|delete|clear|getOrInsert\w*)$/;
/** `Object.assign(list, …)` and its kin take any object. */
export const REFLECTIVE_WRITE =
  /^(?:Object\.(?:assign|definePropert(?:y|ies))|Reflect\.(?:set|defineProperty|deleteProperty))$/;

/** Reads the constraints off a trial in which every alias is mutable, and which therefore means what the program does. */
export function findConstraints(
  { compiler, edge }: Knowledge,
  trial: Trial,
  files: readonly string[],
  constraints: Constraints,
): void {
  const { program, close } = compiler.openAfresh(
    compiler.combined,
    trial.texts(() => false),
  );
  const types = new Types(program.getProject().checker, compiler);
  const trees = compiler.callAll(files.map((file) => program.getSourceFile.gen(file)));
  const code = trees.flatMap((tree) =>
    tree ? nodesIn(withTrueBodies(tree), (node) => !ts.isTypeNode(node) || ts.isExpression(node)) : [],
  );
  const uses = code.filter(isUse);
  types.order(uses);
  const reader = new Reader(types, trial, constraints, (file) => edge.toolsOf(file).may('lint'));
  const marked = uses.filter((use) => reader.marksOf(types.at(use)).length > 0);
  const passed = marked.filter(ts.isExpression).filter(isPassedOn);
  const contexts = compiler.callAll(passed.map((use) => types.checker.getContextualType.gen(use)));
  for (const use of marked) reader.readUse(use);
  const argumentsGiven = uses.filter((use) => ts.isCallOrNewExpression(use.parent));
  const sifted = uses.filter(isSifted);
  reader.lookInside([...argumentsGiven, ...sifted]);
  for (const use of argumentsGiven) reader.readArgument(use);
  for (const use of sifted) reader.forceInside(use);
  for (const [index, use] of passed.entries()) reader.readFlow(use, types.at(use), contexts[index]);
  for (const cast of code.filter(ts.isAssertionExpression)) reader.readCast(cast);
  close();
}

class Reader {
  readonly #types: Types;
  readonly #trial: Trial;
  readonly #constraints: Constraints;
  readonly #mayBeLinted: (file: string) => boolean;
  readonly #inside = new Map<Type, readonly Mark[]>();
  readonly #marks = new Map<Type, readonly Mark[]>();

  constructor(types: Types, trial: Trial, constraints: Constraints, mayBeLinted: (file: string) => boolean) {
    this.#mayBeLinted = mayBeLinted;
    this.#types = types;
    this.#trial = trial;
    this.#constraints = constraints;
  }

  marksOf(type: Type): readonly Mark[] {
    return getOrCreate(this.#marks, type, () =>
      this.#types.alternatives(type).flatMap((member) => this.#trial.marksIn(member.getAliasSymbol()?.name ?? '')),
    );
  }

  readUse(use: ts.Node): void {
    const reason = isMutated(use) ? 'mutated' : this.#isToldApart(use) ? 'inference-changes' : undefined;
    if (reason) this.#force(this.#types.at(use), reason, use);
  }

  /** Finds the marks that show anywhere in these nodes' types, as in `Atom<string[]>`. */
  lookInside(nodes: readonly ts.Node[]): void {
    const types = [...new Set(nodes.map((node) => this.#types.at(node)))];
    for (const [type, text] of this.#types.printAll(types)) this.#inside.set(type, this.#trial.marksIn(text));
  }

  readArgument(use: ts.Node): void {
    const [call, type] = [use.parent, this.#types.at(use)];
    const marks = [...new Set([...this.marksOf(type), ...(this.#inside.get(type) ?? [])])];
    if (marks.length === 0 || !ts.isCallOrNewExpression(call)) return;
    const index = call.arguments?.findIndex((argument) => argument === use) ?? -1;
    if (index === -1 || !choosesByArgument(this.#types, call, index)) return;
    const withResult = this.marksOf(type).length > 0 || hasConditionalResult(this.#types, call);
    const at = this.#trial.locate(placeOf(use)).place;
    this.#constraints.doubt(choiceAt(this.#types.checker, call, { marks, at, withResult }));
  }

  forceInside(use: ts.Node): void {
    const type = this.#types.at(use);
    const [own, why] = [this.marksOf(type), obstacle('inference-changes', this.#trial.locate(placeOf(use)).place)];
    for (const mark of this.#inside.get(type) ?? []) if (!own.includes(mark)) this.#constraints.force(mark, why);
  }

  readFlow(use: ts.Node, sourceType: Type, targetType: Type | undefined): void {
    const types = this.#types;
    const targets = targetType ? types.presentAlternatives(targetType) : [];
    for (const source of types.alternatives(sourceType)) {
      const [mark] = this.marksOf(source);
      const [target, other] = mark ? targets.filter((found) => types.isAssignable(source, found)) : [];
      const [next] = target ? this.marksOf(target) : [];
      const collection = target && types.collectionOf(target);
      if (mark && (next === mark || !collection))
        this.#constraints.loosen(mark, this.#trial.locate(placeOf(use)).place);
      if (!mark || other) continue;
      if (next) this.#constraints.link(mark, next);
      else if (collection?.isReadonly === false) this.#force(source, 'needs-mutable', use);
    }
  }

  /** `return names as string[]` is needless once the result is read-only, and a linter says so. */
  readCast(cast: ts.AssertionExpression): void {
    const types = this.#types;
    const isCandidate = this.#mayBeLinted(cast.getSourceFile().fileName) && !ts.isConstTypeReference(cast.type);
    if (
      !isCandidate ||
      !types.alternatives(types.at(cast.expression)).some((type) => types.collectionOf(type)?.isReadonly)
    )
      return;
    const expected = types.checker.getContextualType(cast);
    const at = this.#trial.locate(placeOf(cast)).place;
    for (const mark of expected ? this.marksOf(expected) : [])
      this.#constraints.force(mark, obstacle('lint-error', at, 'The rule is no-unnecessary-type-assertion.'));
  }

  /** A cast, a guard or `instanceof`, which no error would give away. */
  #isToldApart(use: ts.Node): boolean {
    const types = this.#types;
    const { parent } = use;
    const isCollection = (type: Type): boolean =>
      types.alternatives(type).some((member) => types.collectionOf(member)?.isReadonly === false);
    // A cast to a read-only type promises the same, but a linter then calls it needless.
    if (ts.isAssertionExpression(parent))
      return this.#mayBeLinted(use.getSourceFile().fileName) || !types.collectionOf(types.at(parent))?.isReadonly;
    if (isBinary(parent, ts.SyntaxKind.InstanceOfKeyword))
      return isCollection(types.at(use)) && /(?:^|\.)(?:Array|Map|Set)$/.test(parent.right.getText());
    if (ts.isTemplateSpan(parent)) return hasOverloadedTag(types, parent);
    if (!ts.isCallOrNewExpression(parent)) return false;
    return parent.expression !== use && guardedTypesOf(types, parent).some(isCollection);
  }

  #force(type: Type, reason: Reason, at: ts.Node): void {
    const why = obstacle(reason, this.#trial.locate(placeOf(at)).place);
    for (const mark of this.marksOf(type)) this.#constraints.force(mark, why);
  }
}

/** An expression whose type may come from a written one, in a place where its mutability counts. */
function isUse(node: ts.Node): boolean {
  const inner = unwrap(node);
  const hasOrigin =
    ts.isIdentifier(inner) ||
    ts.isAccessExpression(inner) ||
    ts.isCallExpression(inner) ||
    ts.isAwaitExpression(inner) ||
    ts.isConditionalExpression(inner) ||
    isFallback(inner);
  if (!hasOrigin) return false;
  const { parent } = node;
  const isTested = ts.isAssertionExpression(parent)
    ? parent.expression === node
    : isBinary(parent, ts.SyntaxKind.InstanceOfKeyword) && parent.left === node;
  return isTested || isPassedOn(node) || isMutated(node) || isSifted(node);
}

function isMutated(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isCallExpression(parent)) return parent.arguments[0] === node && writesFirstArgument(parent.expression);
  if (!ts.isAccessExpression(parent) || parent.expression !== node) return false;
  if (ts.isPropertyAccessExpression(parent) && MUTATOR.test(parent.name.text)) return true;
  return writeTo(parent) !== undefined || ts.isDeleteExpression(parent.parent);
}

/** `Object.assign(list, …)`, or `Array.prototype.push.call(list, …)`. */
function writesFirstArgument(callee: ts.Node): boolean {
  if (!ts.isPropertyAccessExpression(callee)) return false;
  const { name, expression } = callee;
  const isBorrowed = /^(?:call|apply|bind)$/.test(name.text) && ts.isPropertyAccessExpression(expression);
  return isBorrowed ? MUTATOR.test(expression.name.text) : REFLECTIVE_WRITE.test(dottedNameOf(callee));
}

/** `list` in `list.filter(Array.isArray)`, which tells its elements apart. */
function isSifted(node: ts.Node): boolean {
  const { parent } = node;
  if (!ts.isPropertyAccessExpression(parent) || parent.expression !== node || !ts.isCallExpression(parent.parent))
    return false;
  return parent.parent.arguments.some((argument) => /\bis(?:Array|Map|Set)$/.test(dottedNameOf(argument)));
}

/** Its value goes where a type may be expected of it. */
function isPassedOn(node: ts.Node): boolean {
  const { parent } = node;
  if (!ts.isExpression(node)) return false;
  if (ts.isCallOrNewExpression(parent))
    return parent.expression !== node && !parent.typeArguments?.some((type) => type.pos === node.pos);
  if (ts.isVariableOrParameterDeclaration(parent) || ts.isPropertyDeclaration(parent))
    return parent.type !== undefined && parent.initializer === node;
  if (ts.isBinaryExpression(parent))
    return (
      ts.isAssignmentOperator(parent.operatorToken.kind) &&
      parent.right === node &&
      !ts.isArrayLiteralExpression(parent.left)
    );
  if (ts.isPropertyAssignment(parent)) return parent.initializer === node;
  if (ts.isArrowFunction(parent)) return parent.body === node;
  return (
    ts.isReturnStatement(parent) ||
    ts.isShorthandPropertyAssignment(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isJsxExpression(parent) ||
    (ts.isTemplateSpan(parent) && ts.isTaggedTemplateExpression(parent.parent.parent))
  );
}
