import type { Tool } from '../tool.ts';

export const gatsby: Tool = {
  packages: ['gatsby'],
  can: ['load', 'evaluate', 'bundle'],
  readsExports: ['src/{pages,api,templates}/**'],
  readsFiles: ['**/gatsby-{config,node,browser,ssr}.*'],
};
