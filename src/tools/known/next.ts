import type { Tool } from '../tool.ts';

export const next: Tool = {
  packages: ['next'],
  can: ['load', 'evaluate', 'bundle'],
  directives: ['use cache', 'use cache: private', 'use cache: remote'],
  readsExports: [
    '{,src/}pages/**',
    '{,src/}app/**/{page,layout,route,template,default,loading,error,global-error,not-found,sitemap,robots,manifest}.*',
    '{,src/}app/**/*{image,icon}{,[0-9]}.*',
    '{,src/}{middleware,proxy,instrumentation}.*',
  ],
};
