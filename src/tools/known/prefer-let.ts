import type { Tool } from '../tool.ts';

/** A rule that wants `let` for nearly every variable, and the preset that turns it on. */
export const preferLet: Tool = {
  packages: ['eslint-plugin-prefer-let', '@logux/eslint-config'],
  can: ['lint'],
  lintRules: ['prefer-let'],
};
