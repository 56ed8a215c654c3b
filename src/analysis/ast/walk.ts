import type { Node } from 'typescript/ast';

type Test = (node: Node) => boolean;

export function childrenOf(parent: Node): readonly Node[] {
  const children: Node[] = [];
  parent.forEachChild((child) => void children.push(child));
  return children;
}

/** The first node, in source order, that passes the test. It does not look inside nodes that `enters` refuses. */
export function findInside(root: Node, test: Test, enters: Test = () => true): Node | undefined {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (test(node)) return node;
    if (enters(node)) for (const child of childrenOf(node).toReversed()) pending.push(child);
  }
  return undefined;
}

/** Every node under the root, parents first, that `enters` lets it reach. */
export function nodesIn(root: Node, enters: Test = () => true): readonly Node[] {
  const found: Node[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (!enters(node)) continue;
    found.push(node);
    for (const child of childrenOf(node).toReversed()) pending.push(child);
  }
  return found;
}
