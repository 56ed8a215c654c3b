import type { Tool } from '../tool.ts';

export const stylex: Tool = {
  packages: ['@stylexjs/*'],
  can: ['evaluate'],
  evaluatesEverywhere: true,
};
