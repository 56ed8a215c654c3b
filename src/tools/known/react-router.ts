import type { Tool } from '../tool.ts';

export const reactRouter: Tool = {
  packages: ['@react-router/dev', '@remix-run/dev', '@remix-run/react'],
  can: ['load', 'evaluate', 'bundle'],
  readsExports: ['{,src/}app/routes/**', '{,src/}app/{root,routes}.*'],
};
