import { defineTransform } from '../shared/transform.ts';
import { mutableCollectionParameters } from './sites.ts';

export const readonlyParams = defineTransform({
  name: 'readonly-params',
  summary: 'Give read-only types to array, Map and Set parameters that are never mutated',
  proof: 'Neither the function nor anything that it hands the collection to mutates it.',
  isOptIn: true,
  isRecommended: true,
  stage: 'types',
  retypesParameters: true,
  sites: mutableCollectionParameters,

  rewrite: ({ edits }) => [edits],
});
