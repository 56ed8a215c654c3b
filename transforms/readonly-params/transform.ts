import { readonlyCollection } from '../../src/syntax/readonly-types.ts';
import { UNSUPPORTED, defineTransform } from '../shared/transform.ts';
import { mutableCollectionParameters } from './sites.ts';

export const readonlyParams = defineTransform({
  name: 'readonly-params',
  summary: 'Give read-only types to array, Map and Set parameters that are never mutated',
  proof: 'Neither the function nor anything that it hands the collection to mutates it.',
  isOptIn: true,
  isRecommended: true,
  stage: 'flow',
  retypesParameters: true,
  sites: mutableCollectionParameters,
  rewrite: ({ annotation }, { source }) => {
    const type = source.nodeAt(annotation);
    const alternatives = type?.type === 'TSUnionType' ? type.types : [type];
    const edits = alternatives.flatMap((alternative) => (alternative && readonlyCollection(alternative)) ?? []);
    return edits.length > 0 ? [edits] : UNSUPPORTED;
  },
});
