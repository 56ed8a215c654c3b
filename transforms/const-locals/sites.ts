import * as ts from 'typescript/ast';
import {
  encloses,
  hasModifier,
  isAmbient,
  isBinary,
  isFunctionValue,
  isLoop,
  loopsAround,
  namesIn,
  obstacle,
  rangeOf,
  unwrap,
} from '../../src/analysis/ast/nodes.ts';
import { isDeclaredScript } from '../../src/analysis/compiler/diagnostics.ts';
import { isComparedInTemplate } from '../../src/analysis/edge/components.ts';
import { svelteSyntaxOf, vueRedrawOf } from '../../src/analysis/edge/reactivity.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import { type Binding, type FileScopes, type Reference, writesOf } from '../../src/analysis/scopes/bindings.ts';
import { isEsModule, isGlobalScript } from '../../src/analysis/scopes/strictness.ts';
import {
  type Widening,
  dependsOnWideType,
  isChosenByLiteral,
  isTestedWhileEmpty,
  spelledType,
  wideningOf,
} from '../../src/analysis/types/widening.ts';
import { groupBy } from '../../src/model/maps.ts';
import { type Obstacle, type Range, type Site, isObstacle } from '../../src/model/sites.ts';
import { isTypeScript } from '../../src/project/files/file-kinds.ts';
import { declarationObstacle, isBlocked, siteOf, subjectOf } from '../shared/verdicts.ts';
import { EarlyReads } from './early-reads.ts';

/** What becomes of one declarator of a `let` or `var`. */
export type Fate =
  | { readonly kind: 'stays' }
  | { readonly kind: 'constant'; readonly widening: Widening | undefined }
  /** Its declaration moves to the statement that assigns it: `x = 1`, or an if/else that does so in each branch. */
  | { readonly kind: 'moves'; readonly statement: Range; readonly type: string | undefined };

export interface LocalFacts {
  /** The declaration, from its keyword on. */
  readonly list: Range;
  readonly fates: readonly Fate[];
}

/** The statement that gives a variable its one value, or what keeps it from being constant. */
type Judgement = { readonly movesTo: ts.Node | undefined } | Obstacle;

export function assignedOnce(knowledge: Knowledge, scopes: FileScopes): Site<LocalFacts>[] {
  const variables = scopes.bindings.filter(
    ({ kind, declarations }) => (kind === 'let' || kind === 'var') && !isAmbient(declarations[0]),
  );
  const lists = groupBy(variables, ({ declarations }) =>
    ts.findAncestor(declarations[0], ts.isVariableDeclarationList),
  );
  return [...lists].flatMap(([list, bindings]) => (list ? sitesIn(knowledge, scopes, list, bindings) : []));
}

function sitesIn(
  knowledge: Knowledge,
  scopes: FileScopes,
  list: ts.VariableDeclarationList,
  bindings: readonly Binding[],
): readonly Site<LocalFacts>[] {
  const own = new Map(bindings.map((binding) => [binding.declarations[0], judge(knowledge, scopes, binding, list)]));
  const declarators = list.declarations.map((declarator) => ({ declarator, names: namesIn(declarator.name) }));
  // The names of one pattern, and of one loop head, can only change together.
  const companions = (names: readonly ts.Identifier[]): readonly ts.Identifier[] =>
    isLoop(list.parent) ? declarators.flatMap((other) => other.names) : names;
  const judgementOf = (name: ts.Identifier, names: readonly ts.Identifier[]): Judgement | undefined => {
    const judgement = own.get(name);
    const holdout = companions(names).find((other) => {
      const found = own.get(other);
      return !found || isObstacle(found);
    });
    if (!judgement || isObstacle(judgement) || !holdout) return judgement;
    return obstacle('shares-declaration', holdout);
  };

  const declaration = ts.isVariableStatement(list.parent) ? list.parent : list;
  const extent = bindings[0]?.scope.node ?? list;
  const skipped: Site<LocalFacts>[] = [];
  const changed: ts.Identifier[] = [];
  const fates = declarators.map(({ declarator, names }): (() => Fate) => {
    const judgements = names.map((name) => judgementOf(name, names));
    for (const [index, name] of names.entries()) {
      const judgement = judgements[index];
      if (judgement && isObstacle(judgement))
        skipped.push(siteOf<LocalFacts>({ name, declaration, extent, obstacles: [judgement], facts: () => judgement }));
      else if (judgement) changed.push(name);
    }
    const [first] = judgements;
    if (!first || isObstacle(first)) return () => ({ kind: 'stays' });
    const { movesTo } = first;
    if (movesTo)
      return () => ({ kind: 'moves', statement: rangeOf(movesTo), type: typeOfChoice(scopes, declarator, movesTo) });
    return () => ({ kind: 'constant', widening: widen(knowledge, scopes, declarator, declaration) });
  });
  if (changed.length === 0) return skipped;
  const facts = (): LocalFacts => ({ list: rangeOf(list), fates: fates.map((fate) => fate()) });
  const reached = bindings
    .filter(({ declarations }) => changed.includes(declarations[0]))
    .flatMap((binding) => knowledge.edge.unseenUseOf(scopes, binding) ?? []);
  const obstacles = [...doubtsAbout(knowledge, scopes, changed, declaration), ...reached];
  return [
    ...skipped,
    { subjects: changed.map(subjectOf), declaration: rangeOf(declaration), extent: rangeOf(extent), obstacles, facts },
  ];
}

function widen(
  { types, templates }: Knowledge,
  scopes: FileScopes,
  declarator: ts.VariableDeclaration,
  declaration: ts.Node,
): Widening | undefined {
  const binding = scopes.bindingOf.get(declarator.name);
  if (!binding || !isTypeScript(scopes.file.fileName)) return undefined;
  const isLiteral = !declarator.type && declarator.initializer && spelledType(declarator.initializer);
  return wideningOf(
    types,
    declarator,
    isExported(declaration) ||
      (binding.scope === scopes.top && templates().unreadNear(declarator) !== undefined) ||
      binding.references.some(
        ({ node }) =>
          dependsOnWideType(node) ||
          isComparedInTemplate(node) ||
          isTestedWhileEmpty(declarator.initializer, node) ||
          (isLiteral && isChosenByLiteral(types, node)),
      ),
  );
}

/** `c ? 'a' : 'b'` is a union of two literals, where the variable that the branches assigned was a string. */
function typeOfChoice(scopes: FileScopes, { name }: ts.VariableDeclaration, statement: ts.Node): string | undefined {
  const binding =
    isTypeScript(scopes.file.fileName) && ts.isIfStatement(statement) ? scopes.bindingOf.get(name) : undefined;
  const [first, second] = (binding ? writesOf(binding) : []).map(
    ({ write }) => write && ts.isBinaryExpression(write) && spelledType(write.right),
  );
  return first && first === second && first !== 'boolean' ? first : undefined;
}

function isExported(declaration: ts.Node): boolean {
  return ts.isVariableStatement(declaration) && hasModifier(declaration, ts.ModifierFlags.Export);
}

function doubtsAbout(
  knowledge: Knowledge,
  scopes: FileScopes,
  names: readonly ts.Identifier[],
  declaration: ts.Node,
): readonly Obstacle[] {
  // namespace Flags { export let verbose = false; } Flags.verbose = true;
  if (isExported(declaration) && ts.isModuleBlock(declaration.parent))
    return [obstacle('namespace-member', declaration)];
  // `/** @internal */` would cover only the first half of a split statement.
  const isSplit = ts.isVariableStatement(declaration) && names.length < declaration.declarationList.declarations.length;
  const comments =
    isSplit && isExported(declaration) ? scopes.file.text.slice(declaration.pos, declaration.getStart()) : '';
  if (/\*\s*@\w/.test(comments)) return [obstacle('waived', declaration)];
  if (!ts.isSourceFile(declaration.parent) || !isGlobalScript(scopes)) return [];
  return names
    .flatMap(({ text }) => knowledge.unparsed().mentionOf(text) ?? [])
    .map((at) => obstacle('unanalysed-file', at));
}

function judge(
  knowledge: Knowledge,
  scopes: FileScopes,
  binding: Binding,
  list: ts.VariableDeclarationList,
): Judgement {
  const [name, redeclaration] = binding.declarations;
  const declarator = ts.findAncestor(name, ts.isVariableDeclaration);
  const writes = writesOf(binding);
  const hasValue =
    declarator?.initializer !== undefined || ts.isForOfStatement(list.parent) || ts.isForInStatement(list.parent);
  const movesTo = hasValue ? undefined : assigningStatement(binding, list);
  const extraWrite = writes[hasValue ? 0 : 1];
  if (extraWrite && !movesTo)
    return obstacle(!hasValue && isOnePerBranch(binding) ? 'late-assignment' : 'reassigned', extraWrite.node);
  if (redeclaration) return obstacle('redeclared', redeclaration);
  if (binding.kind === 'var' && isPredeclared(binding))
    return obstacle('redeclared', name, 'CommonJS declares this name in every module.');
  // var let = 1; for (var key = 1 in object);
  if (name.text === 'let' || (ts.isForInStatement(list.parent) && declarator?.initializer))
    return obstacle('unsupported-syntax', name);
  if (binding.scope.dynamic) return obstacle('dynamic-scope', binding.scope.dynamic);
  const unseen =
    svelteSyntaxOf(scopes, binding) ?? vueRedrawOf(scopes, binding) ?? knowledge.edge.unseenUseOf(scopes, binding);
  if (unseen && isBlocked([unseen])) return unseen;
  const sharing = knowledge.sources.isGlobal(binding) ? globalSharing(knowledge, binding) : undefined;
  if (sharing) return sharing;
  // let cache; function get() { return (cache ??= load()); }
  const [only] = writes;
  if (
    !hasValue &&
    !movesTo &&
    only &&
    (only.unit !== binding.scope.unit || loopsAround(only.node, binding.scope.node).length > 0)
  )
    return obstacle('reassigned', only.node, 'This assignment can run again.');
  if (!declarator || (!hasValue && !movesTo))
    return writes[0] ? obstacle('late-assignment', writes[0].node) : obstacle('never-assigned', name);
  if (showsLiteralType(knowledge, binding, declarator))
    return obstacle('unwritable-type', name, 'Its declaration file would give it a literal type.');
  const ruledOut = declarationObstacle(knowledge, scopes, name);
  if (ruledOut) return ruledOut;
  if (binding.kind === 'let' && !movesTo) return { movesTo };
  return blockScopingObstacle(knowledge, scopes, binding, movesTo ?? declarator, movesTo ?? list.parent) ?? { movesTo };
}

function showsLiteralType(
  { compiler }: Knowledge,
  { scope, references }: Binding,
  { parent, initializer }: ts.VariableDeclaration,
): boolean {
  if (
    !ts.isSourceFile(scope.node) ||
    !initializer ||
    !spelledType(initializer) ||
    !isDeclaredScript(compiler, scope.node.fileName)
  )
    return false;
  const isInExport = ({ node }: Reference): boolean => {
    const statement = ts.findAncestor(node, ts.isStatement);
    return statement?.parent === scope.node && /^(?:export\b|(?:module\.)?exports\b)/.test(statement.getText());
  };
  return isExported(parent.parent) || references.some(isInExport);
}

/** No two of its assignments lie on one path through the `if`s and `switch`es around them. */
function isOnePerBranch(binding: Binding): boolean {
  const writes = writesOf(binding);
  const areApart = (first: ts.Node, second: ts.Node): boolean => {
    const common = ts.findAncestor(first, (node) => encloses(node, second));
    return (
      common !== undefined &&
      (ts.isCaseBlock(common) || (ts.isIfStatement(common) && !encloses(common.expression, first)))
    );
  };
  return writes.every(
    ({ node, unit }, index) =>
      unit === binding.scope.unit &&
      loopsAround(node, binding.scope.node).length === 0 &&
      writes.slice(index + 1, index + 2).every((next) => areApart(node, next.node)),
  );
}

function isPredeclared({ name, scope: { node } }: Binding): boolean {
  return ts.isSourceFile(node) && /^(?:exports|require|module|__filename|__dirname)$/.test(name) && !isEsModule(node);
}

/** A top-level `var` is a property of `window`, and another script can assign a top-level `let`. */
function globalSharing({ sources }: Knowledge, { kind, name, declarations }: Binding): Obstacle | undefined {
  if (kind === 'var') return obstacle('script-global', declarations[0]);
  const uses = sources.paths.flatMap((path) => sources.scopesOf(path)?.free.get(name) ?? []);
  const write = uses.find((use) => use.write);
  if (write) return obstacle('reassigned', write.node);
  const isUninitialized = ts.isVariableDeclaration(declarations[0].parent) && !declarations[0].parent.initializer;
  return isUninitialized && uses[0] ? obstacle('script-global', uses[0].node) : undefined;
}

/** What would change if the variable came into being at `statement`, and ended with the block around it. */
function blockScopingObstacle(
  knowledge: Knowledge,
  scopes: FileScopes,
  binding: Binding,
  initialization: ts.Node,
  statement: ts.Node,
): Obstacle | undefined {
  const block = isLoop(statement) ? statement : statement.parent;
  // if (ok) var only = 1;
  if (!isLoop(statement) && !holdsStatements(block)) return obstacle('unsupported-syntax', statement);
  // if (ok) { var message = 'hi'; } return message;
  const outsider = binding.references.find(({ node }) => !encloses(block, node));
  // let value; try { value = parse(); } catch { return; } use(value);
  const isDeclaredOutside = !encloses(block, binding.declarations[0]);
  if (outsider)
    return isDeclaredOutside ? obstacle('late-assignment', statement) : obstacle('escapes-block', outsider.node);
  // for (var item of list) callbacks.push(() => item);
  const capture = knowledge.edge.lateUseOf(scopes, binding);
  const isRepeated = isLoop(statement) || loopsAround(statement, binding.scope.node).length > 0;
  if (capture && isRepeated) return obstacle('shared-across-iterations', capture.node);
  // import { run } from './other'; export var ready = true;
  const isVisibleOutside =
    isExported(statement) || binding.references.some(({ node }) => ts.isExportSpecifier(node.parent));
  if (isVisibleOutside && knowledge.sources.cycles.includes(statement.getSourceFile().fileName))
    return obstacle('import-cycle', statement);
  // show(); var tag = 'v1'; function show() { return tag; }
  const head = ts.isForOfStatement(statement) || ts.isForInStatement(statement) ? statement.expression : initialization;
  const reads = new EarlyReads(knowledge, head, binding.scope.unit);
  const early = binding.references.find(({ node, write }) => !write && reads.isEarly(node));
  if (early) return obstacle('used-before-assignment', early.node);
  // case 1: var tag = 'v1';
  return ts.isCaseOrDefaultClause(block)
    ? obstacle('lint-error', statement, 'The rule is no-case-declarations.')
    : undefined;
}

function holdsStatements(node: ts.Node): boolean {
  return ts.isBlock(node) || ts.isSourceFile(node) || ts.isModuleBlock(node) || ts.isCaseOrDefaultClause(node);
}

/** The one statement that assigns a variable declared without a value, if the declaration can move there. */
function assigningStatement(binding: Binding, list: ts.VariableDeclarationList): ts.Node | undefined {
  const statements = writesOf(binding).map(({ node, write, unit }) => {
    const isPlain =
      write && isBinary(write, ts.SyntaxKind.EqualsToken) && write.left === node && unit === binding.scope.unit;
    return isPlain && ts.isExpressionStatement(write.parent) ? write.parent : undefined;
  });
  const [first, second] = statements;
  const statement = statements.length === 2 && first && second ? choiceBetween(first, second) : first;
  if (!statement || statements.length > (ts.isIfStatement(statement) ? 2 : 1)) return undefined;
  const isMovable =
    ts.isVariableStatement(list.parent) && !isExported(list.parent) && holdsStatements(list.parent.parent);
  return isMovable &&
    statement.pos >= list.end &&
    !ts.isCaseOrDefaultClause(statement.parent) &&
    holdsStatements(statement.parent)
    ? statement
    : undefined;
}

/** The if/else whose branches are just these two assignments, if a conditional expression says the same. */
function choiceBetween(first: ts.ExpressionStatement, second: ts.ExpressionStatement): ts.Node | undefined {
  const branchOf = (statement: ts.Node): ts.Node =>
    ts.isBlock(statement.parent) && statement.parent.statements.length === 1 ? statement.parent : statement;
  const { parent } = branchOf(first);
  const isChoice =
    ts.isIfStatement(parent) && parent.thenStatement === branchOf(first) && parent.elseStatement === branchOf(second);
  // A function assigned to a name takes that name, which it would not in a conditional expression.
  const isNamed = ({ expression }: ts.ExpressionStatement): boolean => {
    const value = ts.isBinaryExpression(expression) ? unwrap(expression.right) : expression;
    return isFunctionValue(value) || ts.isClassExpression(value);
  };
  return isChoice && !isNamed(first) && !isNamed(second) ? parent : undefined;
}
