import type { Tool } from '../tool.ts';

export const vite: Tool = {
  packages: ['vite'],
  can: ['load', 'bundle'],
};
