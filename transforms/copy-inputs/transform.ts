import type { Node } from '@babel/types';
import type { Edit, Range } from '../../src/model/sites.ts';
import type { Source } from '../../src/syntax/source.ts';
import { isSuperCall } from '../../src/syntax/tree.ts';
import type { CopyFacts } from '../shared/collections.ts';
import { copyAround, copyInPlace } from '../shared/copy.ts';
import { UNSUPPORTED, defineTransform } from '../shared/transform.ts';
import { capturedCollections } from './sites.ts';

export const copyInputs = defineTransform({
  name: 'copy-inputs',
  summary: 'Keep copies of the arrays, Maps, Sets and Dates that constructors and setters are given',
  proof: 'Every caller gives the collection away, or nobody mutates or compares it.',
  stage: 'flow',
  redirectsValues: true,
  sites: capturedCollections,
  rewrite: ({ copy, body }, { source }) => {
    const edits = body ? copyParameterProperty(source, copy, body) : copyInPlace(source, copy);
    return edits ? [edits] : UNSUPPORTED;
  },
});

/** The signature stays. The copy replaces the field's value before the body can use it. */
function copyParameterProperty(source: Source, copy: CopyFacts, body: Range): Edit[] | undefined {
  const block = source.nodeAt(body);
  if (block?.type !== 'BlockStatement') return undefined;
  const name = source.textOf(copy.value);
  const [before, after] = copyAround(copy, name);
  const assignment = `this.${name} = ${before}${name}${after}`;
  const isEarlierCopy = (statement: Node): boolean =>
    /^this\.(\w+) = (?:\1 && )?(?:\[\.\.\.\1\]|\{ \.\.\.\1 \}|\1\.slice\(\)|new (?:Map|Set|Date)\(\1(?:\.getTime\(\))?\));?$/.test(
      source.textOf(statement),
    );
  const next = block.body.slice(block.body.findIndex(isSuperCall) + 1).find((statement) => !isEarlierCopy(statement));
  return [
    next
      ? source.layout.insertBefore(next, block.body, assignment)
      : source.layout.appendTo(body, block.body, assignment),
  ];
}
