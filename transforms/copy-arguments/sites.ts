import * as ts from 'typescript/ast';
import {
  dottedNameOf,
  encloses,
  isFallback,
  isFunctionValue,
  obstacle,
  onlyStatementOf,
  placeOf,
  unwrap,
  withWrappers,
} from '../../src/analysis/ast/nodes.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import { type Binding, type FileScopes, isSingleAssignment } from '../../src/analysis/scopes/bindings.ts';
import { writeTo } from '../../src/analysis/scopes/writes.ts';
import { leansOnTarget } from '../../src/analysis/types/targets.ts';
import type { Obstacle, Range, Site } from '../../src/model/sites.ts';
import { isTypeScript } from '../../src/project/files/file-kinds.ts';
import { Ownership, isEarlierPlainUse } from '../shared/ownership.ts';
import { type Renaming, renamingAfter } from '../shared/renaming.ts';
import { declarationObstacle, siteOf } from '../shared/verdicts.ts';

export interface ArgumentFacts {
  /** The statements that write. */
  readonly run: Range;
  /** `port: options.port ?? 80`, in their order. */
  readonly properties: readonly string[];
  readonly onlyFillsGaps: boolean;
  readonly renaming: Renaming;
  /** Where the `return` of the parameter ends, if that comes next and is its only other use. */
  readonly returnEnd: number | undefined;
  readonly type: string | undefined;
  /** Its type goes into an inferred result, which must stay as it is, or gives a new value its own. */
  readonly needsType: boolean;
}

/** One statement that gives a property of the parameter a value. */
interface Store {
  readonly statement: ts.Node;
  readonly target: ts.PropertyAccessExpression;

  /** The value for the same property in a literal. */
  readonly text: string;
  readonly fillsGap: boolean;
}

export function writtenArguments(knowledge: Knowledge, scopes: FileScopes): Site<ArgumentFacts>[] {
  return scopes.bindings.flatMap((binding) => {
    const parameter = binding.declarations[0].parent;
    if (!ts.isParameterDeclaration(parameter) || parameter.dotDotDotToken || binding.name === 'this') return [];
    const writes = binding.references
      .map(({ node }) => withWrappers(node).parent)
      .filter((access) => isWrittenProperty(access, binding));
    const [first] = writes;
    if (!first) return [];
    const repeater = knowledge.callGraph().repeaterOf(first);
    const obstacles = [
      ...new Ownership(knowledge, 'object').obstaclesFor(parameter),
      ...(repeater ? [obstacle('copied-in-loop', repeater)] : []),
      declarationObstacle(knowledge, scopes, first),
      knowledge.edge.unseenUseOf(scopes, binding),
    ].flatMap((found) => (found ? { ...found, path: [placeOf(first)] } : []));
    return siteOf({
      name: parameter.name,
      declaration: parameter,
      extent: parameter.parent,
      obstacles,
      facts: () => factsOf(knowledge, binding, parameter, writes),
    });
  });
}

function isWrittenProperty(access: ts.Node, { name }: Binding): boolean {
  return (
    ts.isAccessExpression(access) &&
    dottedNameOf(unwrap(access.expression)) === name &&
    (writeTo(access) !== undefined || ts.isDeleteExpression(access.parent))
  );
}

function factsOf(
  { types, edge }: Knowledge,
  binding: Binding,
  parameter: ts.ParameterDeclaration,
  writes: readonly ts.Node[],
): ArgumentFacts | Obstacle {
  const owner = parameter.parent;
  const body =
    ts.isFunctionLikeDeclaration(owner) && owner.body && ts.isBlock(owner.body) ? [...owner.body.statements] : [];
  const start = body.findIndex((statement) => writes.some((write) => encloses(statement, write)));
  const stores = body
    .slice(start, start + writes.length)
    .flatMap((statement, index) => storeIn(statement, writes[index]) ?? []);
  const [first, last] = [stores[0], stores.at(-1)];
  const stray = writes.find((write) => !stores.some(({ target }) => target === write));
  if (stray || !first || !last || !isSingleAssignment(binding))
    return obstacle(
      'reads-worse',
      stray ?? parameter,
      'Its writes are not one run of assignments that a literal can stand for.',
    );

  const disturbing = binding.references.find(({ node, unit }) => {
    if (node.pos >= last.statement.end) return false;
    const index = stores.findIndex(({ statement }) => encloses(statement, node));
    const key = ts.isPropertyAccessExpression(node.parent) ? node.parent.name.text : undefined;
    // In the literal, every value sees the object as it came.
    const isStale =
      index > 0 && (key === undefined || stores.slice(0, index).some(({ target }) => target.name.text === key));
    return (
      unit !== owner || isStale || !isEarlierPlainUse(node, last.statement.getSourceFile().endOfFileToken, 'object')
    );
  });
  if (disturbing) return obstacle('partial-result', disturbing.node);
  const renaming = renamingAfter(binding, last.statement);

  const next = body[start + stores.length];
  const isReturned =
    next && ts.isReturnStatement(next) && next.expression?.getText() === binding.name && renaming?.uses.length === 1;
  if (!renaming?.uses.length || stores.some((store) => /[\r\n]/.test(store.text)))
    return obstacle('reads-worse', first.statement);
  const unsorted = stores.find(({ target }, index) => target.name.text < (stores[index - 1]?.target.name.text ?? ''));
  if (unsorted && edge.toolsOf(owner.getSourceFile().fileName).enforces('sort-keys'))
    return obstacle('lint-error', unsorted.statement, 'The rule is sort-keys.');
  const hasResultType = ts.isFunctionLikeDeclaration(owner) && owner.type !== undefined;
  const isTyped = isTypeScript(parameter.getSourceFile().fileName);
  const leans = ({ target }: Store): boolean =>
    ts.isBinaryExpression(target.parent) &&
    !types.showsAny(types.at(target)) &&
    leansOnTarget(types, target.parent.right);
  const isInferred =
    !hasResultType &&
    binding.references.some(
      ({ node }) =>
        node.pos >= last.statement.end &&
        !ts.isAccessExpression(node.parent) &&
        ts.findAncestor(node, ts.isReturnStatement),
    );
  const needsType = isInferred || (isTyped && !isReturned && stores.some(leans));
  const type = parameter.type?.getText();
  if (needsType && isTyped && (!type || /[\r\n]|\bany\b/.test(type))) return obstacle('unwritable-type', parameter);
  return {
    run: { start: first.statement.getStart(), end: last.statement.end },
    properties: stores.map(({ target: { name }, text: value }) =>
      name.text === value ? value : `${name.text}: ${value}`,
    ),
    onlyFillsGaps: stores.every(({ fillsGap }) => fillsGap),
    renaming,
    returnEnd: isReturned ? next.end : undefined,
    type: type && !/[\r\n]|\bany\b/.test(type) ? type : undefined,
    needsType,
  };
}

/** Only forms after which the property is sure to exist, as it does in a literal. */
function storeIn(statement: ts.Node, target: ts.Node | undefined): Store | undefined {
  if (
    !target ||
    !ts.isPropertyAccessExpression(target) ||
    !ts.isIdentifier(target.expression) ||
    target.name.text in Object.prototype ||
    ts.isPrivateIdentifier(target.name)
  )
    return undefined;
  const assignment = target.parent;
  if (!ts.isBinaryExpression(assignment) || assignment.left !== target || !ts.isExpressionStatement(assignment.parent))
    return undefined;
  const [value, old, operator] = [assignment.right, target.getText(), assignment.operatorToken.getText().slice(0, -1)];
  // In a literal, a function would take the property's name.
  if (isFunctionValue(unwrap(value)) || ts.isClassExpression(unwrap(value)) || operator === '&&') return undefined;
  const isLoose =
    ts.isBinaryExpression(value) ||
    ts.isConditionalExpression(value) ||
    ts.isAssertionExpression(value) ||
    ts.isSatisfiesExpression(value) ||
    ts.isYieldExpression(value);
  const joined = (by: string): string => `${old} ${by} ${isLoose ? `(${value.getText()})` : value.getText()}`;
  const store = (text: string, fillsGap: boolean): Store => ({ statement, target, text, fillsGap });
  if (assignment.parent === statement)
    return store(
      operator ? joined(operator) : value.getText(),
      /^[|?]{2}$/.test(operator) || (isFallback(value) && value.left.getText() === old),
    );

  if (
    !ts.isIfStatement(statement) ||
    statement.elseStatement ||
    operator ||
    onlyStatementOf(statement.thenStatement) !== assignment.parent
  )
    return undefined;
  const test = statement.expression.getText();
  if (test === `!${old}`) return store(joined('||'), true);
  return [`${old} === undefined`, `${old} == null`].includes(test)
    ? store(`${test} ? ${value.getText()} : ${old}`, true)
    : undefined;
}
