import * as ts from 'typescript/ast';
import {
  assignedField,
  enclosingClass,
  fieldsOf,
  isParameterProperty,
  isPrivate,
} from '../../src/analysis/ast/class-syntax.ts';
import {
  alternativesOf,
  decoratorsOf,
  encloses,
  isBinary,
  literalName,
  obstacle,
  parametersOf,
  rangeOf,
  unwrap,
} from '../../src/analysis/ast/nodes.ts';
import { findInside } from '../../src/analysis/ast/walk.ts';
import { type Callable, knownIn } from '../../src/analysis/flow/base/vocabulary.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import { type Binding, type FileScopes, isSingleAssignment } from '../../src/analysis/scopes/bindings.ts';
import type { Obstacle, Range, Site } from '../../src/model/sites.ts';
import { type Collection, type CopyFacts, collectionAt } from '../shared/collections.ts';
import { Ownership, isEarlierPlainUse, isNew } from '../shared/ownership.ts';
import { mayBeAbsent } from '../shared/presence.ts';
import { obstaclesFrom, siteOf, unknownCallerObstacles } from '../shared/verdicts.ts';

export interface InputFacts {
  readonly copy: CopyFacts;
  /** For a parameter property, which has no assignment to change: the constructor's body, which gets one. */
  readonly body: Range | undefined;
}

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
  const owner = ts.isConstructorDeclaration(callable.node) ? flow().classes.get(callable.node.parent) : undefined;
  const base = owner && knowledge.objects().foreignBaseOf(owner);
  if (base && /(?:Array|Promise|RegExp)$/.test(base.getText()))
    return [obstacle('not-copyable', base, 'Its methods call this constructor with arguments of their own.')];
  const earlierWrite =
    readsBeforeBody(input) &&
    flow()
      .writes.get(binding.name)
      ?.find(({ constructs }) => !constructs);
  if (earlierWrite)
    return [obstacle('order-of-effects', earlierWrite.node, 'A field initializer may run this before the copy.')];
  const slot = flow().variables.get(binding) ?? flow().graph.nothing;
  const index = callable.parameters.indexOf(slot);
  const sharers = callable.callers.filter((call) => new Ownership(knowledge, 'collection').keeperAt(call, index));
  const alias = binding.references.find(
    ({ node, unit }) => node !== kept && (unit !== callable.node || !isEarlierPlainUse(node, kept, 'collection')),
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
