import fs from 'node:fs';
import path from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { type Problem, messageOf } from '../../model/errors.ts';
import { lazy } from '../../model/maps.ts';
import { gitFiles, unwatchedFiles } from '../git/git.ts';
import { decode } from './encoding.ts';
import { absolute, isInside, kindOf, realPath, relative } from './paths.ts';

export interface Listing {
  /** Real paths, sorted; a file reached by two paths appears once. */
  readonly files: readonly string[];
  /** Submodules and nested repositories: read, but not edited. */
  readonly foreignFolders: readonly string[];
  /** Those of the files that a sparse checkout leaves out. */
  readonly absent: ReadonlySet<string>;
  readonly problems: readonly Problem[];
}

interface IgnoreRules {
  readonly folder: string;
  readonly rules: Ignore;
}

const INSTALLED_CODE =
  /(?:^|\/)(?:node_modules|bower_components|jspm_packages|\.git|\.yarn|\.pnp\.(?:c?js|loader\.mjs))(?:\/|$)/;

export function isInstalledCode(root: string, file: string): boolean {
  return INSTALLED_CODE.test(file.slice(root.length));
}

export function listFiles(root: string, inGit: boolean): Listing {
  const files = new Set<string>();
  const foreignFolders: string[] = [];
  const absent = new Set<string>();
  const problems: Problem[] = [];

  function addFile(file: string, isLink: boolean): void {
    // Links to folders are not followed: inside the root the target is listed anyway, so loops end here.
    if (isLink && kindOf(file) !== 'file') return;
    const target = isLink ? realPath(file) : file;
    if (!isInside(root, target) || !isInstalledCode(root, target)) files.add(target);
  }

  function walk(folder: string, outer: readonly IgnoreRules[]): void {
    try {
      const scopes = [...outer, ...ignoreRulesIn(folder)];
      for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
        const child = absolute(folder, entry.name);
        if (isInstalledCode(root, child) || isIgnored(scopes, child, entry.isDirectory())) continue;
        if (entry.isDirectory()) walk(child, scopes);
        else if (entry.isFile() || entry.isSymbolicLink()) addFile(child, entry.isSymbolicLink());
      }
    } catch (error) {
      problems.push({ file: folder, offset: 0, message: `Cannot be read: ${messageOf(error)}` });
    }
  }

  const unwatched = lazy(() => unwatchedFiles(root));
  if (!inGit) walk(root, []);
  for (const file of inGit ? gitFiles(root) : []) {
    const stats = isInstalledCode(root, file) ? undefined : statsOf(file);
    if (stats?.isDirectory()) {
      foreignFolders.push(file);
      walk(file, []);
    } else if (stats?.isFile() || stats?.isSymbolicLink()) addFile(file, stats.isSymbolicLink());
    else if (stats === null) files.add(file);
    // A file outside a sparse checkout still exists, and can write.
    else if (!isInstalledCode(root, file) && unwatched().has(file)) absent.add(file);
  }
  return { files: [...files, ...absent].toSorted(), foreignFolders, absent, problems };
}

/** Undefined for a deleted file; null for one that cannot be examined, which reading then reports. */
function statsOf(file: string): fs.Stats | undefined | null {
  try {
    return fs.lstatSync(file, { throwIfNoEntry: false });
  } catch {
    return null;
  }
}

function ignoreRulesIn(folder: string): readonly IgnoreRules[] {
  const file = path.join(folder, '.gitignore');
  if (kindOf(file) !== 'file') return [];
  return [{ folder, rules: ignore({ ignorecase: false }).add(decode(fs.readFileSync(file)).text) }];
}

/** The innermost .gitignore with an opinion decides. */
function isIgnored(scopes: readonly IgnoreRules[], file: string, isFolder: boolean): boolean {
  for (const { folder, rules } of scopes.toReversed()) {
    const name = `${relative(folder, file)}${isFolder ? '/' : ''}`;
    if (!ignore.isPathValid(name)) continue;
    const { ignored, unignored } = rules.test(name);
    if (ignored || unignored) return ignored;
  }
  return false;
}
