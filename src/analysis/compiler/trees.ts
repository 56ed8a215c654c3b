import * as ts from 'typescript/ast';
import { isTypeScript } from '../../project/files/file-kinds.ts';
import { childrenOf, nodesIn } from '../ast/walk.ts';

const mended = new WeakSet<ts.SourceFile>();

/**
 * A JSDoc `@type` gives a function one more child before its body. The compiler's client does not count that one, and
 * gives the type for the body, which would hide the function's code.
 */
export function withTrueBodies(file: ts.SourceFile): ts.SourceFile {
  if (isTypeScript(file.fileName) || mended.has(file) || !file.text.includes('@type')) return file;
  mended.add(file);
  for (const node of nodesIn(file).filter(ts.isFunctionLikeDeclaration)) {
    const { body: given } = node;
    if (!given || !(given.flags & ts.NodeFlags.Reparsed) || !ts.isTypeNode(given)) continue;
    const children = childrenOf(node);
    Object.defineProperty(node, 'body', { value: children[children.indexOf(given) + 1] });
  }
  return file;
}
