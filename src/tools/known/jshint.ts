import type { Tool } from '../tool.ts';

/** It takes ES5 unless told otherwise. */
export const jshint: Tool = {
  packages: ['jshint', 'grunt-contrib-jshint', 'gulp-jshint'],
  can: ['lint'],
  parsesOnlyEs5Below: Infinity,
};
