import type { Tool } from '../tool.ts';

export const airbnb: Tool = {
  packages: ['eslint-config-airbnb*'],
  can: ['lint'],
  lineLimit: 100,
  lintRules: ['no-nested-ternary', 'prefer-template'],
};
