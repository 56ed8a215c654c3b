import type { Tool } from '../tool.ts';

export const customElementsManifest: Tool = {
  packages: ['@custom-elements-manifest/analyzer', 'web-component-analyzer'],
  can: [],
  readsMembers: ['observedAttributes', 'properties'],
};
