import type { Tool } from '../tool.ts';

/** Its recommended sets sort class members and keys, as the two rules here do. */
export const perfectionist: Tool = {
  packages: ['eslint-plugin-perfectionist'],
  can: ['lint'],
  lintRules: ['member-ordering', 'sort-keys'],
};
