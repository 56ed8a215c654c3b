import * as ts from 'typescript/ast';
import { objectIn } from '../../../project/files/json.ts';
import { type NodeOwner, TreeNode } from './node.ts';
import { FIELD, LIST, ROOT, Records } from './records.ts';

/** The nodes of one file, each made on first use, and the client's own node behind each. */
export class Tree implements NodeOwner {
  readonly records: Records;
  readonly fileName: string;
  readonly file: ts.SourceFile;
  /** By index. */
  private readonly made: (TreeNode | ts.NodeArray<ts.Node> | undefined)[];
  readonly #originals = new Map<ts.Node, ts.Node>();
  readonly #originalAt: (index: number) => ts.Node;

  constructor(original: ts.SourceFile) {
    // The client has no public way to its bytes, or from an index to a node.
    const { view, getOrCreateNodeAtIndex } = objectIn(original);
    if (!(view instanceof DataView) || typeof getOrCreateNodeAtIndex !== 'function')
      throw new Error("The compiler's client is not the pinned version.");
    this.#originalAt = (index) => getOrCreateNodeAtIndex.call(original, index);
    this.records = new Records(view);
    this.fileName = original.fileName;
    this.made = Array(this.records.count);
    // A file has no parent, though the types say that every node has one.
    const root: ts.Node = this.nodeUnder(original.parent, ROOT);
    if (!ts.isSourceFile(root)) throw new Error(`The tree of ${original.fileName} does not start with a file.`);
    this.file = root;
  }

  nodeUnder(parent: ts.Node, index: number): TreeNode {
    const known = this.made[index];
    return known && 'kind' in known ? known : (this.made[index] = new TreeNode(this, index, parent));
  }

  listUnder(parent: ts.Node, index: number): ts.NodeArray<ts.Node> {
    const known = this.made[index];
    return known && 'length' in known ? known : (this.made[index] = this.#readList(parent, index));
  }

  /** The checker takes only the client's own nodes. */
  originalOf(node: TreeNode): ts.Node {
    // The client would recurse up to the file, and a long chain of operators is deep.
    const unknown: TreeNode[] = [];
    for (let above: ts.Node = node; above instanceof TreeNode && !this.#originals.has(above); above = above.parent)
      unknown.push(above);
    for (const above of unknown.toReversed()) this.#originals.set(above, this.#originalAt(above.index));
    return this.#originals.get(node) ?? this.#originalAt(node.index);
  }

  nodeAt(index: number): ts.Node {
    const { records } = this;
    const path: number[] = [];
    for (let above = index; above > ROOT; above = records.read(above, FIELD.parent))
      if (records.read(above, FIELD.kind) !== LIST) path.push(above);
    return path.reduceRight<ts.Node>((parent, child) => this.nodeUnder(parent, child), this.file);
  }

  /** A value from the client, with this tree's nodes in place of its own. */
  adopt(value: unknown): unknown {
    if (Array.isArray(value)) return value.map((item) => this.adopt(item));
    const { index } = objectIn(value);
    return typeof index === 'number' ? this.nodeAt(index) : value;
  }

  #readList(parent: ts.Node, index: number): ts.NodeArray<ts.Node> {
    const { records } = this;
    const items = Array<ts.Node>(records.read(index, FIELD.data));
    for (let item = index + 1, position = 0; position < items.length; item = records.read(item, FIELD.next))
      items[position++] = this.nodeUnder(parent, item);
    return Object.assign(items, {
      pos: records.read(index, FIELD.pos),
      end: records.read(index, FIELD.end),
      hasTrailingComma: (records.read(index, FIELD.flags) & 1) !== 0,
      transformFlags: 0,
    });
  }
}
