import { posix } from 'node:path';
import * as ts from 'typescript/ast';
import { isAbsolute, parentOf } from '../../../project/files/paths.ts';
import { calleeNameOf, dottedNameOf, isBinary, isWrapper, unwrap } from '../../ast/nodes.ts';
import type { FileScopes } from '../../scopes/bindings.ts';

/** Stands for a part that is only known at run time. */
export const UNKNOWN_PART = '\0';

const MAX_DEPTH = 12;
const JOINS = /^(?:join|resolve)$/;
const KEEPS_PATH = /^(?:fileURLToPath|pathToFileURL|normalize|realpathSync|String)$/;

/** The path that an expression builds, as far as its syntax tells. */
export function pathOf(scopes: FileScopes, expression: ts.Node | undefined, depth = 0): string {
  const node = expression && unwrap(expression);
  if (!node || depth > MAX_DEPTH) return UNKNOWN_PART;
  const inner = (part: ts.Node | undefined): string => pathOf(scopes, part, depth + 1);
  if (ts.isStringLiteralLikeNode(node)) return node.text;
  if (ts.isTemplateExpression(node))
    return node.head.text + node.templateSpans.map((span) => inner(span.expression) + span.literal.text).join('');
  if (isBinary(node, ts.SyntaxKind.PlusToken)) return inner(node.left) + inner(node.right);
  if (ts.isCallOrNewExpression(node))
    return buildsPath(node) ? pathBuiltBy(node, (node.arguments ?? []).map(inner)) : UNKNOWN_PART;
  const declaration = scopes.bindingOf.get(node)?.declarations[0].parent;
  if (declaration) return ts.isVariableDeclaration(declaration) ? inner(declaration.initializer) : UNKNOWN_PART;
  const name = dottedNameOf(node);
  if (/^(?:__dirname|import\.meta\.dir(?:name)?)$/.test(name)) return parentOf(scopes.file.fileName);
  if (/^(?:__filename|import\.meta\.(?:url|filename))$/.test(name)) return scopes.file.fileName;
  const isUrlPart = ts.isPropertyAccessExpression(node) && /^(?:pathname|href)$/.test(node.name.text);
  return isUrlPart ? inner(node.expression) : UNKNOWN_PART;
}

/** The largest expression that builds a path out of this part. */
export function wholePathAround(part: ts.Node): ts.Node {
  let node = part;
  for (let { parent } = node; ; node = parent, { parent } = node) {
    const isArgument = ts.isCallOrNewExpression(parent) && parent.expression !== node && buildsPath(parent);
    const isPiece = ts.isTemplateSpan(parent) || ts.isTemplateSpan(node) || isBinary(parent, ts.SyntaxKind.PlusToken);
    if (!isArgument && !isPiece && !isWrapper(parent)) return node;
  }
}

function buildsPath(call: ts.CallExpression | ts.NewExpression): boolean {
  const name = calleeNameOf(call);
  if (!JOINS.test(name)) return KEEPS_PATH.test(name) || name === 'dirname' || name === 'cwd' || name === 'URL';
  // Not `words.join('/')` or `Promise.resolve(x)`.
  return (
    ts.isIdentifier(call.expression) || /(?:path|posix|require|meta)\w*\.\w+$/i.test(dottedNameOf(call.expression))
  );
}

function pathBuiltBy(call: ts.CallExpression | ts.NewExpression, parts: readonly string[]): string {
  const [name, [first = UNKNOWN_PART, base]] = [calleeNameOf(call), parts];
  if (name === 'cwd') return '.';
  if (name === 'dirname') return first.includes(UNKNOWN_PART) ? UNKNOWN_PART : parentOf(first);
  if (name === 'URL') return base === undefined ? first : joined([base.endsWith('/') ? base : parentOf(base), first]);
  if (!JOINS.test(name)) return first;
  const start = name === 'resolve' ? parts.findLastIndex(isAbsolute) : 0;
  return joined(parts.slice(Math.max(0, start)));
}

function joined(parts: readonly string[]): string {
  const path = posix.join(...parts);
  // `..` may have cancelled a part that stands for any number of folders.
  if (parts[0]?.startsWith(UNKNOWN_PART) && !path.startsWith(UNKNOWN_PART)) return `${UNKNOWN_PART}/${path}`;
  return isAbsolute(path) || ['.', UNKNOWN_PART].includes(path.charAt(0)) ? path : `./${path}`;
}
