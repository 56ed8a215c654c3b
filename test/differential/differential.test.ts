import { expect, onTestFinished, test, vi } from 'vitest';
import { MODELS } from '../../dist/src/analysis/flow/builtins/builtins.js';
import { EarlyReads } from '../../dist/transforms/const-locals/early-reads.js';
import { annotatedPrograms } from './annotations.ts';
import { controlFlowPrograms } from './control-flow.ts';
import { compare, describeFailure } from './harness.ts';
import { argumentPrograms, collectingPrograms, copyingPrograms } from './mutations.ts';
import { travellingValuePrograms } from './travelling-values.ts';

const SAMPLE = { seed: 1, count: 300 };

test.each([
  ['control flow', controlFlowPrograms, { 'param-reassign': 0.7, 'const-locals': 0.5 }],
  [
    'travelling values',
    travellingValuePrograms,
    { 'freeze-constants': 0.1, 'freeze-instances': 0.1, 'copy-returns': 0.04, 'copy-inputs': 0.01 },
  ],
  ['annotated', annotatedPrograms, { 'param-reassign': 0.3, 'freeze-constants': 0.05 }],
  ['copying', copyingPrograms, { 'copying-methods': 0.05 }],
  ['collecting', collectingPrograms, { 'collect-loops': 0.1 }],
  ['arguments', argumentPrograms, { 'copy-arguments': 0.01 }],
])('%s: migrated programs print the same, and many are changed', async (_, arbitrary, shares) => {
  const { programs, failures, changed } = await compare(arbitrary, SAMPLE);
  expect(failures.map(describeFailure)).toEqual([]);
  expect(programs).toBeGreaterThan(SAMPLE.count * 0.9);
  for (const [transform, share] of Object.entries(shares)) expect(changed[transform] / programs).toBeGreaterThan(share);
});

test('an analysis that overlooks reads before assignment is caught', async () => {
  const blind = vi.spyOn(EarlyReads.prototype, 'isEarly').mockReturnValue(false);
  onTestFinished(() => blind.mockRestore());
  const { failures } = await compare(controlFlowPrograms, SAMPLE);
  expect(failures.map(({ fault }) => fault)).toContain('prints something else');
});

test('an analysis that takes Object.assign for a reader is caught', async () => {
  const model = MODELS.get('Object.assign');
  MODELS.set('Object.assign', MODELS.get('Object.keys'));
  onTestFinished(() => MODELS.set('Object.assign', model));
  const { failures } = await compare(travellingValuePrograms, SAMPLE);
  expect(failures.map(({ fault }) => fault)).toContain('prints something else');
});
