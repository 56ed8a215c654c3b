import type { Tool } from '../tool.ts';

export const astro: Tool = {
  packages: ['astro'],
  can: ['load', 'evaluate', 'bundle'],
  readsExports: ['{,src/}pages/**', '{,src/}middleware{.*,/**}'],
};
