import * as ts from 'typescript/ast';
import { insertion } from '../../src/syntax/layout.ts';
import { rename } from '../shared/renaming.ts';
import { READS_WORSE, defineTransform } from '../shared/transform.ts';
import { chainedCopy, declaredCopy } from './copies.ts';
import { inPlace } from './in-place.ts';

export const copyingMethods = defineTransform({
  name: 'copying-methods',
  summary: 'Use toSorted, toReversed, toSpliced and with in place of a copy or an argument that is changed',
  proof: 'It is a plain array, and nothing can see the original afterwards.',
  isOptIn: true,
  stage: 'flow',
  redirectsValues: true,
  sites: (knowledge, { landmarks, bindings }) => [
    ...landmarks
      .filter(ts.isCallExpression)
      .flatMap((call) => chainedCopy(knowledge, call) ?? inPlace(knowledge, call) ?? []),
    ...bindings.flatMap((binding) => declaredCopy(knowledge, binding) ?? []),
  ],
  rewrite: ({ edits, rewritten, constant }, { source }) => {
    if (rewritten && source.hasCommentAlong(rewritten, false)) return READS_WORSE;
    if (!constant) return [edits];
    const renamed = rename(source, constant.renaming, [constant.qualifier, 'ordered', 'adjusted']);
    return [[insertion(constant.at, `const ${renamed.name} = `), ...edits, ...renamed.edits]];
  },
});
