import * as ts from 'typescript/ast';
import { calleeNameOf, dottedNameOf, encloses, isFunctionValue, unwrap } from '../../src/analysis/ast/nodes.ts';
import { findInside } from '../../src/analysis/ast/walk.ts';
import { knownIn } from '../../src/analysis/flow/base/vocabulary.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import { writeTo } from '../../src/analysis/scopes/writes.ts';
import { isTypeScript } from '../../src/project/files/file-kinds.ts';
import { arrayAt } from './arrays.ts';

const PURE_BUILTIN =
  /^(?:(?:String|Number|Boolean|Math|parseInt|parseFloat|isNaN|isFinite|encodeURI\w*|node:path)(?:\.prototype\.\w+)?|Array\.(?:isArray|prototype\.(?:includes|indexOf|join|slice|concat|at|some|every|find\w*|filter|map))|(?:Map|Set)\.prototype\.(?:has|get)|Object\.(?:keys|values|entries|hasOwn|is|prototype\.hasOwnProperty))$/;
const PURE_METHOD = /^(?:has|get|includes|indexOf|join|slice|at)$/;
const DEEPEST_CALL = 3;

/** Whether an expression changes nothing and runs nothing that does, so that it can be worked out earlier or later. */
export function isPure(knowledge: Knowledge, root: ts.Node, depth = 0): boolean {
  const { callGraph, sources } = knowledge;
  const isLocal = (target: ts.Node): boolean => {
    const binding = sources.bindingOf(target);
    return binding !== undefined && encloses(root, binding.declarations[0]);
  };
  return !findInside(root, (node) => {
    if (ts.isIdentifier(node))
      return writeTo(node) !== undefined && !isLocal(node) && !ts.isPropertyAccessExpression(node.parent);
    if (ts.isAccessExpression(node))
      return writeTo(node) !== undefined || callGraph().runsGetter(node) || isMatchState(node);
    if (ts.isCallExpression(node)) return !isPureCall(knowledge, node, depth);
    if (ts.isBindingElement(node)) return callGraph().runsGetter(node);
    if (ts.isSpreadElement(node) || ts.isForOfStatement(node)) return !arrayAt(knowledge, node.expression);
    if (ts.isBinaryExpression(node)) return false;
    return (
      ts.isCallLikeExpression(node) ||
      ts.isDeleteExpression(node) ||
      ts.isAwaitExpression(node) ||
      ts.isYieldExpression(node) ||
      ts.isThrowStatement(node)
    );
  });
}

/** `RegExp.$1` and `pattern.lastIndex` are set by the latest match. */
function isMatchState(access: ts.AccessExpression): boolean {
  const isPosition = ts.isPropertyAccessExpression(access) && access.name.text === 'lastIndex';
  return isPosition || dottedNameOf(access.expression) === 'RegExp';
}

function isPureCall(knowledge: Knowledge, call: ts.CallExpression, depth: number): boolean {
  const { callGraph, objects, types } = knowledge;
  const callee = unwrap(call.expression);
  // A callback that is written here is looked at with the rest.
  const mayBeFunction = (argument: ts.Node): boolean =>
    !isFunctionValue(argument) &&
    knownIn(objects().slotOf(argument)).some(({ kind }) => kind === 'function' || kind === 'builtin');
  if (
    call.arguments.some(mayBeFunction) ||
    (/^(?:random|test|exec)$/.test(calleeNameOf(call)) &&
      !(ts.isPropertyAccessExpression(callee) && ts.isRegularExpressionLiteral(callee.expression)))
  )
    return false;
  if (ts.isPropertyAccessExpression(callee) && isTypeScript(call.getSourceFile().fileName)) {
    const receivers = types.presentAlternatives(types.at(callee.expression));
    if (
      receivers.length > 0 &&
      receivers.every(
        (type) => types.isPrimitive(type) || (types.collectionOf(type) && PURE_METHOD.test(callee.name.text)),
      )
    )
      return true;
  }
  const targets = callGraph().targetsAt(call);
  return (
    targets.length > 0 &&
    targets.every(({ kind, name, callable }) =>
      kind === 'builtin'
        ? PURE_BUILTIN.test(name)
        : callable !== undefined && depth < DEEPEST_CALL && isPure(knowledge, callable.node, depth + 1),
    )
  );
}
