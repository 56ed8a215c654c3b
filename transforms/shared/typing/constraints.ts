import * as ts from 'typescript/ast';
import type { Type } from 'typescript/sync';
import {
  alternativesOf,
  argumentIndexOf,
  isBinary,
  isFallback,
  obstacle,
  placeOf,
} from '../../../src/analysis/ast/nodes.ts';
import { nodesIn } from '../../../src/analysis/ast/walk.ts';
import { withTrueBodies } from '../../../src/analysis/compiler/trees.ts';
import type { Knowledge } from '../../../src/analysis/knowledge.ts';
import {
  choosesByArgument,
  guardedTypesOf,
  hasConditionalResult,
  hasOverloadedTag,
} from '../../../src/analysis/types/signatures.ts';
import { Types } from '../../../src/analysis/types/types.ts';
import { getOrCreate } from '../../../src/model/maps.ts';
import type { Reason } from '../../../src/model/reasons.ts';
import type { Obstacle, Place } from '../../../src/model/sites.ts';
import { isCallReceiver, lacksArrayUnions, needsMutableLocales } from '../old-compilers.ts';
import { type Choice, choiceAt } from './choices.ts';
import type { Mark } from './marks.ts';
import type { Trial } from './trial.ts';
import { isMutated, isPassedOn, isSifted, isTestedByShape, isUse, listingDepthOf } from './uses.ts';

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

/** Reads the constraints off a trial in which every alias is mutable, and which therefore means what the program does. */
export function findConstraints(
  knowledge: Knowledge,
  trial: Trial,
  files: readonly string[],
  constraints: Constraints,
): void {
  const { compiler } = knowledge;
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
  const reader = new Reader(knowledge, types, trial, constraints);
  const marked = uses.filter((use) => reader.marksOf(types.at(use)).length > 0);
  const passed = marked.filter(ts.isExpression).filter(isPassedOn);
  const contexts = compiler.callAll(passed.map((use) => types.checker.getContextualType.gen(use)));
  for (const use of marked) reader.readUse(use);
  const argumentsGiven = uses.filter((use) => ts.isCallOrNewExpression(use.parent));
  const sifted = uses.filter(isSifted);
  reader.lookInside([...argumentsGiven, ...sifted]);
  for (const use of argumentsGiven) reader.readArgument(use);
  for (const use of argumentsGiven.filter(listingDepthOf)) reader.readListing(use);
  for (const use of sifted) reader.forceInside(use);
  for (const [index, use] of passed.entries()) reader.readFlow(use, types.at(use), contexts[index]);
  reader.readChoices(code.filter((node) => isFallback(node) || ts.isConditionalExpression(node)));
  for (const cast of code.filter(ts.isAssertionExpression)) reader.readCast(cast);
  close();
}

class Reader {
  readonly #knowledge: Knowledge;
  /** Of the trial. */
  readonly #types: Types;
  readonly #trial: Trial;
  readonly #constraints: Constraints;
  readonly #inside = new Map<Type, readonly Mark[]>();
  readonly #marks = new Map<Type, readonly Mark[]>();

  constructor(knowledge: Knowledge, types: Types, trial: Trial, constraints: Constraints) {
    this.#knowledge = knowledge;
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
    if (needsMutableLocales(this.#knowledge, use)) return this.#force(this.#types.at(use), 'needs-mutable', use);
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
    const index = argumentIndexOf(use);
    if (index === -1 || !choosesByArgument(this.#types, call, index)) return;
    const withResult = this.marksOf(type).length > 0 || hasConditionalResult(this.#types, call);
    const at = this.#trial.locate(placeOf(use)).place;
    this.#constraints.doubt(choiceAt(this.#types.checker, call, { marks, at, withResult }));
  }

  /** The values of an interface are listed as `any`. */
  readListing(use: ts.Node): void {
    const types = this.#types;
    const members = types.presentAlternatives(types.at(use)).flatMap((type) => type.getProperties());
    const at = this.#trial.locate(placeOf(use)).place;
    for (const type of types.typesOf(members))
      for (const mark of this.marksOf(type)) this.#constraints.loosen(mark, at);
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
      // A method that takes a mutable list can stand in for one that takes a read-only one.
      if (mark && (next !== undefined || collection?.isReadonly !== false))
        this.#constraints.loosen(mark, this.#trial.locate(placeOf(use)).place);
      if (!mark || other) continue;
      if (next) this.#constraints.link(mark, next);
      else if (collection?.isReadonly === false) this.#force(source, 'needs-mutable', use);
    }
  }

  /** `given ?? usual` takes the type of one side if both are alike, and so the marks of the other show in no later use. */
  readChoices(nodes: readonly ts.Node[]): void {
    const types = this.#types;
    types.order(nodes);
    this.lookInside(nodes);
    const marksIn = (node: ts.Node): readonly Mark[] => this.#inside.get(types.at(node)) ?? [];
    for (const node of nodes)
      if (lacksArrayUnions(this.#knowledge, node) && isCallReceiver(node)) this.#readUnion(node);
    const choices = nodes.filter((node) => marksIn(node).length > 0);
    types.order(choices.flatMap(alternativesOf));
    this.lookInside(choices.flatMap(alternativesOf));
    for (const choice of choices) {
      const kept = marksIn(choice);
      const alike = alternativesOf(choice)
        .map(marksIn)
        .filter(({ length }) => length === kept.length);
      for (const [index, target] of kept.entries())
        for (const mark of alike.flatMap((own) => own[index] ?? []))
          if (!kept.includes(mark)) this.#constraints.link(mark, target);
    }
  }

  /** `return names as string[]` is needless once the result is read-only, and a linter says so. */
  readCast(cast: ts.AssertionExpression): void {
    const types = this.#types;
    const isCandidate = this.#mayBeLinted(cast) && !ts.isConstTypeReference(cast.type);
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
    // Such as MobX's observable arrays and maps.
    const hasMutators = (type: Type): boolean => ['splice', 'clear'].some((name) => types.hasProperty(type, name));
    // A cast to a read-only type promises the same, but a linter then calls it needless.
    if (ts.isAssertionExpression(parent))
      return this.#mayBeLinted(use) || !types.collectionOf(types.at(parent))?.isReadonly;
    if (isBinary(parent, ts.SyntaxKind.InstanceOfKeyword))
      return isCollection(types.at(use)) && /(?:^|\.)(?:Array|Map|Set)$/.test(parent.right.getText());
    if (isTestedByShape(use)) return true;
    if (ts.isTemplateSpan(parent)) return hasOverloadedTag(types, parent);
    if (!ts.isCallOrNewExpression(parent)) return false;
    return (
      parent.expression !== use && guardedTypesOf(types, parent).some((type) => isCollection(type) || hasMutators(type))
    );
  }

  #mayBeLinted(node: ts.Node): boolean {
    return this.#knowledge.edge.toolsOf(node.getSourceFile().fileName).may('lint');
  }

  /** Beside a list that has no written type to change with it, a read-only one makes a union. */
  #readUnion(choice: ts.Node): void {
    const sides = alternativesOf(choice)
      .filter((side) => side.getText() !== '[]')
      .map((side) => this.#types.at(side));
    const hasPlainList = sides.some((type) => this.#types.collectionOf(type) && this.marksOf(type).length === 0);
    if (hasPlainList) for (const type of sides) this.#force(type, 'old-syntax', choice);
  }

  #force(type: Type, reason: Reason, at: ts.Node): void {
    const why = obstacle(reason, this.#trial.locate(placeOf(at)).place);
    for (const mark of this.marksOf(type)) this.#constraints.force(mark, why);
  }
}
