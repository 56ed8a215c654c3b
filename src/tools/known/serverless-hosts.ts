import type { Tool } from '../tool.ts';

/** Vercel and Netlify find functions by folder, with no package installed, and read their `config`. */
export const serverlessHosts: Tool = {
  packages: [],
  can: [],
  readsExports: ['api/**', 'netlify/{,edge-}functions/**'],
};
