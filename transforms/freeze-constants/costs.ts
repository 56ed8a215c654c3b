import * as ts from 'typescript/ast';
import {
  dottedNameOf,
  isBinary,
  isFallback,
  literalName,
  obstacle,
  unwrap,
  withWrappers,
} from '../../src/analysis/ast/nodes.ts';
import { usesOf } from '../../src/analysis/facts/uses.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import { isEsModule } from '../../src/analysis/scopes/strictness.ts';
import { spelledType } from '../../src/analysis/types/widening.ts';
import { groupBy, reachableFrom } from '../../src/model/maps.ts';
import type { Obstacle } from '../../src/model/sites.ts';

/** Unused literals of less than this weigh about as much as the freeze itself. */
const FEW_BYTES = 200;

export function slownessOf({ flow, scans, callGraph }: Knowledge, literal: ts.Node): Obstacle[] {
  const object = flow().literals.get(literal);
  const repeated =
    object &&
    scans()
      .get(object)
      ?.find((node) => callGraph().repeaterOf(node));
  return repeated ? [obstacle('slower', repeated)] : [];
}

/** Rollup and Terser see into a literal whose parts are only read by name, but not into a call. */
export function bundleGrowthOf(knowledge: Knowledge, constant: ts.Node, literal: ts.Node): Obstacle[] {
  const { edge, repository } = knowledge;
  const file = literal.getSourceFile();
  // Whoever installs a published package bundles it.
  const isPublished = repository.publicModulesOf(repository.packages.ownerOf(file.fileName)).length > 0;
  const isBundled = isPublished || edge.toolsOf(file.fileName).may('bundle');
  if (!isBundled || !isEsModule(file) || repository.isTest(file.fileName)) return [];
  const [lost] = lostIn(knowledge, literal, shippedUsesOf(knowledge, constant));
  return lost ? [obstacle('larger-bundle', lost)] : [];
}

function shippedUsesOf(knowledge: Knowledge, declaration: ts.Node): readonly ts.Node[] {
  const direct = (found: ts.Node): readonly ts.Node[] =>
    usesOf(knowledge, found)
      .filter((use) => !ts.isExportSpecifier(use.parent) && !ts.findAncestor(use.parent, ts.isTypeQueryNode))
      .filter((use) => !knowledge.repository.isTest(use.getSourceFile().fileName))
      .map(withWrappers);
  const uses = reachableFrom(direct(declaration), (use) => (isRenamed(use) ? direct(use.parent) : []));
  return [...uses].filter((use) => !isRenamed(use));
}

/** A bundler sees through a constant that only gives the value another name. */
function isRenamed({ parent }: ts.Node): boolean {
  return (
    ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) && (parent.parent.flags & ts.NodeFlags.Const) !== 0
  );
}

/** The tests that would no longer be folded, and the parts that would no longer be dropped. */
function lostIn(knowledge: Knowledge, literal: ts.Node, uses: readonly ts.Node[]): readonly ts.Node[] {
  const reads = uses.flatMap((use) => readsFrom(knowledge, use));
  const byKey = groupBy(reads, ({ key }) => key);
  const parts = partsOf(literal).map(({ key, value }) => ({
    value: unwrap(value),
    own: key === undefined ? undefined : byKey.get(key)?.flatMap((read) => read.uses),
  }));
  const isPruned = ts.isObjectLiteralExpression(literal) && reads.length > 0 && !byKey.has(undefined);
  const unread = isPruned ? parts.filter(({ own }) => !own).map(({ value }) => value) : [];
  const isWorthDropping =
    !unread.every(isConstant) || unread.reduce((total, { pos, end }) => total + end - pos, 0) > FEW_BYTES;
  const unfolded = parts.flatMap(({ value, own = [] }) =>
    isConstant(value) ? own.filter(decidesBranch) : lostIn(knowledge, value, own),
  );
  return [...unfolded, ...(isWorthDropping ? unread : [])];
}

function partsOf(literal: ts.Node): readonly { readonly key: string | undefined; readonly value: ts.Node }[] {
  if (ts.isArrayLiteralExpression(literal))
    return literal.elements.map((value, index) => ({ key: String(index), value }));
  return (ts.isObjectLiteralExpression(literal) ? literal.properties : []).flatMap((member) =>
    ts.isSpreadAssignment(member)
      ? []
      : { key: literalName(member.name), value: ts.isPropertyAssignment(member) ? member.initializer : member },
  );
}

/** The key is undefined where the value is taken whole. */
function readsFrom(
  knowledge: Knowledge,
  use: ts.Node,
): readonly { readonly key: string | undefined; readonly uses: readonly ts.Node[] }[] {
  const { parent } = use;
  if (ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name)) {
    return parent.name.elements.map((element) => {
      const name = element.dotDotDotToken ? undefined : (element.propertyName ?? element.name);
      return { key: name && literalName(name), uses: shippedUsesOf(knowledge, element) };
    });
  }
  if (!ts.isAccessExpression(parent) || parent.expression !== use) return [{ key: undefined, uses: [] }];
  const name = ts.isPropertyAccessExpression(parent) ? parent.name : parent.argumentExpression;
  const isSpelled = ts.isPropertyAccessExpression(parent) || ts.isLiteralExpression(name);
  const read = withWrappers(parent);
  const uses = isRenamed(read) ? shippedUsesOf(knowledge, read.parent) : [read];
  return [{ key: isSpelled ? literalName(name) : undefined, uses }];
}

function isConstant(node: ts.Node): boolean {
  return spelledType(node) !== undefined || ts.isNullLiteral(node);
}

function decidesBranch(value: ts.Node): boolean {
  const node = withWrappers(value);
  const { parent } = node;
  if (ts.isIfStatement(parent) || ts.isSwitchStatement(parent)) return true;
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  if (ts.isPrefixUnaryExpression(parent)) return decidesBranch(parent);
  if (!ts.isBinaryExpression(parent)) return false;
  if (isFallback(parent) || isBinary(parent, ts.SyntaxKind.AmpersandAmpersandToken))
    return parent.left === node || (!isFallback(parent) && decidesBranch(parent));
  // The other side may be a member of an enum, or of another table.
  const other = parent.left === node ? parent.right : parent.left;
  return (isConstant(other) || /^[A-Z][\w.]*$/.test(dottedNameOf(other))) && decidesBranch(parent);
}
