import { defineTransform } from '../shared/transform.ts';
import { mutableTypes } from './sites.ts';
import { solve } from './solver.ts';

export const readonlyTypes = defineTransform({
  name: 'readonly-types',
  summary: 'Make members and collection types read-only wherever the code allows it',
  proof: 'Nothing in the repository writes through it, or needs it to be mutable.',
  isOptIn: true,
  isRecommended: true,
  stage: 'types',
  retypesParameters: true,
  sites: mutableTypes,
  solve: (knowledge, refusals) => {
    const marks = new Map([...refusals].flatMap(([{ mark }, refusal]) => (mark ? [[mark, refusal] as const] : [])));
    const mutable = solve(knowledge, marks);
    return ({ mark }) => mark && mutable.get(mark);
  },
  rewrite: ({ edits }) => [edits],
});
