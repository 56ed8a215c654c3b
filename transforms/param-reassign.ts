import type { Edit } from '../src/model/sites.ts';
import { stockTransform } from '../src/stock/adapter.ts';
import { asConstants } from './param-reassign/constants.ts';
import { Parameter } from './param-reassign/parameter.ts';
import { asVariable } from './param-reassign/variable.ts';
import { UNSUPPORTED, defineTransform } from './shared/transform.ts';
import { withoutLintWaivers } from '../src/syntax/lint-waivers.ts';

export const paramReassign = defineTransform({
  name: 'param-reassign',
  summary: 'Give reassigned parameters new locals, leaving the signature as it is',
  proof: 'Every use after a write reads the new local, and nothing else can see the parameter.',
  stage: 'local',
  sites: (analysis) => analysis.reassignedParameters(),
  rewrite: (facts, { source }) => {
    const parameter = Parameter.of(source, facts);
    if (!parameter) return UNSUPPORTED;
    const attempts = [
      asConstants(parameter, { annotateAll: false }),
      asConstants(parameter, { annotateAll: true }),
      asVariable(parameter, { plainly: false }),
      asVariable(parameter, { plainly: true }),
    ];
    const distinct = new Map(
      attempts.flatMap((edits): [string, Edit[]][] => (edits ? [[JSON.stringify(edits), edits]] : [])),
    );
    const writes = parameter.writes.map(({ start }) => start);
    return distinct.size > 0
      ? [...distinct.values()].map((edits) => withoutLintWaivers(source, edits, writes, 'no-param-reassign'))
      : UNSUPPORTED;
  },
});

export default stockTransform(paramReassign);
