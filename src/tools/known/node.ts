import type { Tool } from '../tool.ts';

/** Node's own modules, and the commands that scripts are strung together with. */
export const node: Tool = {
  packages: ['node:*', 'node', 'npm', 'pnpm', 'yarn', 'cd', 'cp', 'echo', 'exit', 'git', 'mkdir', 'rm'],
  can: [],
  directives: ['use strict'],
  takesPaths: ['require.resolve', 'import.meta.resolve'],
};
