import type { Tool } from '../tool.ts';

/** Node's own modules, and the commands that scripts are strung together with. */
export const node: Tool = {
  packages: ['node:*', 'node', 'npm', 'pnpm', 'yarn', 'cd', 'cp', 'echo', 'exit', 'git', 'mkdir', 'rm'],
  can: [],
  readers: {
    'node:fs': {
      consults:
        'readFile readFileSync writeFile writeFileSync appendFile appendFileSync readdir readdirSync mkdir mkdirSync rm rmSync stat statSync cpSync',
    },
    // Its `writeFile` and `appendFile` take any iterable, and read it later.
    'node:fs/promises': { consults: 'readFile readdir mkdir rm stat cp' },
    'node:child_process': { consults: 'spawn spawnSync execSync execFileSync' },
    'node:querystring': { consults: 'stringify' },
    'node:url': { consults: 'format' },
  },
  directives: ['use strict'],
  takesPaths: ['require.resolve', 'import.meta.resolve'],
};
