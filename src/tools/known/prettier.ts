import type { Tool } from '../tool.ts';

export const prettier: Tool = {
  packages: ['prettier', 'prettier-plugin-*'],
  can: [],
};
