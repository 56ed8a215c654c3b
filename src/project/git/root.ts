import { readJson } from '../files/json.ts';
import { absolute, ancestors, isInside, kindOf, parentOf } from '../files/paths.ts';
import { DENO_MANIFESTS } from '../packages/packages.ts';
import { gitRootOf } from './git.ts';

export interface Root {
  readonly folder: string;
  readonly inGit: boolean;
}

/**
 * The repository around the given paths: git's work tree, else the outermost workspace root, else the package
 * in the working directory, else the nearest package or tsconfig, else the working directory if the paths are in it.
 */
export function findRoot(cwd: string, paths: readonly string[]): Root {
  const folders = paths.map((given) => (kindOf(given) === 'folder' ? given : parentOf(given)));
  const holdsAll = (folder: string): boolean => folders.every((inner) => isInside(folder, inner));
  const above = [...ancestors(folders[0] ?? cwd)].filter(holdsAll);
  const common = above[0] ?? cwd;
  const gitRoot = gitRootOf(common);
  if (gitRoot) return { folder: gitRoot, inGit: true };
  const folder =
    above.findLast(isWorkspaceRoot) ??
    above.find((candidate) => candidate === cwd && isPackage(candidate)) ??
    above.find(isPackage) ??
    above.find((candidate) => has(candidate, 'tsconfig.json') || has(candidate, 'jsconfig.json')) ??
    (holdsAll(cwd) && cwd !== parentOf(cwd) ? cwd : common);
  return { folder, inGit: false };
}

function has(folder: string, name: string): boolean {
  return kindOf(absolute(folder, name)) === 'file';
}

function isPackage(folder: string): boolean {
  return ['package.json', ...DENO_MANIFESTS].some((name) => has(folder, name));
}

function isWorkspaceRoot(folder: string): boolean {
  if (['pnpm-workspace.yaml', 'lerna.json', 'nx.json', 'rush.json'].some((name) => has(folder, name))) return true;
  const declares = (name: string, key: string): boolean => {
    const manifest = has(folder, name) ? readJson(absolute(folder, name)) : undefined;
    return manifest !== undefined && 'value' in manifest && manifest.value[key] !== undefined;
  };
  return declares('package.json', 'workspaces') || DENO_MANIFESTS.some((name) => declares(name, 'workspace'));
}
