import type { Tool } from '../tool.ts';

/** Babel in its loose mode, which a config may turn on, and the builders that always work so. */
export const looseBuilds: Tool = {
  packages: ['@babel/preset-env', 'microbundle', 'tsdx', 'dts-cli', 'buble', '@rollup/plugin-buble'],
  can: ['load', 'evaluate', 'bundle'],
  spreadsOnlyArrays: true,
};
