import { spawnSync } from 'node:child_process';
import { ImmutifyError } from '../../model/errors.ts';
import { absolute, ancestors, kindOf, realPath, relative } from '../files/paths.ts';

interface GitResult {
  readonly ok: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

/** Git sets the first four for a hook, and means them for the folder that the hook starts in. */
const LOCATING = /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|PREFIX|COMMON_DIR|\w+_PATHSPECS)$/;

/** Where the folder has a `.git` above it, git finds the repository by itself. */
function environmentFor(cwd: string): NodeJS.ProcessEnv {
  return checkoutAround(cwd)
    ? Object.fromEntries(Object.entries(process.env).filter(([name]) => !LOCATING.test(name)))
    : process.env;
}

// No shell, and no flag that git would pass on to the user's hooks.
function git(cwd: string, args: readonly string[], input = '', env = environmentFor(cwd)): GitResult {
  const result = spawnSync('git', args, { cwd, input, env, encoding: 'utf8', maxBuffer: 2 ** 30 });
  if (result.error) return { ok: false, stdout: '', stderr: result.error.message };
  return {
    ok: result.status === 0,
    stdout: result.stdout,
    stderr: result.stderr || result.stdout || `it exited with code ${result.status}.`,
  };
}

function gitOrFail(cwd: string, args: readonly string[], input?: string, env?: NodeJS.ProcessEnv): string {
  const { ok, stdout, stderr } = git(cwd, args, input, env);
  if (!ok) throw new ImmutifyError(`git ${args[0]} failed in ${cwd}: ${stderr.trim()}`);
  return stdout;
}

function listedPaths(root: string, args: readonly string[], env?: NodeJS.ProcessEnv): readonly string[] {
  const names = gitOrFail(root, args, '', env).split('\0');
  return names.filter(Boolean).map((name) => absolute(root, name));
}

/** The nearest folder with a `.git` in it, which is a file in a linked worktree. Git itself is not asked. */
export function checkoutAround(folder: string): string | undefined {
  const holdsGit = (above: string): boolean =>
    kindOf(absolute(above, '.git')) === 'file' ||
    ['HEAD', 'index', 'objects'].some((name) => kindOf(absolute(above, '.git', name)));
  return [...ancestors(folder)].find(holdsGit);
}

/** The work tree that a folder belongs to. A folder that git ignores belongs to none. */
export function gitRootOf(folder: string): string | undefined {
  const { ok, stdout, stderr } = git(folder, ['rev-parse', '--show-toplevel']);
  // Without git's list of files, part of the repository would go unread.
  const isRefused =
    !ok && !stderr.includes('ENOENT') && !process.env['GIT_CEILING_DIRECTORIES'] && checkoutAround(folder);
  if (isRefused) throw new ImmutifyError(`git cannot read the repository around ${folder}: ${stderr.trim()}`);
  if (!ok || !stdout.trim()) return undefined;
  const root = realPath(stdout.replace(/\r?\n$/, ''));
  if (root === folder) return root;
  return git(folder, ['check-ignore', '--quiet', '.']).ok ? undefined : root;
}

/** Tracked files, and untracked ones that are not ignored. A submodule appears as its folder. */
export function gitFiles(root: string): readonly string[] {
  return listedPaths(root, ['ls-files', '-z', '--cached', '--others', '--exclude-standard']);
}

/** Files that git does not compare with the disk: those outside a sparse checkout, or marked assume-unchanged. */
export function unwatchedFiles(root: string): ReadonlySet<string> {
  const entries = gitOrFail(root, ['ls-files', '-z', '-v']).split('\0');
  return new Set(
    entries.filter((entry) => /^[Sa-z] /.test(entry)).map((entry) => absolute(root, entry.slice('S '.length))),
  );
}

/** Throws if git cannot tell. */
export function uncommittedFiles(root: string): ReadonlySet<string> {
  // Git passes over a damaged `.git`, and would then answer for a repository further up.
  const top = gitOrFail(root, ['rev-parse', '--show-toplevel']).replace(/\r?\n$/, '');
  if (realPath(top) !== root) throw new ImmutifyError(`git does not take ${root} for a work tree, but ${top}.`);
  // A commit that runs this as a hook holds the index's lock.
  const env = { ...environmentFor(root), GIT_OPTIONAL_LOCKS: '0' };
  const entries = gitOrFail(
    root,
    ['status', '--porcelain', '-z', '--no-renames', '--untracked-files=all'],
    '',
    env,
  ).split('\0');
  return new Set([
    ...entries.filter(Boolean).map((entry) => absolute(root, entry.slice('XY '.length))),
    // What a sparse checkout leaves out holds no work.
    ...[...unwatchedFiles(root)].filter((file) => kindOf(file)),
  ]);
}

const FETCH_MORE =
  'This is a shallow clone. Fetch that branch and run "git fetch --unshallow", or give actions/checkout "fetch-depth: 0".';

/** What the next commit holds. Under `git commit --all`, a hook is told of an index of its own. */
export function stagedFiles(root: string): ReadonlySet<string> {
  const index = process.env['GIT_INDEX_FILE'];
  const env = { ...environmentFor(root), ...(index && { GIT_INDEX_FILE: index }) };
  return new Set(listedPaths(root, ['diff', '--cached', '--name-only', '-z', '--no-renames'], env));
}

/** Of the latest commits, newest first. */
export function recentSubjects(root: string): readonly string[] {
  const { ok, stdout } = git(root, ['log', '--no-merges', '--no-show-signature', '--format=%s', '--max-count=30']);
  return ok ? stdout.split('\n').filter(Boolean) : [];
}

/** Files that differ from where `ref` and HEAD parted, uncommitted and untracked ones included. */
export function filesChangedSince(root: string, ref: string): ReadonlySet<string> {
  const commit = git(root, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`]);
  const isShallow = git(root, ['rev-parse', '--is-shallow-repository']).stdout.trim() === 'true';
  if (!commit.ok)
    throw new ImmutifyError(`--since: git knows no commit named "${ref}".${isShallow ? ` ${FETCH_MORE}` : ''}`);
  const base = git(root, ['merge-base', commit.stdout.trim(), 'HEAD']);
  if (!base.ok && isShallow)
    throw new ImmutifyError(
      `--since: the history that is here does not show where HEAD parted from "${ref}". ${FETCH_MORE}`,
    );
  const from = (base.ok ? base : commit).stdout.trim();
  return new Set([
    ...listedPaths(root, ['diff', '--name-only', '-z', '--no-renames', from, '--']),
    ...listedPaths(root, ['ls-files', '-z', '--others', '--exclude-standard']),
  ]);
}

/** Commits exactly these files; whatever else is staged stays staged. */
export function commitFiles(root: string, files: readonly string[], message: string): void {
  const pathspecsOf = (paths: readonly string[]): string =>
    paths.map((file) => `:(literal)${relative(root, file)}`).join('\0');
  const fromInput = ['--pathspec-from-file=-', '--pathspec-file-nul'];
  gitOrFail(root, ['commit', '--quiet', '--only', '--message', message, ...fromInput], pathspecsOf(files));
  // What a hook rewrote and added went into the commit, but not into the index.
  const committed = listedPaths(root, ['diff-tree', '-r', '-z', '--name-only', '--no-commit-id', 'HEAD']);
  gitOrFail(root, ['reset', '--quiet', 'HEAD', ...fromInput], pathspecsOf([...new Set([...files, ...committed])]));
}
