import { insertion } from '../../src/syntax/layout.ts';
import { withQuotes } from '../../src/syntax/print.ts';
import { copyInPlace } from '../shared/copy.ts';
import { UNSUPPORTED, defineTransform } from '../shared/transform.ts';
import { leakedCollections } from './sites.ts';

export const copyReturns = defineTransform({
  name: 'copy-returns',
  summary: 'Return copies of internal arrays, Maps, Sets and Dates',
  proof: 'No caller mutates the result, relies on its identity, holds it across a change or asks for it in a loop.',
  stage: 'flow',
  redirectsValues: true,
  sites: leakedCollections,
  rewrite: ({ copies, returnType }, { source }) => {
    const edits = copies.map((copy) => copyInPlace(source, copy));
    if (edits.includes(undefined)) return UNSUPPORTED;
    const annotation = returnType
      ? [insertion(returnType.at, `: ${withQuotes(returnType.text, source.layout.quote())}`)]
      : [];
    return [[...annotation, ...edits.flatMap((found) => found ?? [])]];
  },
});
