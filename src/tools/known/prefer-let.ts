import type { Tool } from '../tool.ts';

/** A rule that allows `const` only at the top of a module, and the preset that turns it on. */
export const preferLet: Tool = {
  packages: ['eslint-plugin-prefer-let', '@logux/eslint-config'],
  can: ['lint'],
  lintRules: ['prefer-let'],
};
