import type { Tool } from '../tool.ts';

/** Its elements are objects of three.js, which keep their props and write to them. */
export const reactThreeFiber: Tool = {
  packages: ['@react-three/*', 'react-three-fiber'],
  can: [],
  takesTags: ['audio', 'line', 'path', 'source'],
};
