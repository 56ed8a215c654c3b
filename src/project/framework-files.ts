import type { Package } from './packages.ts';
import { objectIn, stringsIn } from './json.ts';
import { absolute, relative } from './paths.ts';
import type { Repository } from './repository.ts';

const TOOL_FILES =
  /(?:^|\/)(?:[^/]+\.(?:config|conf|workspace)(?:\.[\w-]+)?|\.[\w-]+rc|gulpfile|Gruntfile|gatsby-\w+)\.[cm]?[jt]sx?$/;
const STORIES = /\.stor(?:ies|y)\.[cm]?[jt]sx?$|(?:^|\/)\.storybook\//;
const SVELTEKIT_ROUTES = /(?:^|\/)\+(?:page|layout|server)(?:\.server)?\.[jt]s$/;
const ROUTE_FILES = /^(?:src\/)?(?:(?:app|pages|routes|server|api)\/|(?:middleware|proxy|instrumentation)\.)/;
const NEXT_APP_FILES = /\/(?:page|layout|route|template|default|loading|error|not-found|[\w-]*(?:image|icon)\d*)\.\w+$/;
const FILE_ROUTERS: readonly string[] = /* @__PURE__ */ Object.freeze([
  'nuxt',
  'astro',
  'gatsby',
  'expo-router',
  '@remix-run/react',
  '@react-router/dev',
  '@tanstack/react-router',
  '@solidjs/start',
  '@builder.io/qwik-city',
]);

/** `whole`: a tool reads the file's declarations. `exports`: it reads only the exported ones. */
export type FrameworkRole = 'whole' | 'exports';

/** Whether a framework or tool loads this file by its name, and may read it without running it. */
export function frameworkRoleOf(file: string, owner: Package, workspaceRoot: Package): FrameworkRole | undefined {
  const name = relative(owner.folder, file);
  if (TOOL_FILES.test(name) || STORIES.test(name)) return 'whole';
  if (SVELTEKIT_ROUTES.test(name) || /^(?:api|netlify\/(?:edge-)?functions)\//.test(name)) return 'exports';
  const uses = (dependency: string): boolean =>
    owner.dependencies.has(dependency) || workspaceRoot.dependencies.has(dependency);
  // In an integrated monorepo, one manifest serves the applications under apps/.
  const routed = name.replace(/^apps\/[^/]+\//, '');
  if (!ROUTE_FILES.test(routed)) return undefined;
  if (FILE_ROUTERS.some(uses)) return 'exports';
  return uses('next') && (!/^(?:src\/)?app\//.test(routed) || NEXT_APP_FILES.test(routed)) ? 'exports' : undefined;
}

/** Whether a tool loads this file in place of another, so that no import names it. */
export function isSubstitute({ packages, tsconfigs }: Repository, file: string): boolean {
  const { folder, manifest } = packages.ownerOf(file);
  const stem = file.replace(/\.\w+$/, '');
  const forBrowsers = stringsIn(objectIn(manifest['browser'])).map((entry) => absolute(folder, entry));
  const suffixes = tsconfigs.flatMap(({ options }) => stringsIn(options['moduleSuffixes'])).filter(Boolean);
  return (
    file.includes('/__mocks__/') ||
    forBrowsers.includes(file) ||
    forBrowsers.includes(stem) ||
    suffixes.some((suffix) => stem.endsWith(suffix))
  );
}
