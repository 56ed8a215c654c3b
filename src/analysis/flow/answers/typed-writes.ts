import * as ts from 'typescript/ast';
import { append } from '../../../model/maps.ts';
import { isTypeScript } from '../../../project/files/file-kinds.ts';
import { unwrap } from '../../ast/nodes.ts';
import type { Types } from '../../types/types.ts';
import { type Write, holdsUnknown } from '../base/vocabulary.ts';

/** Those of the writes whose object could not be traced, by the class that its type names. */
export function untracedWritesByClass(candidates: readonly Write[], types: Types): Map<ts.Node, Write[]> {
  const untraced = candidates.flatMap((write) => {
    const { base, receiver } = write;
    const isTyped =
      receiver && isTypeScript(receiver.getSourceFile().fileName) && !ts.isObjectLiteralExpression(receiver);
    return isTyped && holdsUnknown(base)
      ? [...new Set([receiver, unwrap(receiver)])].map((node) => ({ write, node }))
      : [];
  });
  types.order(untraced.map(({ node }) => node));
  const writes = new Map<ts.Node, Write[]>();
  for (const { write, node } of untraced)
    for (const owner of types.classesOf(types.at(node))) append(writes, owner, write);
  return writes;
}
