import type { Tool } from '../tool.ts';

export const tanstackRouter: Tool = {
  packages: ['@tanstack/react-router', '@tanstack/router-plugin'],
  can: ['load', 'evaluate'],
  readsExports: ['{,src/,app/}routes/**'],
};
