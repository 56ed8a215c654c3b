import * as ts from 'typescript/ast';
import { calleeNameOf, dottedNameOf, isFallback, isWrapper, literalName } from '../../ast/nodes.ts';
import type { FileScopes } from '../../scopes/bindings.ts';
import { isExported } from '../../scopes/links.ts';
import { isModuleLoad } from './importers.ts';
import { pathOf, wholePathAround } from './path-expressions.ts';

/** A path that a file's code names, other than in an import. */
export interface NamedPath {
  readonly node: ts.Node;
  readonly path: string;
  /** The call that it is an argument of. */
  readonly call: ts.CallExpression | undefined;
  /** That call gives the file's text. */
  readonly isRead: boolean;
}

const READS_TEXT = /^read(?:Text)?File|ReadStream$|FileSnapshot$|^(?:transform|parse|compile)File|^file$/;

export function namedPathsIn(scopes: FileScopes): readonly NamedPath[] {
  const nodes = new Set(scopes.free.get('__dirname')?.map(({ node }) => wholePathAround(node)));
  for (const node of scopes.landmarks) {
    if (ts.isCallExpression(node)) {
      if (node.arguments[0] && READS_TEXT.test(calleeNameOf(node))) nodes.add(node.arguments[0]);
    } else if (ts.isMetaProperty(node)) {
      if (dottedNameOf(node.parent) === 'import.meta.dirname') nodes.add(wholePathAround(node.parent));
    } else if (ts.isStringLiteralLikeNode(node) || ts.isTemplateExpression(node)) {
      const whole = wholePathAround(node);
      if (whole !== node || ts.isTemplateExpression(node) || /[/.]\w|\w\//.test(node.text)) nodes.add(whole);
    }
  }
  const found: NamedPath[] = [];
  for (const node of nodes) {
    // A path in a constant is named where the constant is used.
    const uses = usesThrough(scopes, node);
    for (const use of uses ?? []) nodes.add(wholePathAround(use));
    const taker = withAlternatives(node);
    const call = ts.isCallExpression(taker.parent) && taker.parent.expression !== taker ? taker.parent : undefined;
    if (uses || (call && isModuleLoad(call)) || ts.isExternalModuleReference(node.parent)) continue;
    const isRead = call?.arguments[0] === taker && READS_TEXT.test(calleeNameOf(call));
    found.push({ node, path: pathOf(scopes, node), call, isRead });
  }
  return found;
}

function usesThrough({ bindingOf }: FileScopes, { parent }: ts.Node): readonly ts.Node[] | undefined {
  const binding = ts.isVariableDeclaration(parent) && !isExported(parent) ? bindingOf.get(parent.name) : undefined;
  return binding?.references.map(({ node }) => node);
}

function withAlternatives(node: ts.Node): ts.Node {
  const { parent } = node;
  return ts.isConditionalExpression(parent) || isFallback(parent) || isWrapper(parent)
    ? withAlternatives(parent)
    : node;
}

/** The keys of the properties that a node lies under. */
export function keysAbove(node: ts.Node): readonly string[] {
  const property = ts.findAncestor(node.parent, ts.isPropertyAssignment);
  return property ? [literalName(property.name) ?? '', ...keysAbove(property)] : [];
}
