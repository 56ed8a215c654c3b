import type { Edit } from '../../src/model/sites.ts';
import { withoutLintWaivers } from '../../src/syntax/lint-waivers.ts';
import { type Refusal, UNSUPPORTED, WAIVED, defineTransform } from '../shared/transform.ts';
import { asConstants } from './constants.ts';
import { isEverRead, readsIncomingValue } from './liveness.ts';
import { Parameter } from './parameter.ts';
import { reassignedParameters } from './sites.ts';
import { asVariable } from './variable.ts';

const UNUSED: Refusal = { refused: 'lint-error', detail: 'The parameter or its new local would never be read.' };

export const paramReassign = defineTransform({
  name: 'param-reassign',
  summary: 'Give reassigned parameters new locals, leaving the signature as it is',
  proof: 'Every use after a write reads the new local, and nothing else can see the parameter.',
  stage: 'local',
  sites: reassignedParameters,
  rewrite: (facts, { source }) => {
    const parameter = Parameter.of(source, facts);
    if (!parameter) return UNSUPPORTED;
    const isUnused = facts.mayBeLinted && !readsIncomingValue(parameter, [parameter.body]);
    if (isUnused || !isEverRead(parameter, facts.uses)) return UNUSED;
    const attempts = [
      asConstants(parameter, { annotateAll: false }),
      asConstants(parameter, { annotateAll: true }),
      asVariable(parameter, { plainly: false }),
      asVariable(parameter, { plainly: true }),
    ];
    const distinct = new Map(
      attempts.flatMap((edits): [string, Edit[]][] => (edits ? [[JSON.stringify(edits), edits]] : [])),
    );
    const offences = {
      rules: ['no-param-reassign'],
      related: ['operator-assignment', 'logical-assignment-operators', 'require-atomic-updates', 'no-multi-assign'],
      mended: parameter.writes.map(({ start }) => start),
      alsoMended: facts.uses.filter(({ writesProperty }) => writesProperty).map(({ start }) => start),
      others: facts.otherWrites,
    };
    const variants = [...distinct.values()]
      .flatMap((edits) => [withoutLintWaivers(source, edits, offences) ?? []])
      .filter(({ length }) => length > 0);
    if (variants.length > 0) return variants;
    if (distinct.size > 0) return WAIVED;
    const lastWrite = parameter.writes.at(-1)?.start ?? 0;
    return facts.uses.some(({ start }) => start > lastWrite) ? UNSUPPORTED : UNUSED;
  },
});
