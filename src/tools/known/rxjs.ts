import type { Tool } from '../tool.ts';

export const rxjs: Tool = {
  packages: ['rxjs'],
  can: [],
};
