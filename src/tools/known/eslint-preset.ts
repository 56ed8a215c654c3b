import type { Tool } from '../tool.ts';

/** The preset of the ESLint team's own repositories. */
export const eslintPreset: Tool = {
  packages: ['eslint-config-eslint'],
  can: ['lint'],
  lintRules: ['no-bad-blocks', 'no-nested-ternary'],
};
