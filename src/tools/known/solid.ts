import type { Tool } from '../tool.ts';

/** Props become getters, `ref` assigns its variable, and `use:name` calls one. */
export const solid: Tool = {
  packages: ['solid-js', 'babel-preset-solid', 'vite-plugin-solid'],
  can: [],
  jsx: 'compiles',
};
