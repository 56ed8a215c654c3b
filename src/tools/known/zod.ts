import type { Tool } from '../tool.ts';

export const zod: Tool = {
  packages: ['zod'],
  can: [],
};
