import type { Tool } from '../tool.ts';

export const qwik: Tool = {
  packages: ['@builder.io/qwik', '@builder.io/qwik-city'],
  can: ['load', 'evaluate', 'bundle'],
  jsx: 'compiles',
  readsExports: ['src/routes/**'],
};
