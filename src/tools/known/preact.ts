import type { Tool } from '../tool.ts';

export const preact: Tool = {
  packages: ['preact', 'preact-render-to-string'],
  can: [],
  jsx: 'reads',
};
