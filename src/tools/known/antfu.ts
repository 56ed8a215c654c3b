import type { Tool } from '../tool.ts';

export const antfu: Tool = {
  packages: ['@antfu/eslint-config'],
  can: ['lint'],
  lintRules: ['prefer-template'],
};
