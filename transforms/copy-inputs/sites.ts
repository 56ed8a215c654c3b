import * as ts from 'typescript/ast';
import type { Obstacle, Range, Site } from '../../src/model/sites.ts';
import {
  assignedField,
  enclosingClass,
  fieldsOf,
  isParameterProperty,
  isPrivate,
} from '../../src/analysis/ast/class-syntax.ts';
import { type Call, type Callable, knownIn } from '../../src/analysis/flow/base/vocabulary.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import {
  alternativesOf,
  decoratorsOf,
  encloses,
  findInside,
  isBinary,
  isNullish,
  literalName,
  loopsAround,
  obstacle,
  parametersOf,
  rangeOf,
  runUnitOf,
  unwrap,
  withWrappers,
} from '../../src/analysis/ast/nodes.ts';
import { type Binding, type FileScopes, isSingleAssignment } from '../../src/analysis/scopes/bindings.ts';
import { type Collection, type CopyFacts, collectionAt } from '../shared/collections.ts';
import { MAKES_A_COLLECTION, mayBeAbsent } from '../shared/presence.ts';
import { obstaclesFrom, siteOf, unknownCallerObstacles } from '../shared/verdicts.ts';

export interface InputFacts {
  readonly copy: CopyFacts;
  /** For a parameter property, which has no assignment to change: the constructor's body, which gets one. */
  readonly body: Range | undefined;
}

/** Members that neither keep the collection nor hand it to a callback. */
const PLAIN_MEMBER =
  /^(?:length|size|push|pop|shift|unshift|splice|delete|clear|has|get|includes|indexOf|join|at|slice|concat|(?:get|set)[A-Z]\w+)$/;
/** These give the collection back, which is harmless only if the result is dropped. */
const CHAINING_METHOD = /^(?:add|set|sort|reverse|fill)$/;
const KIND_TEST = /\b(?:is|assert|ensure)(?:Array|Map|Set|Date)$/;

export function capturedCollections(knowledge: Knowledge, scopes: FileScopes): Site<InputFacts>[] {
  return scopes.functions.filter(takesState).flatMap((owner) =>
    parametersOf(owner).flatMap((parameter) => {
      const binding = parameter.dotDotDotToken ? undefined : scopes.bindingOf.get(parameter.name);
      const kept = binding && isSingleAssignment(binding) ? keptAt(owner, parameter, binding) : undefined;
      const callable = kept && knowledge.flow().functions.get(owner);
      const slot = kept && binding && knowledge.flow().variables.get(binding);
      const collection = kept && slot && collectionAt(knowledge, kept, slot, parameter.type);
      if (!binding || !kept || !callable || !collection || !owner.body) return [];
      const body = kept === parameter.name ? rangeOf(owner.body) : undefined;
      const doubt = laterKindTest(owner.body, binding, kept);
      const obstacles = [
        ...collection.obstacles,
        ...(doubt ? [obstacle('not-copyable', doubt)] : []),
        ...sharingObstacles(knowledge, { callable, parameter, binding, kept, collection }),
      ];
      const facts = (): InputFacts | Obstacle => {
        if (collection.copyHasOtherType && !body && isKeptUntyped(kept)) return obstacle('unwritable-type', kept);
        const copy = { value: rangeOf(kept), method: collection.method, mayBeAbsent: mayBeAbsent(knowledge, kept) };
        return { copy, body };
      };
      return siteOf({ name: parameter.name, declaration: parameter, extent: owner, obstacles, facts });
    }),
  );
}

function takesState(node: ts.FunctionLikeDeclaration): boolean {
  if (ts.isConstructorDeclaration(node)) return true;
  const isSetter =
    ts.isSetAccessorDeclaration(node) || (ts.isMethodDeclaration(node) && /^set[A-Z]/.test(node.name.getText()));
  return isSetter && ts.isClassLikeDeclaration(node.parent) && !isPrivate(node);
}

/** The use in `this.items = items`, or the name of a parameter property that the body does not assign again. */
function keptAt(
  owner: ts.FunctionLikeDeclaration,
  parameter: ts.ParameterDeclaration,
  { references, name }: Binding,
): ts.Node | undefined {
  if (isParameterProperty(parameter)) {
    const assignment = owner.body && findInside(owner.body, (node) => assignedField(node)?.name.text === name);
    return assignment ? undefined : parameter.name;
  }
  return references.find(({ node, unit }) => {
    const statement = ts.findAncestor(node, ts.isExpressionStatement);
    const assignment = statement && assignedField(statement)?.parent;
    return (
      unit === owner &&
      assignment &&
      ts.isBinaryExpression(assignment) &&
      alternativesOf(assignment.right).includes(node)
    );
  })?.node;
}

function fieldAssigned(value: ts.Node): string | undefined {
  const statement = ts.findAncestor(value, ts.isExpressionStatement);
  return statement && assignedField(statement)?.name.text;
}

/** `if (!Array.isArray(items)) throw`: the author expects other values, which a copy made first would hide or fail on. */
function laterKindTest(body: ts.Node, { name }: Binding, kept: ts.Node): ts.Node | undefined {
  const field = encloses(body, kept) ? fieldAssigned(kept) : name;
  return findInside(body, (node) => {
    const subject = node.pos >= kept.end ? subjectOfKindTest(node) : undefined;
    return subject !== undefined && [name, `this.${field}`].includes(unwrap(subject).getText());
  });
}

function subjectOfKindTest(node: ts.Node): ts.Node | undefined {
  if (ts.isTypeOfExpression(node)) return node.expression;
  if (isBinary(node, ts.SyntaxKind.InstanceOfKeyword)) return node.left;
  return ts.isCallExpression(node) && KIND_TEST.test(node.expression.getText()) ? node.arguments[0] : undefined;
}

/** A field without an annotation takes its type from what the constructor assigns. */
function isKeptUntyped(kept: ts.Node): boolean {
  const [owner, name] = [enclosingClass(kept), fieldAssigned(kept)];
  return (
    owner !== undefined &&
    fieldsOf(owner).some((field) => literalName(field.name) === name && !field.type && !field.initializer)
  );
}

interface Input {
  readonly callable: Callable;
  readonly parameter: ts.ParameterDeclaration;
  readonly binding: Binding;
  readonly kept: ts.Node;
  readonly collection: Collection;
}

function sharingObstacles(knowledge: Knowledge, input: Input): readonly Obstacle[] {
  const { callable, parameter, binding, kept, collection } = input;
  const { flow, effectsOn, callGraph } = knowledge;
  const [decorator] = decoratorsOf(parameter);
  if (decorator) return [obstacle('decorated', decorator)];
  const slot = flow().variables.get(binding) ?? flow().graph.nothing;
  const index = callable.parameters.indexOf(slot);
  const sharers = callable.callers.filter((call) => !isHandedOver(knowledge, call, index));
  const alias = binding.references.find(
    ({ node, unit }) => node !== kept && (unit !== callable.node || !isEarlierPlainUse(node, kept)),
  );
  const unknownCallers = unknownCallerObstacles(callable);
  const hasSharedDefault = parameter.initializer !== undefined && !isNew(knowledge, unwrap(parameter.initializer));
  const isAliased =
    alias !== undefined || hasSharedDefault || readsBeforeBody(input) || callable.everyArgument !== undefined;
  if (sharers.length === 0 && unknownCallers.length === 0 && !isAliased) return [];

  // Shared, a copy is only the same as the original while nobody changes or compares either.
  const shared = sharers.flatMap((call) => knownIn(flow().calls.argumentAt(call, index)).map(({ home }) => home));
  const found = effectsOn(
    collection.kind,
    slot,
    ...new Set([...shared, ...(hasSharedDefault ? knownIn(slot).map(({ home }) => home) : [])]),
  );
  const grows = collection.kind !== 'Date' && sharers.find(({ node }) => callGraph().repeaterOf(node));
  return [
    ...obstaclesFrom(found, { mutated: 'shared-with-caller', compared: 'identity-used', inspected: 'identity-used' }),
    ...(grows ? [obstacle('copied-in-loop', grows.node)] : []),
    ...unknownCallers,
  ];
}

/** Field initializers run before the constructor's body, and so before a parameter property is copied. */
function readsBeforeBody({ parameter, kept }: Input): boolean {
  const owner = parameter.parent.parent;
  if (kept !== parameter.name || !ts.isClassLikeDeclaration(owner)) return false;
  return owner.members.some(
    (member) =>
      ts.isPropertyDeclaration(member) && member.initializer && findInside(member.initializer, ts.isThisExpression),
  );
}

/** Whether the caller gives the collection away: it is new, or a local that nothing else holds or uses again. */
function isHandedOver(knowledge: Knowledge, { node, depth, spread }: Call, index: number): boolean {
  if (depth || spread) return false;
  const { parent } = node;
  let argument: ts.Node | undefined;
  if (ts.isCallOrNewExpression(node)) argument = node.arguments?.[index];
  else if (isBinary(parent, ts.SyntaxKind.EqualsToken) && ts.isExpressionStatement(parent.parent))
    argument = parent.right;
  else return false;
  return (
    !argument ||
    alternativesOf(argument).every((value) => isNew(knowledge, value) || isLastUseOfLocal(knowledge, value))
  );
}

function isNew({ callGraph }: Knowledge, node: ts.Node): boolean {
  if (ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node) || isNullish(node)) return true;
  const isMaker =
    ts.isCallExpression(node) &&
    ts.isPropertyAccessExpression(node.expression) &&
    MAKES_A_COLLECTION.test(node.expression.name.text);
  return (isMaker || ts.isNewExpression(node)) && callGraph().runsOnlyBuiltins(node);
}

function isLastUseOfLocal(knowledge: Knowledge, node: ts.Node): boolean {
  const binding = ts.isIdentifier(node) ? knowledge.sources.bindingOf(node) : undefined;
  const declarator = binding && isSingleAssignment(binding) ? binding.declarations[0].parent : undefined;
  if (!binding || !declarator || !ts.isVariableDeclaration(declarator) || !declarator.initializer) return false;
  const isShared =
    ts.getCombinedModifierFlags(declarator) & ts.ModifierFlags.Export || knowledge.sources.isGlobal(binding);
  if (isShared || !isNew(knowledge, unwrap(declarator.initializer))) return false;
  if (runUnitOf(node) !== binding.scope.unit || loopsAround(node).some((loop) => !encloses(loop, declarator)))
    return false;
  return binding.references.every(
    ({ node: use, unit }) => use === node || (unit === binding.scope.unit && isEarlierPlainUse(use, node)),
  );
}

/** A use that is over before `later`, and leaves nothing holding the collection. */
function isEarlierPlainUse(use: ts.Node, later: ts.Node): boolean {
  const node = withWrappers(use);
  const { parent } = node;
  if (use.pos > later.pos) return false;
  if (ts.isElementAccessExpression(parent)) return parent.expression === node && !encloses(parent.parent, later);
  if (ts.isPropertyAccessExpression(parent)) {
    const isDropped = CHAINING_METHOD.test(parent.name.text) && ts.isExpressionStatement(parent.parent.parent);
    const isOver =
      !ts.isCallExpression(parent.parent) || !encloses(parent.parent, later) || parent.parent.expression !== parent;
    return isOver && (isDropped || PLAIN_MEMBER.test(parent.name.text));
  }
  if (ts.isForOfStatement(parent)) return !encloses(parent, later);
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  return ts.isSpreadElement(parent) || ts.isIfStatement(parent) || ts.isPrefixUnaryExpression(parent);
}
