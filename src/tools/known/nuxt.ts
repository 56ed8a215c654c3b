import type { Tool } from '../tool.ts';

export const nuxt: Tool = {
  packages: ['nuxt', 'nitropack'],
  can: ['load', 'evaluate', 'bundle'],
  generates: { folder: '.nuxt', command: 'nuxt prepare' },
  readsExports: [
    '{,src/,app/}{pages,routes,api,middleware,plugins}/**',
    '{,src/}server/{api,routes,middleware,plugins}/**',
  ],
};
