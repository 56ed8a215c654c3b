import type * as ts from 'typescript/ast';
import { append } from '../../../model/maps.ts';
import { ANY_INDEX, type HeapObject, type Key, isIndex } from '../base/vocabulary.ts';
import type { Flow } from '../flow.ts';

/** `includes`, `indexOf`, `join` and spreading an array cost about the same either way; see docs/performance.md. */
const SLOW_METHOD =
  /^(?:at|slice|concat|map|flatMap|filter|forEach|some|every|find(?:Last)?(?:Index)?|reduce(?:Right)?|values|entries)$/;

/** For each array or object, the reads that V8 makes several times more slowly once it is frozen. */
export function scansByObject({ accesses, scans }: Flow): Map<HeapObject, ts.Node[]> {
  const found = new Map<HeapObject, ts.Node[]>();
  for (const { slot, node } of scans) for (const object of slot.objects) append(found, object, node);
  for (const [key, uses] of accesses) {
    if (key !== undefined && !isIndex(key) && !SLOW_METHOD.test(key)) continue;
    for (const { base, node } of uses)
      for (const object of base.objects) if (isSlow(object, key)) append(found, object, node);
  }
  return found;
}

/** Only numbered properties are slow, and a plain object has none unless it lists them. */
function isSlow({ kind, own }: HeapObject, key: Key): boolean {
  return kind === 'array' || (kind === 'object' && (key === undefined || isIndex(key)) && own?.has(ANY_INDEX) === true);
}
