import type { Tool } from '../tool.ts';

export const expoRouter: Tool = {
  packages: ['expo-router'],
  can: ['load', 'bundle'],
  readsExports: ['{,src/}app/**'],
};
