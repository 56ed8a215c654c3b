import type { Tool } from '../tool.ts';

export const proxyquire: Tool = {
  packages: ['proxyquire'],
  can: [],
};
