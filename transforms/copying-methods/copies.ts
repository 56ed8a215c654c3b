import * as ts from 'typescript/ast';
import {
  dottedNameOf,
  encloses,
  isBinary,
  isFunctionValue,
  obstacle,
  rangeOf,
  statementsAfter,
} from '../../src/analysis/ast/nodes.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import { type Binding, isSingleAssignment } from '../../src/analysis/scopes/bindings.ts';
import type { Obstacle, Site } from '../../src/model/sites.ts';
import { arrayAt, asReceiver } from '../shared/arrays.ts';
import { isPure } from '../shared/effects.ts';
import { earlyUseOf } from '../shared/ownership.ts';
import { featureObstacle, shadowingOf, siteOf } from '../shared/verdicts.ts';
import { COPYING_NAMES, type MethodFacts, methodCallAt } from './method-call.ts';

interface Copy {
  readonly node: ts.Node;
  readonly source: ts.Node;
  /** `slice` does, where a spread fills them as a copying method does. */
  readonly keepsHoles: boolean;
}

/** `[...list].sort(compare)`, and `list.slice().reverse()`. */
export function chainedCopy(knowledge: Knowledge, node: ts.CallExpression): Site<MethodFacts> | undefined {
  const method = methodCallAt(node, /^(?:sort|reverse)$/);
  const copy = method && copyAt(knowledge, method.receiver);
  if (!method || !copy) return undefined;
  // `return[...list].sort()` has no space to keep the keyword apart.
  const space =
    copy.node.pos === copy.node.getStart() && /\w/.test(node.getSourceFile().text[copy.node.pos - 1] ?? '') ? ' ' : '';
  const edits = [
    { ...rangeOf(copy.node), text: space + asReceiver(copy.source) },
    { ...rangeOf(method.name), text: COPYING_NAMES[method.name.text] ?? '' },
  ];
  return siteOf<MethodFacts>({
    name: method.name,
    declaration: node,
    extent: node,
    obstacles: obstaclesOf(knowledge, copy, node.arguments),
    facts: () => ({ edits, rewritten: rangeOf(copy.node) }),
  });
}

/** `const copy = [...list];` with one `sort`, `reverse`, `splice` or store as the next statement. */
export function declaredCopy(knowledge: Knowledge, binding: Binding): Site<MethodFacts> | undefined {
  const declaration = binding.declarations[0].parent;
  if (!ts.isVariableDeclaration(declaration) || !declaration.initializer || binding.kind === 'var') return undefined;
  const statement = declaration.parent.parent;
  const isAlone = ts.isVariableStatement(statement) && statement.declarationList.declarations.length === 1;
  const next = isAlone ? statementsAfter(statement)[0] : undefined;
  const step = next && ts.isExpressionStatement(next) ? stepIn(next.expression, binding.name) : undefined;
  const copy = step && copyAt(knowledge, declaration.initializer);
  if (!next || !ts.isExpressionStatement(next) || !step || !copy) return undefined;
  const inArguments = binding.references.find(({ node }) =>
    step.args.some((argument) => encloses(argument, node)),
  )?.node;
  const early = inArguments ?? (step.args.length > 0 ? earlyUseOf(knowledge, binding, next, next) : undefined);
  const [index] = step.args;
  const obstacles = [
    ...obstaclesOf(knowledge, copy, step.args),
    ...(early ? [obstacle('partial-result', early)] : []),
    ...(step.method === 'with' && index && !isInRange(knowledge, index, copy.source)
      ? [obstacle('out-of-range', index)]
      : []),
  ];
  const text = `${asReceiver(copy.source)}.${step.method}(${step.text})`;
  // The second statement's end stays, since its semicolon may guard the line after it.
  const rewritten = { start: copy.node.getStart(), end: next.expression.end };
  const facts = (): MethodFacts => ({ edits: [{ ...rewritten, text }], rewritten });
  return siteOf({ name: declaration.name, declaration: statement, extent: statement.parent, obstacles, facts });
}

function stepIn(
  expression: ts.Node,
  name: string,
): { readonly method: string; readonly args: readonly ts.Node[]; readonly text: string } | undefined {
  const method = methodCallAt(expression, /^(?:sort|reverse|splice)$/);
  if (method && dottedNameOf(method.receiver) === name) {
    const { call } = method;
    return {
      method: COPYING_NAMES[method.name.text] ?? '',
      args: [...call.arguments],
      text: call.getSourceFile().text.slice(call.arguments.pos, call.end - 1),
    };
  }
  const target = isBinary(expression, ts.SyntaxKind.EqualsToken) ? expression.left : undefined;
  if (
    !target ||
    !ts.isBinaryExpression(expression) ||
    !ts.isElementAccessExpression(target) ||
    dottedNameOf(target.expression) !== name
  )
    return undefined;
  const args = [target.argumentExpression, expression.right];
  return { method: 'with', args, text: args.map((argument) => argument.getText()).join(', ') };
}

function copyAt(knowledge: Knowledge, node: ts.Node): Copy | undefined {
  const [only, second] = ts.isArrayLiteralExpression(node) ? node.elements : [];
  const slice = methodCallAt(node, /^slice$/);
  const isWhole = slice?.call.arguments.every((argument, index) => index === 0 && argument.getText() === '0');
  const from =
    ts.isCallExpression(node) &&
    dottedNameOf(node.expression) === 'Array.from' &&
    node.arguments.length === 1 &&
    shadowingOf(knowledge, node, 'Array').length === 0
      ? node.arguments[0]
      : undefined;
  const source = only && ts.isSpreadElement(only) && !second ? only.expression : isWhole ? slice?.receiver : from;
  // A spread of anything else is what makes the array.
  return source && !ts.isOptionalChain(source) && !ts.isOptionalChain(node) && arrayAt(knowledge, source)
    ? { node, source, keepsHoles: slice !== undefined }
    : undefined;
}

function obstaclesOf(
  knowledge: Knowledge,
  { node, source, keepsHoles }: Copy,
  args: readonly ts.Node[],
): readonly Obstacle[] {
  const array = arrayAt(knowledge, source);
  // The arguments were worked out after the copy was made, and now come before it.
  const effect = array?.isSteady
    ? undefined
    : args.find((argument) => !isFunctionValue(argument) && !isPure(knowledge, argument));
  return [
    featureObstacle(knowledge, node, 'copyingMethods'),
    keepsHoles && !array?.isDense ? obstacle('may-have-holes', source) : undefined,
    effect && obstacle('order-of-effects', effect),
  ].filter((found) => found !== undefined);
}

/** `const index = list.findIndex(…)` of a list that never changes, past a test that it was found. */
function isInRange(knowledge: Knowledge, index: ts.Node, list: ts.Node): boolean {
  const { sources } = knowledge;
  const [binding, listBinding] = [sources.bindingOf(index), sources.bindingOf(list)];
  const declaration = binding?.kind === 'const' ? binding.declarations[0].parent : undefined;
  const search =
    declaration &&
    ts.isVariableDeclaration(declaration) &&
    declaration.initializer &&
    methodCallAt(declaration.initializer, /^(?:find(?:Last)?Index|indexOf|lastIndexOf)$/);
  if (
    !binding ||
    !search ||
    !listBinding ||
    sources.bindingOf(search.receiver) !== listBinding ||
    !isSingleAssignment(listBinding) ||
    !arrayAt(knowledge, list)?.isSteady
  )
    return false;
  const says = (test: ts.Node, forms: readonly string[]): boolean =>
    forms.some((form) => test.getText() === `${binding.name} ${form}`);
  const leaves = (branch: ts.Node | undefined): boolean =>
    branch !== undefined &&
    (ts.isBlock(branch)
      ? leaves(branch.statements.at(-1))
      : ts.isReturnStatement(branch) || ts.isThrowStatement(branch));
  return binding.references.some(({ node }) => {
    const guard = node.parent.parent;
    if (!ts.isIfStatement(guard)) return false;
    if (says(guard.expression, ['!== -1', '>= 0', '> -1'])) return encloses(guard.thenStatement, index);
    return (
      says(guard.expression, ['=== -1', '< 0']) &&
      leaves(guard.thenStatement) &&
      statementsAfter(guard).some((later) => encloses(later, index))
    );
  });
}
