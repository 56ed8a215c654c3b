import * as ts from 'typescript/ast';
import { isTypeScript } from '../../project/files/file-kinds.ts';

const mended = new WeakSet<ts.SourceFile>();

/**
 * A JSDoc `@type` gives a function one more child before its body. The compiler's client does not count that one, and
 * gives the type for the body, which would hide the function's code.
 */
export function withTrueBodies(file: ts.SourceFile): ts.SourceFile {
  if (isTypeScript(file.fileName) || mended.has(file) || !file.text.includes('@type')) return file;
  mended.add(file);
  const nodes: ts.Node[] = [file];
  for (const node of nodes) {
    const first = nodes.length;
    node.forEachChild((child) => void nodes.push(child));
    const given = ts.isFunctionLikeDeclaration(node) ? node.body : undefined;
    if (given && given.flags & ts.NodeFlags.Reparsed && ts.isTypeNode(given))
      Object.defineProperty(node, 'body', { value: nodes[nodes.indexOf(given, first) + 1] });
  }
  return file;
}
