import type { Tool } from '../tool.ts';

/** It merges these files into each other, and then locks the result. */
export const nodeConfig: Tool = { packages: ['config'], can: [], loads: ['config/**'] };
