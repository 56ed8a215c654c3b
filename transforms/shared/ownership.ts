import * as ts from 'typescript/ast';
import type { Type } from 'typescript/sync';
import {
  alternativesOf,
  encloses,
  isBinary,
  isLoop,
  isNullish,
  literalName,
  loopsAround,
  obstacle,
  parametersOf,
  runUnitOf,
  withWrappers,
} from '../../src/analysis/ast/nodes.ts';
import type { Call } from '../../src/analysis/flow/base/vocabulary.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import { type Binding, isSingleAssignment } from '../../src/analysis/scopes/bindings.ts';
import { isExported } from '../../src/analysis/scopes/links.ts';
import { writeTo } from '../../src/analysis/scopes/writes.ts';
import type { Obstacle } from '../../src/model/sites.ts';
import { isTypeScript } from '../../src/project/files/file-kinds.ts';
import { MAKES_A_COLLECTION } from './presence.ts';
import { unknownCallerObstacles } from './verdicts.ts';

export type Shape = 'collection' | 'object';

/** Members that neither keep the collection nor hand it to a callback. */
const PLAIN_MEMBER =
  /^(?:length|size|push|pop|shift|unshift|splice|delete|clear|has|get|includes|indexOf|join|at|slice|concat|(?:get|set)[A-Z]\w+)$/;
/** These give the collection back, which is harmless only if the result is dropped. */
const CHAINING_METHOD = /^(?:add|set|sort|reverse|fill)$/;

/** Finds who else holds a value that is passed. Nobody does if it is new, or is a variable's that has its last use there. */
export class Ownership {
  readonly #knowledge: Knowledge;
  readonly #shape: Shape;
  readonly #visited = new Set<Binding>();

  constructor(knowledge: Knowledge, shape: Shape) {
    this.#knowledge = knowledge;
    this.#shape = shape;
  }

  /** What stands against taking a parameter, or with `key` that property of it, for the function's own. */
  obstaclesFor(parameter: ts.ParameterDeclaration, key?: string): readonly Obstacle[] {
    const owner = parameter.parent;
    const callable = this.#knowledge.flow().functions.get(owner);
    if (!callable || !ts.isFunctionLikeDeclaration(owner) || callable.everyArgument || parameter.modifiers)
      return [obstacle('observed', parameter)];
    const index = parametersOf(owner).indexOf(parameter);
    const { initializer } = parameter;
    const keepers = [
      ...(initializer ? [this.#keeperOf(initializer, key)] : []),
      ...callable.callers.map((call) => this.keeperAt(call, index, key, initializer !== undefined)),
    ];
    const keeper = keepers.find((found) => found?.reason === 'observed') ?? keepers.find(Boolean);
    // A caller that cannot be seen may look at its value again, whatever it is allowed to assume.
    const unknown =
      callable.unknownCallers.length === 0
        ? []
        : [obstacle('unknown-caller', owner), ...unknownCallerObstacles(callable, ['outside'])];
    return [...(keeper ? [keeper] : []), ...unknown];
  }

  keeperAt({ node, depth, spread }: Call, index: number, key?: string, hasDefault = false): Obstacle | undefined {
    const { parent } = node;
    const isSetter =
      !ts.isCallOrNewExpression(node) &&
      isBinary(parent, ts.SyntaxKind.EqualsToken) &&
      ts.isExpressionStatement(parent.parent);
    if (depth || spread || !(isSetter || ts.isCallOrNewExpression(node))) return obstacle('observed', node);
    const argument = ts.isCallOrNewExpression(node)
      ? node.arguments?.[index]
      : ts.isBinaryExpression(parent) && parent.right;
    if (argument) return this.#keeperOf(argument, key);
    return this.#shape === 'object' && !hasDefault ? obstacle('not-copyable', node) : undefined;
  }

  #keeperOf(expression: ts.Node, key: string | undefined): Obstacle | undefined {
    for (const value of alternativesOf(expression)) {
      const keeper = key === undefined ? this.#keeperOfValue(value) : this.#keeperOfPart(value, key);
      if (keeper) return keeper;
    }
    return undefined;
  }

  #keeperOfPart(value: ts.Node, key: string): Obstacle | undefined {
    const members = ts.isObjectLiteralExpression(value) ? [...value.properties] : [];
    const member = members.findLast(
      (found) => ts.isSpreadAssignment(found) || (literalName(found.name) ?? key) === key,
    );
    if (!member || !members.every(isDataMember)) return obstacle('observed', value);
    if (ts.isShorthandPropertyAssignment(member)) return this.#keeperOfValue(member.name);
    return ts.isPropertyAssignment(member)
      ? this.#keeperOf(member.initializer, undefined)
      : obstacle('observed', member);
  }

  #keeperOfValue(value: ts.Node): Obstacle | undefined {
    if (ts.isIdentifier(value) && !isNullish(value)) return this.#keeperOfVariable(value);
    const isPlain = ts.isObjectLiteralExpression(value) && value.properties.every(isDataMember);
    if (this.#shape === 'object' ? isPlain : isNew(this.#knowledge, value)) return undefined;
    // A copy would lose an accessor or a prototype, and a spread takes what a write would throw on.
    if (
      ts.isObjectLiteralExpression(value) ||
      ts.isNewExpression(value) ||
      ts.isArrayLiteralExpression(value) ||
      isNullish(value) ||
      ts.isLiteralExpression(value)
    )
      return obstacle('not-copyable', value);
    return obstacle(ts.isCallExpression(value) || ts.isAwaitExpression(value) ? 'unknown-origin' : 'observed', value);
  }

  #keeperOfVariable(node: ts.Identifier): Obstacle | undefined {
    const { sources } = this.#knowledge;
    const binding = sources.bindingOf(node);
    const declaration = binding && isSingleAssignment(binding) ? binding.declarations[0].parent : undefined;
    if (!binding || !declaration || !ts.isVariableOrParameterDeclaration(declaration))
      return obstacle('observed', node);
    const scopes = sources.scopesAt(node);
    const other = binding.references.find(
      ({ node: use, unit }) =>
        (scopes !== undefined && this.#knowledge.edge.isDeferred(scopes, use)) ||
        (use !== node && (unit !== binding.scope.unit || !isEarlierPlainUse(use, node, this.#shape))),
    );
    if (other) return obstacle('observed', other.node);
    const isShared =
      isExported(declaration) ||
      sources.isGlobal(binding) ||
      (scopes && this.#knowledge.edge.unseenUseOf(scopes, binding));
    const comesAgain =
      runUnitOf(node) !== binding.scope.unit ||
      loopsAround(node).some((loop) => !isLoop(loop) || !encloses(loop.statement, declaration));
    if (isShared || comesAgain || this.#visited.has(binding)) return obstacle('observed', node);
    this.#visited.add(binding);
    const [keeper] = ts.isParameterDeclaration(declaration)
      ? this.obstaclesFor(declaration)
      : [
          declaration.initializer
            ? this.#keeperOf(declaration.initializer, undefined)
            : obstacle('observed', declaration),
        ];
    this.#visited.delete(binding);
    return keeper;
  }
}

export function isDataMember(member: ts.ObjectLiteralElementLike): boolean {
  if (ts.isPropertyAssignment(member)) return literalName(member.name) !== '__proto__';
  return !ts.isFunctionLikeDeclaration(member);
}

export function isNew({ callGraph, types }: Knowledge, node: ts.Node): boolean {
  if (ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node) || isNullish(node)) return true;
  if (ts.isNewExpression(node)) return callGraph().runsOnlyBuiltins(node);
  const callee = ts.isCallExpression(node) ? node.expression : undefined;
  if (!callee || !ts.isPropertyAccessExpression(callee) || !MAKES_A_COLLECTION.test(callee.name.text)) return false;
  const isBuiltIn = (type: Type): boolean => types.isPrimitive(type) || types.collectionOf(type) !== undefined;
  return (
    callGraph().runsOnlyBuiltins(node) ||
    (isTypeScript(node.getSourceFile().fileName) && types.alternatives(types.at(callee.expression)).every(isBuiltIn))
  );
}

/** A use that is over before `later`, and leaves nothing holding the value. */
export function isEarlierPlainUse(use: ts.Node, later: ts.Node, shape: Shape): boolean {
  const node = withWrappers(use);
  const { parent } = node;
  // The defaults and keys of a pattern run after the value on its right.
  const target = ts.findAncestor(
    use,
    (found) =>
      ts.isBindingElement(found) ||
      ((ts.isArrayLiteralExpression(found) || ts.isObjectLiteralExpression(found)) && writeTo(found) !== undefined),
  );
  const statement =
    target && ts.findAncestor(target, (found) => ts.isVariableOrParameterDeclaration(found) || ts.isStatement(found));
  if (use.pos > later.pos || (statement && encloses(statement, later))) return false;
  if (shape === 'object' && ts.isAccessExpression(parent)) {
    // A method gets the object as its `this`, and an assignment stores after its value is worked out.
    return (
      parent.expression === node &&
      !isCalled(parent) &&
      !parent.getText().includes('__proto__') &&
      !encloses(writeTo(parent) ?? parent, later)
    );
  }
  // `list[Symbol.iterator]()` keeps the list.
  if (ts.isElementAccessExpression(parent))
    return parent.expression === node && !isCalled(parent) && !encloses(parent.parent, later);
  if (ts.isPropertyAccessExpression(parent)) {
    const isDropped = CHAINING_METHOD.test(parent.name.text) && ts.isExpressionStatement(parent.parent.parent);
    const isOver =
      !ts.isCallExpression(parent.parent) || !encloses(parent.parent, later) || parent.parent.expression !== parent;
    return isOver && (isDropped || PLAIN_MEMBER.test(parent.name.text));
  }
  if (ts.isForOfStatement(parent)) return !encloses(parent, later);
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  if (ts.isVariableDeclaration(parent)) return ts.isObjectBindingPattern(parent.name);
  return (
    ts.isSpreadElement(parent) ||
    ts.isSpreadAssignment(parent) ||
    ts.isIfStatement(parent) ||
    ts.isPrefixUnaryExpression(parent)
  );
}

function isCalled(member: ts.Node): boolean {
  const callee = withWrappers(member);
  const { parent } = callee;
  return (ts.isCallExpression(parent) && parent.expression === callee) || ts.isTaggedTemplateExpression(parent);
}

/** A use of a variable that can run during the statements that complete its value. */
export function earlyUseOf(
  { sources }: Knowledge,
  binding: Binding,
  first: ts.Node,
  last: ts.Node,
): ts.Node | undefined {
  const declaration = binding.declarations[0].parent;
  const isShared = isExported(declaration) || binding.references.some(({ node }) => ts.isExportSpecifier(node.parent));
  if ((isShared && sources.cycles.includes(first.getSourceFile().fileName)) || sources.isGlobal(binding))
    return declaration;
  const isHoisted = (use: ts.Node): boolean =>
    ts.findAncestor(use, (node) => node === first.parent || ts.isFunctionDeclaration(node)) !== first.parent;
  return binding.references.find(({ node }) => node.pos < first.pos || (node.pos >= last.end && isHoisted(node)))?.node;
}
