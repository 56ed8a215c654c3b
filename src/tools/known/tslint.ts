import type { Tool } from '../tool.ts';

export const tslint: Tool = {
  packages: ['tslint'],
  can: ['lint', 'load'],
  lintConfigs: ['tslint.json', 'tslint.yaml'],
};
