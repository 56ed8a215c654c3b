import type { Tool } from '../tool.ts';

/** Its extractor needs each message to be a constant. */
export const formatjs: Tool = {
  packages: ['react-intl', '@formatjs/intl'],
  can: ['evaluate'],
  evaluatesEverywhere: true,
};
