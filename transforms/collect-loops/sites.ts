import * as ts from 'typescript/ast';
import {
  dottedNameOf,
  encloses,
  isBinary,
  isFunctionValue,
  literalName,
  obstacle,
  rangeOf,
  statementsAfter,
  unwrap,
} from '../../src/analysis/ast/nodes.ts';
import { findInside } from '../../src/analysis/ast/walk.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import type { Binding, FileScopes } from '../../src/analysis/scopes/bindings.ts';
import { writeTo } from '../../src/analysis/scopes/writes.ts';
import type { Obstacle, Range, Site } from '../../src/model/sites.ts';
import { isTypeScript } from '../../src/project/files/file-kinds.ts';
import { earlyUseOf, isDataMember } from '../shared/ownership.ts';
import { declarationObstacle, shadowingOf, siteOf } from '../shared/verdicts.ts';
import { expressionFor } from './expression.ts';
import { type FillingLoop, type Kind, emptyKindOf, fillingLoopIn, loopIn } from './loop.ts';

export interface CollectionFacts {
  readonly declaration: Range;
  /** The declaration up to its value. */
  readonly head: string;
  /** The loop, or the run of assignments. */
  readonly filling: Range;
  readonly value:
    | { readonly expression: string; readonly writtenAt: number }
    | { readonly members: readonly string[]; readonly isTall: boolean };
}

interface Declared {
  readonly binding: Binding;
  readonly declaration: ts.VariableDeclaration;
  readonly statement: ts.Node;
  readonly initializer: ts.Node;
}

export function filledCollections(knowledge: Knowledge, scopes: FileScopes): Site<CollectionFacts>[] {
  return scopes.bindings.flatMap((binding) => {
    const declaration = binding.declarations[0].parent;
    if (
      !ts.isVariableDeclaration(declaration) ||
      !declaration.initializer ||
      binding.kind === 'var' ||
      binding.scope.dynamic
    )
      return [];
    const [statement, initializer] = [declaration.parent.parent, declaration.initializer];
    const kind = emptyKindOf(initializer);
    if (
      !(kind ?? ts.isObjectLiteralExpression(initializer)) ||
      !ts.isVariableStatement(statement) ||
      statement.declarationList.declarations.length > 1
    )
      return [];
    const declared = { binding, declaration, statement, initializer };
    const rest = statementsAfter(statement);
    const user = rest.find((found) => binding.references.some(({ node }) => encloses(found, node)));
    const site =
      user && kind && loopIn(user) ? loopSite(knowledge, declared, user, kind) : runSite(knowledge, declared, rest);
    return site
      ? {
          ...site,
          obstacles: [
            ...site.obstacles,
            ...[
              knowledge.edge.unseenUseOf(scopes, binding),
              declarationObstacle(knowledge, scopes, declaration),
            ].filter((found) => found !== undefined),
          ],
        }
      : [];
  });
}

function loopSite(
  knowledge: Knowledge,
  declared: Declared,
  statement: ts.Node,
  kind: Kind,
): Site<CollectionFacts> | undefined {
  const { binding, declaration, initializer } = declared;
  const inside = binding.references.filter(({ node }) => encloses(statement, node)).map(({ node }) => node);
  const adds = ({ parent }: ts.Node): boolean =>
    ts.isPropertyAccessExpression(parent)
      ? /^(?:push|add|set)$/.test(parent.name.text)
      : ts.isElementAccessExpression(parent) && writeTo(parent) !== undefined;
  if (
    !inside.some(adds) ||
    ((kind === 'Map' || kind === 'Set') && shadowingOf(knowledge, initializer, kind).length > 0)
  )
    return undefined;
  const loop = fillingLoopIn(statement, binding.name, kind);
  const early =
    loop && (inside.find((use) => !adds(use)) ?? inside[1] ?? earlyUseOf(knowledge, binding, statement, statement));
  const pause = loop && findInside(loop.body, (node) => ts.isAwaitExpression(node) || ts.isYieldExpression(node));
  const obstacles = [
    loop ? undefined : obstacle('reads-worse', statement, 'The loop does more than add one value.'),
    early && obstacle('partial-result', early),
    pause && obstacle('order-of-effects', pause),
  ].filter((found) => found !== undefined);
  const facts = (): CollectionFacts | Obstacle => {
    const expression = loop
      ? (typeObstacle(knowledge, declaration, loop, kind) ?? expressionFor(knowledge, loop, kind, initializer))
      : obstacle('reads-worse', statement);
    if (typeof expression !== 'string') return expression;
    return {
      ...commonFacts(declared, statement, statement),
      value: { expression, writtenAt: loop?.added[0]?.getStart() ?? 0 },
    };
  };
  return siteOf({
    name: declaration.name,
    declaration: declared.statement,
    extent: statement.parent,
    obstacles,
    facts,
  });
}

/** `const point = {}; point.x = 1; point.y = 2;` */
function runSite(
  knowledge: Knowledge,
  declared: Declared,
  rest: readonly ts.Node[],
): Site<CollectionFacts> | undefined {
  const { binding, declaration, initializer } = declared;
  if (!ts.isObjectLiteralExpression(initializer) || !initializer.properties.every(isDataMember)) return undefined;
  const keys = new Set(
    initializer.properties.map((member) => (ts.isSpreadAssignment(member) ? '' : literalName(member.name))),
  );
  const members = initializer.properties.map((member) => member.getText());
  const run: ts.Node[] = [];
  for (const statement of rest) {
    const store =
      ts.isExpressionStatement(statement) && isBinary(statement.expression, ts.SyntaxKind.EqualsToken)
        ? statement.expression
        : undefined;
    if (!store || !ts.isPropertyAccessExpression(store.left) || dottedNameOf(store.left.expression) !== binding.name)
      break;
    const [key, value] = [store.left.name.text, unwrap(store.right)];
    // In a literal, a function would take the property's name.
    const isFunction = isFunctionValue(value) || ts.isClassExpression(value);
    if (
      keys.has(key) ||
      key === '__proto__' ||
      isFunction ||
      binding.references.some(({ node }) => encloses(store.right, node))
    )
      break;
    keys.add(key);
    members.push(store.right.getText() === key ? key : `${key}: ${store.right.getText()}`);
    run.push(statement);
  }
  const [first, last] = [run[0], run.at(-1)];
  if (!first || !last) return undefined;
  const early = earlyUseOf(knowledge, binding, first, last);
  const next = rest[run.length];
  const leftOver = binding.references.find(({ node }) => {
    const store = ts.isAccessExpression(node.parent) ? writeTo(node.parent) : undefined;
    return store !== undefined && store.parent === next;
  });
  // One that reads the object has to come after it.
  const isDerived = binding.references.filter(({ node }) => next && encloses(next, node)).length > 1;
  const facts = (): CollectionFacts => ({
    ...commonFacts(declared, first, last),
    value: { members, isTall: initializer.getText().includes('\n') },
  });
  return siteOf({
    name: declaration.name,
    declaration: declared.statement,
    extent: first.parent,
    obstacles: [
      ...(early ? [obstacle('partial-result', early)] : []),
      ...(leftOver && !isDerived
        ? [obstacle('reads-worse', leftOver.node, 'Part of the run would stay an assignment.')]
        : []),
    ],
    facts,
  });
}

function commonFacts(
  { statement, initializer }: Declared,
  first: ts.Node,
  last: ts.Node,
): Omit<CollectionFacts, 'value'> {
  const head = statement.getSourceFile().text.slice(statement.getStart(), initializer.getStart());
  return { declaration: rangeOf(statement), head, filling: { start: first.getStart(), end: last.end } };
}

/** A callback forgets what the code around it has narrowed, and an empty Map, Set or record has a type of its own. */
function typeObstacle(
  { types, sources, compiler, templates }: Knowledge,
  declaration: ts.VariableDeclaration,
  { added, condition }: FillingLoop,
  kind: Kind,
): Obstacle | undefined {
  const { fileName } = declaration.getSourceFile();
  if (!isTypeScript(fileName)) return undefined;
  const isDeclared = declaration.type !== undefined || declaration.initializer?.getText().includes('<');
  if (!isDeclared && kind !== 'array') return obstacle('unwritable-type', declaration);
  // `push` widens a literal's type, and `map` does not.
  const template = isDeclared ? undefined : templates().unreadNear(declaration);
  if (template && added.some((value) => types.hasLiteral(types.at(value)))) return obstacle('template-type', template);
  if (isDeclared && compiler.unitsOf(fileName).every(({ level }) => level.narrowsInCallbacks)) return undefined;
  const isNarrowed = (node: ts.Node): boolean => {
    const name = sources.bindingOf(node)?.declarations[0];
    return name !== undefined && types.at(name) !== types.at(node);
  };
  const narrowed = [...added, ...(condition ? [condition.test] : [])]
    .map((part) => findInside(part, isNarrowed))
    .find(Boolean);
  return narrowed && obstacle('unwritable-type', narrowed, 'Its type is narrowed here.');
}
