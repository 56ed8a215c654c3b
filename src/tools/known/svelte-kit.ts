import type { Tool } from '../tool.ts';

/** The plus sign in these names is its own, so they count without the package. */
export const svelteKit: Tool = {
  packages: [],
  can: [],
  generates: { folder: '.svelte-kit', command: 'svelte-kit sync' },
  readsExports: ['**/+{page,layout,server}{,.server}.{js,ts}'],
};
