import * as ts from 'typescript/ast';
import {
  encloses,
  literalName,
  loopsAround,
  obstacle,
  rangeOf,
  rootOf,
  runUnitOf,
  unwrap,
} from '../../src/analysis/ast/nodes.ts';
import { findInside } from '../../src/analysis/ast/walk.ts';
import { type Access, knownIn } from '../../src/analysis/flow/base/vocabulary.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import { type Binding, isSingleAssignment } from '../../src/analysis/scopes/bindings.ts';
import { writeTo } from '../../src/analysis/scopes/writes.ts';
import type { Obstacle, Site } from '../../src/model/sites.ts';
import { insertion } from '../../src/syntax/layout.ts';
import { arrayAt } from '../shared/arrays.ts';
import { Ownership, isEarlierPlainUse } from '../shared/ownership.ts';
import { renamingAfter } from '../shared/renaming.ts';
import { featureObstacle, siteOf } from '../shared/verdicts.ts';
import { COPYING_NAMES, type MethodCall, type MethodFacts, methodCallAt } from './method-call.ts';

/** A parameter, or one property of it, as the function names it. */
interface Given {
  readonly parameter: ts.ParameterDeclaration;
  readonly key: string | undefined;
  readonly binding: Binding;
  /** The other expressions that stand for the same array, or for what holds it. */
  readonly others: readonly ts.Node[];
}

/** A sort or reverse of a parameter or a field, which changes an array that the code here did not make. */
export function inPlace(knowledge: Knowledge, node: ts.CallExpression): Site<MethodFacts> | undefined {
  const method = methodCallAt(node, /^(?:sort|reverse)$/);
  const root = method && rootOf(method.receiver);
  if (!method || !root || findInside(method.receiver, ts.isCallExpression)) return undefined;
  const binding = knowledge.sources.bindingOf(root);
  if ((!ts.isThisExpression(root) && binding?.kind !== 'parameter') || (method.receiver === root && !binding))
    return undefined;
  const array = arrayAt(knowledge, method.receiver);
  if (!array) return undefined;

  const given = binding && givenAt(unwrap(method.receiver), binding);
  const isStatement = ts.isExpressionStatement(node.parent);
  const renaming =
    given && isStatement && ts.isIdentifier(method.receiver) ? renamingAfter(given.binding, node.parent) : undefined;
  const observer = given ? observerOf(given, method, renaming !== undefined) : otherReaderOf(knowledge, method);
  const obstacles = [
    ...(observer ? [obstacle('observed', observer)] : []),
    ...(given ? new Ownership(knowledge, 'collection').obstaclesFor(given.parameter, given.key) : []),
    ...(array.isDense ? [] : [obstacle('may-have-holes', method.receiver)]),
  ];
  const facts = (): MethodFacts | Obstacle => {
    if (ts.isOptionalChain(node) || (isStatement && !renaming?.uses.length)) return obstacle('reads-worse', node);
    const { start, end } = rangeOf(method.receiver);
    const isOld = featureObstacle(knowledge, node, 'copyingMethods') !== undefined;
    const hasSpread = knowledge.compiler.unitsOf(node.getSourceFile().fileName).every(({ level }) => level.hasSpread);
    // A bracket at the start of a statement could continue the line before.
    const isSpread = hasSpread && (isStatement || ts.findAncestor(node, ts.isStatement)?.getStart() !== start);
    const copying = isSpread ? [insertion(start, '[...'), insertion(end, ']')] : [insertion(end, '.slice()')];
    const edits = isOld ? copying : [{ ...rangeOf(method.name), text: COPYING_NAMES[method.name.text] ?? '' }];
    return {
      edits,
      ...(renaming && {
        constant: { at: start, renaming, qualifier: method.name.text === 'sort' ? 'sorted' : 'reversed' },
      }),
    };
  };
  return siteOf({ name: method.name, declaration: node, extent: runUnitOf(node), obstacles, facts });
}

function givenAt(receiver: ts.Node, binding: Binding): Given | undefined {
  const { parent } = binding.declarations[0];
  const uses = binding.references.map(({ node }) => node);
  if (!isSingleAssignment(binding)) return undefined;
  if (ts.isBindingElement(parent)) {
    const [parameter, key] = [parent.parent.parent, literalName(parent.propertyName ?? binding.declarations[0])];
    const isPlain =
      ts.isIdentifier(receiver) &&
      ts.isObjectBindingPattern(parent.parent) &&
      !parent.initializer &&
      !parent.dotDotDotToken &&
      key !== undefined;
    const isNamedOnce =
      ts.isObjectBindingPattern(parent.parent) &&
      parent.parent.elements.every(
        (other) => other === parent || literalName(other.propertyName ?? other.name ?? other) !== key,
      );
    return isPlain && isNamedOnce && ts.isParameterDeclaration(parameter)
      ? { parameter, key, binding, others: uses.filter((use) => use !== receiver) }
      : undefined;
  }
  if (!ts.isParameterDeclaration(parent) || parent.dotDotDotToken) return undefined;
  if (ts.isIdentifier(receiver))
    return { parameter: parent, key: undefined, binding, others: uses.filter((use) => use !== receiver) };
  if (!ts.isPropertyAccessExpression(receiver) || !ts.isIdentifier(receiver.expression)) return undefined;
  const key = receiver.name.text;
  const others = uses.flatMap((use): readonly ts.Node[] => {
    const access = use.parent;
    if (access === receiver || !ts.isPropertyAccessExpression(access)) return access === receiver ? [] : [use];
    const isCalled = ts.isCallExpression(access.parent) && access.parent.expression === access;
    return access.name.text === key ? [access] : isCalled ? [use] : [];
  });
  return { parameter: parent, key, binding, others };
}

/** A use in the function itself that would see the difference. */
function observerOf({ parameter, others, key }: Given, { call }: MethodCall, isRenamed: boolean): ts.Node | undefined {
  const [loop] = loopsAround(call);
  if (loop || runUnitOf(call) !== parameter.parent) return loop ?? runUnitOf(call);
  // `times.sort()[times.length >> 1]`
  const index =
    ts.isElementAccessExpression(call.parent) && call.parent.expression === call && !writeTo(call.parent)
      ? call.parent.argumentExpression
      : undefined;
  return others.find((use) => {
    if (isRenamed && use.pos >= call.parent.end) return false;
    if (index && encloses(index, use) && ts.isPropertyAccessExpression(use.parent) && use.parent.name.text === 'length')
      return false;
    const isHolder = key !== undefined && ts.isIdentifier(use) && ts.isIdentifier(parameter.name);
    return (
      isHolder ||
      encloses(call, use) ||
      runUnitOf(use) !== parameter.parent ||
      !isEarlierPlainUse(use, call, 'collection')
    );
  });
}

/** A field, or a part of an argument, outlives the call. */
function otherReaderOf({ flow, objects }: Knowledge, { receiver }: MethodCall): ts.Node {
  const held = knownIn(objects().slotOf(receiver));
  const key = ts.isPropertyAccessExpression(receiver) ? receiver.name.text : undefined;
  const isReader = ({ node }: Access): boolean =>
    node !== receiver && !writeTo(node) && knownIn(objects().slotOf(node)).some((object) => held.includes(object));
  return (key === undefined ? undefined : flow().accesses.get(key)?.find(isReader)?.node) ?? receiver;
}
