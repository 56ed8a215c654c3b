import type * as ts from 'typescript/ast';
import type { NodeHandle } from 'typescript/sync';
import { getOrCreate } from '../../../model/maps.ts';
import { TreeNode } from './node.ts';
import { Tree } from './tree.ts';

/** Translates between the nodes of the compiler's client and those that the analysis reads. */
export class Forest {
  readonly #trees = new WeakMap<ts.SourceFile, Tree>();

  fileFor(original: ts.SourceFile): ts.SourceFile {
    return this.#treeOf(original).file;
  }

  nodeFor(handle: NodeHandle): ts.Node | undefined {
    const original = handle.resolve();
    return original && this.#treeOf(original.getSourceFile()).nodeAt(handle.index);
  }

  #treeOf(original: ts.SourceFile): Tree {
    return getOrCreate(this.#trees, original, () => new Tree(original));
  }
}

export function originalOf(node: ts.Node): ts.Node {
  return node instanceof TreeNode ? node.tree.originalOf(node) : node;
}
