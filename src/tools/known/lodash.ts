import type { Tool } from '../tool.ts';

export const lodash: Tool = {
  packages: ['lodash', 'lodash-es', 'lodash.*'],
  can: [],
};
