import { defineTransform } from '../shared/transform.ts';
import { mutableTypes } from './sites.ts';

export const readonlyTypes = defineTransform({
  name: 'readonly-types',
  summary: 'Make members and collection types read-only wherever the code allows it',
  proof: 'Nothing in the repository writes through it, or needs it to be mutable.',
  isOptIn: true,
  isRecommended: true,
  stage: 'types',
  retypesParameters: true,
  sites: mutableTypes,

  rewrite: ({ edits, preferred }) => (preferred ? [preferred, edits] : [edits]),
});
