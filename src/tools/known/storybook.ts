import type { Tool } from '../tool.ts';

/** It indexes stories without running them. They are often built from another package, so these count everywhere. */
export const storybook: Tool = {
  packages: [],
  can: [],
  readsFiles: ['**/*.{story,stories}.*', '**/.storybook/**'],
};
