import type { Tool } from '../tool.ts';

/** Its JSX turns `v-model` into an assignment, and it rewrites `class` and `style` in the props that it is given. */
export const vue: Tool = {
  packages: ['vue', '@vue/babel-plugin-jsx', '@vitejs/plugin-vue-jsx'],
  can: [],
  jsx: 'compiles',
  readers: { vue: { unwraps: 'unref' } },
};
