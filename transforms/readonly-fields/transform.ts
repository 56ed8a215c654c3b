import { insertion } from '../../src/syntax/layout.ts';
import { withoutLintWaivers } from '../../src/syntax/lint-waivers.ts';
import { WAIVED, defineTransform } from '../shared/transform.ts';
import { withWideTypes } from '../shared/widening.ts';
import { writableFields } from './sites.ts';

export const readonlyFields = defineTransform({
  name: 'readonly-fields',
  summary: 'Add readonly to fields and parameter properties that are never written after construction',
  proof: 'Nothing in the repository writes it after construction.',
  stage: 'flow',
  standsAlone: true,
  sites: writableFields,
  // `readonly` is the last of the modifiers, so it goes directly before the name.
  rewrite: ({ nameStart, widening }, { source }) => {
    const offences = { rules: ['prefer-readonly'], mended: [nameStart] };
    const edits = withoutLintWaivers(source, [insertion(nameStart, 'readonly ')], offences);
    return edits ? withWideTypes(source, edits, widening ? [widening] : []) : WAIVED;
  },
});
