import type { Tool } from '../tool.ts';

export const uglify: Tool = {
  packages: ['uglify-js'],
  can: ['bundle'],
  parsesOnlyEs5Below: 3,
};
