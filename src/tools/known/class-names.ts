import type { Tool } from '../tool.ts';

export const classNames: Tool = {
  packages: ['clsx', 'classnames'],
  can: [],
  readers: { clsx: { inspects: '() clsx' }, classnames: { inspects: '()' } },
};
