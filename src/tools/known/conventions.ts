import type { Tool } from '../tool.ts';

/** Names that many tools share. Editors and scaffolders read such files as syntax, and add to them. */
export const conventions: Tool = {
  packages: [],
  can: [],
  readsFiles: ['**/*.{config,conf,workspace}{,.*}.*', '**/.*rc.*', '**/{gulpfile,Gruntfile}.*'],
  aliasKeys: ['alias'],
  loads: ['**/__mocks__/**'],
};
