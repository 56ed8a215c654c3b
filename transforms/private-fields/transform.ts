import { replacement } from '../../src/syntax/layout.ts';
import { defineTransform } from '../shared/transform.ts';
import { openFields } from './sites.ts';

export const privateFields = defineTransform({
  name: 'private-fields',
  summary: 'Make fields private, or protected, when only their class and its subclasses use them',
  proof: 'Only its class and subclasses use it.',
  isOptIn: true,
  stage: 'flow',
  redirectsValues: true,
  sites: openFields,
  rewrite: ({ visibility, keyword }) => [
    [replacement(keyword, keyword.start === keyword.end ? `${visibility} ` : visibility)],
  ],
});
