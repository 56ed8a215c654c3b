import * as ts from 'typescript/ast';
import { assignedField, constructorOf, fieldsOf, isStatic } from '../../src/analysis/ast/class-syntax.ts';
import {
  encloses,
  isBinary,
  isFallback,
  isRunUnit,
  literalName,
  parametersOf,
  runUnitOf,
  unwrap,
  withWrappers,
} from '../../src/analysis/ast/nodes.ts';
import { findInside } from '../../src/analysis/ast/walk.ts';
import { mayRunBeforeFields } from '../../src/analysis/facts/construction.ts';
import type { ClassFlow } from '../../src/analysis/flow/base/vocabulary.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import { type Binding, writesOf } from '../../src/analysis/scopes/bindings.ts';
import { thisOwnerOf } from '../../src/analysis/scopes/strictness.ts';
import { isTypeScript } from '../../src/project/files/file-kinds.ts';

/** The built-in methods that always give a new collection. */
export const MAKES_A_COLLECTION =
  /^(?:slice|concat|map|filter|flat|flatMap|split|from|of|keys|values|entries|to(?:Sorted|Reversed))$/;

/**
 * Whether a copy of the expression needs a guard against null and undefined. A type alone does not settle it:
 * `rows[3]`, `map.get(key)!` and parsed JSON are all undefined at times, and copying that would throw.
 */
export function mayBeAbsent(knowledge: Knowledge, node: ts.Node): boolean {
  // In `items ?? []`, the author expects it to be absent.
  const { parent } = withWrappers(node);
  if (isFallback(parent) && parent.left === withWrappers(node)) return true;
  if (isTypeScript(node.getSourceFile().fileName) && knowledge.types.admitsNullish(knowledge.types.at(node)))
    return true;
  const presence = new Presence(knowledge);
  return !presence.isJustChecked(node) && !presence.of(node);
}

/** Proves that a value is never null or undefined, from everything that is assigned or passed to it. */
class Presence {
  readonly #knowledge: Knowledge;
  /** A cycle adds no new value, so what is being proved may be assumed. */
  readonly #assumed = new Set<Binding | ts.Node>();

  constructor(knowledge: Knowledge) {
    this.#knowledge = knowledge;
  }

  of(expression: ts.Node | undefined): boolean {
    const node = expression && unwrap(expression);
    if (!node) return false;
    if (ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node) || ts.isNewExpression(node))
      return true;
    if (isFallback(node)) return this.of(node.right);
    if (ts.isConditionalExpression(node)) return this.of(node.whenTrue) && this.of(node.whenFalse);
    if (ts.isCallExpression(node) || ts.isAwaitExpression(node))
      return this.#makesCollection(node) || this.#isTypedPresent(node);
    if (ts.isPropertyAccessExpression(node)) return this.#ofField(node.expression, node.name.text);
    const binding = ts.isIdentifier(node) ? this.#knowledge.sources.bindingOf(node) : undefined;
    return binding !== undefined && this.#ofVariable(binding);
  }

  /** `if (this.items) return this.items`: the compiler narrowed it, and no call in between can have undone that. */
  isJustChecked(node: ts.Node): boolean {
    const [text, unit] = [node.getText(), runUnitOf(node)];
    const before = node.getSourceFile().text.slice(unit.pos, node.getStart());
    const mention = unit.pos + before.lastIndexOf(text);
    const previous = findInside(
      unit,
      (found) => found.kind === node.kind && found.getStart() === mention && found.getText() === text,
      (found) => found.end > mention && found.pos <= mention,
    );
    if (!previous || previous === node || !this.#isTypedPresent(node)) return false;
    const { parent } = previous;
    const isAssigned =
      ts.isBinaryExpression(parent) && parent.left === previous && ts.isAssignmentOperator(parent.operatorToken.kind);
    const condition = ts.findAncestor(previous, ts.isIfStatement)?.expression;
    const isTested =
      condition !== undefined &&
      encloses(condition, previous) &&
      this.#knowledge.types.admitsNullish(this.#knowledge.types.at(previous));
    const from = isAssigned ? parent.end : previous.end;
    const intervenes = (found: ts.Node): boolean =>
      found.pos >= from && found.end <= node.pos && (ts.isCallExpression(found) || ts.isAwaitExpression(found));
    return (
      (isAssigned ? this.of(parent.right) : isTested) &&
      !findInside(unit, intervenes, (found) => !ts.isThrowStatement(found))
    );
  }

  #makesCollection(call: ts.Node): boolean {
    const callee = ts.isCallExpression(call) && !ts.isOptionalChain(call) ? call.expression : call;
    return (
      ts.isPropertyAccessExpression(callee) &&
      MAKES_A_COLLECTION.test(callee.name.text) &&
      this.#knowledge.callGraph().runsOnlyBuiltins(call)
    );
  }

  #isTypedPresent(node: ts.Node): boolean {
    const { types, compiler } = this.#knowledge;
    const path = node.getSourceFile().fileName;
    const isStrict = isTypeScript(path) && compiler.unitsOf(path).every(({ checksNull }) => checksNull);
    return isStrict && !types.isUninformative(types.at(node)) && !types.admitsNullish(types.at(node));
  }

  #ofVariable(binding: Binding): boolean {
    if (this.#assumed.has(binding)) return true;
    this.#assumed.add(binding);
    const { parent } = binding.declarations[0];
    let starts = false;
    if (ts.isParameterDeclaration(parent)) starts = parent.dotDotDotToken !== undefined || this.#ofParameter(parent);
    else if (ts.isVariableDeclaration(parent)) starts = binding.kind !== 'var' && this.of(parent.initializer);
    else if (
      ts.isBindingElement(parent) &&
      ts.isObjectBindingPattern(parent.parent) &&
      ts.isVariableDeclaration(parent.parent.parent)
    ) {
      const [source, key] = [
        parent.parent.parent.initializer,
        literalName(parent.propertyName ?? binding.declarations[0]),
      ];
      starts =
        source !== undefined &&
        key !== undefined &&
        !parent.dotDotDotToken &&
        binding.kind !== 'var' &&
        this.#ofField(source, key);
    }
    return starts && writesOf(binding).every(({ node }) => this.#ofAssignmentTo(node));
  }

  #ofParameter(parameter: ts.ParameterDeclaration): boolean {
    const owner = parameter.parent;
    const callable = this.#knowledge.flow().functions.get(owner);
    if (!callable || !ts.isFunctionLikeDeclaration(owner)) return false;
    // Callers that cannot be seen are held to the signature.
    if (callable.unknownCallers.length > 0 && !this.#isTypedPresent(parameter.name)) return false;
    const index = parametersOf(owner).indexOf(parameter);
    return callable.callers.every(({ node, depth, spread }) => {
      if (ts.isAccessExpression(node)) return this.#ofAssignmentTo(node);
      return (
        !depth && !spread && ts.isCallOrNewExpression(node) && this.of(node.arguments?.[index] ?? parameter.initializer)
      );
    });
  }

  #ofField(receiver: ts.Node, name: string): boolean {
    const { flow, objects, sources } = this.#knowledge;
    const member = ts.isThisExpression(receiver) ? thisOwnerOf(receiver) : undefined;
    const node = member ? member.parent : sources.bindingOf(receiver)?.declarations[0].parent;
    const owner = node && flow().classes.get(node);
    if (!owner) return false;
    const isOnClass = !member || isStatic(member);
    const [bases, subclasses] = [objects().basesOf(owner), objects().subclassesOf(owner)];
    const family = [owner, ...bases, ...subclasses];
    const fields = family
      .flatMap((found) => fieldsOf(found.node))
      .filter((field) => literalName(field.name) === name && isStatic(field) === isOnClass);
    // A subclass that declares the field again starts it anew.
    const setters = family.filter((found) => found === owner || fields.some(({ parent }) => parent === found.node));
    if (setters.some((found) => mayRunBeforeFields(this.#knowledge, runUnitOf(receiver), found, isOnClass)))
      return false;
    const marker = fields[0] ?? owner.node;
    if (this.#assumed.has(marker)) return fields.length > 0;
    this.#assumed.add(marker);

    const isSet = (found: ClassFlow): boolean => !isOnClass && isAlwaysAssigned(found.node, name);
    const declared = fields.map((field) => {
      if (ts.isParameterDeclaration(field)) return this.#ofParameter(field);
      return field.initializer
        ? this.of(field.initializer)
        : family.some((found) => found.node === field.parent && isSet(found));
    });
    const isOwn = ({ parent }: ts.Node): boolean =>
      !subclasses.some((found) => found.node === parent || found.node === parent.parent);
    const starts = fields.some(isOwn) || [owner, ...bases].some(isSet);
    const staticSelf = member && flow().functions.get(member)?.self;
    const holders = isOnClass ? (staticSelf?.objects ?? [owner.object]) : owner.self.objects;
    const writes = holders.flatMap((holder) => objects().writesTo(holder));
    // An object that only borrows the class's methods never ran its constructor.
    const heirs = new Set([owner, ...subclasses].flatMap(({ object, instance }) => [object, instance]));
    const isBorrowed = holders.some((holder) => !heirs.has(holder));
    return (
      starts &&
      !isBorrowed &&
      declared.every(Boolean) &&
      writes.every(({ key, node: target }) => key !== undefined && (key !== name || this.#ofAssignmentTo(target)))
    );
  }

  #ofAssignmentTo({ parent }: ts.Node): boolean {
    const assigns =
      isBinary(parent, ts.SyntaxKind.EqualsToken) || isBinary(parent, ts.SyntaxKind.QuestionQuestionEqualsToken);
    return assigns && ts.isExpressionStatement(parent.parent) && this.of(parent.right);
  }
}

function isAlwaysAssigned(owner: ts.ClassLikeDeclaration, name: string): boolean {
  const statements = [...(constructorOf(owner)?.body?.statements ?? [])];
  const index = statements.findIndex((statement) => assignedField(statement)?.name.text === name);
  return (
    index >= 0 &&
    !statements
      .slice(0, index)
      .some((statement) => findInside(statement, ts.isReturnStatement, (node) => !isRunUnit(node)))
  );
}
