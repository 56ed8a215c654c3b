import type { Tool } from '../tool.ts';

export const solidStart: Tool = {
  packages: ['@solidjs/start'],
  can: ['load', 'evaluate', 'bundle'],
  readsExports: ['{,src/}{routes,api}/**', '{,src/}middleware.*'],
};
