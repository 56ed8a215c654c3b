import type { Tool } from '../tool.ts';

export const webpack: Tool = {
  packages: ['webpack', 'webpack-cli', '@rspack/core'],
  can: ['load', 'bundle'],
  aliasKeys: ['fallback'],
};
