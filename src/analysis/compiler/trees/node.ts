import * as ts from 'typescript/ast';
import { getOrCreate } from '../../../model/maps.ts';
import { objectIn, stringIn } from '../../../project/files/json.ts';
import { FIELD, LIST, type Records } from './records.ts';
import { CHILD_NAMES, MODIFIER_FLAGS, PROPERTY_NAMES } from './schema.ts';

/** The file that a node reads itself from. */
export interface NodeOwner {
  readonly records: Records;
  readonly fileName: string;
  readonly file: ts.SourceFile;
  nodeUnder(parent: ts.Node, index: number): TreeNode;
  listUnder(parent: ts.Node, index: number): ts.NodeArray<ts.Node>;
  originalOf(node: TreeNode): ts.Node;
  adopt(value: unknown): unknown;
}

const JSDOC: number = ts.SyntaxKind.JSDoc;

/**
 * A node that reads like those of the compiler's client, at a fraction of the cost. Those decode their kind and text
 * on every use, and their lists are no real arrays. What is rarely needed is still read from them.
 */
export class TreeNode implements ts.Node {
  // Without `declare`, each field would be set twice.
  declare readonly kind: ts.SyntaxKind;
  declare readonly parent: ts.Node;
  declare readonly tree: NodeOwner;
  declare readonly index: number;
  declare private knownText: string | undefined;

  constructor(tree: NodeOwner, index: number, parent: ts.Node) {
    this.kind = tree.records.read(index, FIELD.kind);
    this.parent = parent;
    this.tree = tree;
    this.index = index;
    this.knownText = undefined;
  }

  get pos(): number {
    return this.tree.records.read(this.index, FIELD.pos);
  }

  get end(): number {
    return this.tree.records.read(this.index, FIELD.end);
  }

  get flags(): ts.NodeFlags {
    return this.tree.records.read(this.index, FIELD.flags);
  }

  get text(): string | undefined {
    const { tree, index } = this;
    return (this.knownText ??= tree.records.asciiTextOf(index) ?? stringIn(objectIn(tree.originalOf(this))['text']));
  }

  get fileName(): string {
    return this.tree.fileName;
  }

  get modifierFlags(): ts.ModifierFlags {
    const modifiers = ts.canHaveModifiers(this) ? this.modifiers : undefined;
    return modifiers?.reduce<number>((flags, { kind }) => flags | (MODIFIER_FLAGS[kind] ?? 0), 0) ?? 0;
  }

  forEachChild<Result>(
    visit: (node: ts.Node) => Result,
    visitList?: (nodes: ts.NodeArray<ts.Node>) => Result,
  ): Result | undefined {
    const { tree } = this;
    const { records } = tree;
    for (let child = records.firstChildOf(this.index); child !== 0; child = records.read(child, FIELD.next)) {
      const kind = records.read(child, FIELD.kind);
      let result: Result | undefined;
      if (kind !== LIST) result = kind === JSDOC ? undefined : visit(tree.nodeUnder(this, child));
      else if (visitList) result = visitList(tree.listUnder(this, child));
      else {
        for (let item = records.firstChildOf(child); item !== 0 && !result; item = records.read(item, FIELD.next))
          result = visit(tree.nodeUnder(this, item));
      }
      if (result) return result;
    }
    return undefined;
  }

  *childrenIter<Result = void>(): Generator<ts.Node, Result | undefined, Result> {
    const children: ts.Node[] = [];
    this.forEachChild((child) => void children.push(child));
    for (const child of children) {
      const result = yield child;
      if (result) return result;
    }
    return undefined;
  }

  getSourceFile(): ts.SourceFile {
    return this.tree.file;
  }

  getModifiers(): readonly ts.Modifier[] | undefined {
    const modifiers = ts.canHaveModifiers(this) ? this.modifiers?.filter(ts.isModifier) : undefined;
    return modifiers?.length ? modifiers : undefined;
  }

  getStart(): number {
    const { tree, pos, end, flags } = this;
    // Comments mean something else inside JSX text and JSDoc.
    if (flags & ts.NodeFlags.JSDoc || ts.isJsxText(this)) return tree.originalOf(this).getStart();
    return pos === end ? pos : ts.skipTrivia(tree.file.text, pos);
  }

  getText(): string {
    return this.tree.file.text.slice(this.getStart(), this.end);
  }

  // The rest of the interface, which the analysis does not use.

  getFullStart(): number {
    return this.pos;
  }

  getEnd(): number {
    return this.end;
  }

  getWidth(): number {
    return this.end - this.getStart();
  }

  getFullWidth(): number {
    return this.end - this.pos;
  }

  getLeadingTriviaWidth(): number {
    return this.getStart() - this.pos;
  }

  getFullText(): string {
    return this.tree.file.text.slice(this.pos, this.end);
  }

  getChildren(): readonly ts.Node[] {
    return ts.getChildren(this);
  }

  getChildCount(): number {
    return this.getChildren().length;
  }

  getChildAt(position: number): ts.Node {
    const child = this.getChildren()[position];
    if (!child) throw new RangeError(`The node has no child ${position}.`);
    return child;
  }

  getFirstToken(): ts.Node | undefined {
    return ts.getFirstToken(this);
  }

  getLastToken(): ts.Node | undefined {
    return ts.getLastToken(this);
  }
}

function childGetter(positions: Int8Array): (this: TreeNode) => unknown {
  return function () {
    const { tree, index, kind } = this;
    const position = positions[kind] ?? -1;
    const child = position === -1 ? 0 : tree.records.childAt(index, position);
    if (child === 0) return undefined;
    return tree.records.read(child, FIELD.kind) === LIST ? tree.listUnder(this, child) : tree.nodeUnder(this, child);
  };
}

/** A JSDoc `@type` gives a function one more child before its body, and the record does not count that one. */
function bodyGetter(positions: Int8Array): (this: TreeNode) => unknown {
  const counted = childGetter(positions);
  return function () {
    const found = counted.call(this);
    if (!(found instanceof TreeNode) || !(found.flags & ts.NodeFlags.Reparsed) || !ts.isTypeNode(found)) return found;
    return this.tree.nodeUnder(this, this.tree.records.read(found.index, FIELD.next));
  };
}

function forwardingGetter(name: string): (this: TreeNode) => unknown {
  return function () {
    return this.tree.adopt(objectIn(this.tree.originalOf(this))[name]);
  };
}

function childPositions(): Map<string, Int8Array> {
  const positions = new Map<string, Int8Array>();
  CHILD_NAMES.forEach((names, kind) =>
    names.forEach((name, position) => {
      getOrCreate(positions, name, () => new Int8Array(CHILD_NAMES.length).fill(-1))[kind] = position;
    }),
  );
  return positions;
}

function defineRemainingProperties(): void {
  const positions = childPositions();
  for (const name of PROPERTY_NAMES.filter((known) => !(known in TreeNode.prototype))) {
    const ofChild = positions.get(name);
    const getterFor = name === 'body' ? bodyGetter : childGetter;
    Object.defineProperty(TreeNode.prototype, name, { get: ofChild ? getterFor(ofChild) : forwardingGetter(name) });
  }
}

defineRemainingProperties();
