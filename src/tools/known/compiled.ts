import type { Tool } from '../tool.ts';

export const compiled: Tool = {
  packages: ['@compiled/*'],
  can: ['evaluate'],
  evaluatesEverywhere: true,
};
