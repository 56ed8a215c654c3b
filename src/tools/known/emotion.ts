import type { Tool } from '../tool.ts';

/** Its `jsx` serialises the `css` prop, and hands the rest to React. */
export const emotion: Tool = {
  packages: ['@emotion/react', '@emotion/styled', '@emotion/css'],
  can: [],
  jsx: 'reads',
};
