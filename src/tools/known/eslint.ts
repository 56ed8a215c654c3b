import type { Tool } from '../tool.ts';

export const eslint: Tool = {
  packages: ['eslint', 'eslint-*', '@eslint/*', 'typescript-eslint', '@typescript-eslint/*', 'globals'],
  can: ['lint'],
};
