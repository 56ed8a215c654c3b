import type { Tool } from '../tool.ts';

export const typescript: Tool = {
  packages: ['typescript', 'tsc', 'tslib', '@types/*', '@tsconfig/*', 'ts-node', 'tsx'],
  can: [],
};
