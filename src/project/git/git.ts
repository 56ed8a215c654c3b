import { spawnSync } from 'node:child_process';
import { ImmutifyError } from '../../model/errors.ts';
import { absolute, ancestors, kindOf, realPath, relative } from '../files/paths.ts';

interface GitResult {
  readonly ok: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

// No shell and literal pathspecs: a file name is never a pattern or an option.
function git(cwd: string, args: readonly string[], input = ''): GitResult {
  const result = spawnSync('git', ['--literal-pathspecs', ...args], {
    cwd,
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  if (result.error) return { ok: false, stdout: '', stderr: result.error.message };
  return {
    ok: result.status === 0,
    stdout: result.stdout,
    stderr: result.stderr || result.stdout || `it exited with code ${result.status}.`,
  };
}

function gitOrFail(cwd: string, args: readonly string[], input?: string): string {
  const { ok, stdout, stderr } = git(cwd, args, input);
  if (!ok) throw new ImmutifyError(`git ${args[0]} failed in ${cwd}: ${stderr.trim()}`);
  return stdout;
}

function listedPaths(root: string, args: readonly string[]): readonly string[] {
  const names = gitOrFail(root, args).split('\0');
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
  const ignoring = spawnSync('git', ['check-ignore', '--quiet', '.'], { cwd: folder });
  return ignoring.status === 0 ? undefined : root;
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
  const entries = gitOrFail(root, ['status', '--porcelain', '-z', '--no-renames', '--untracked-files=all']).split('\0');
  return new Set([
    ...entries.filter(Boolean).map((entry) => absolute(root, entry.slice('XY '.length))),
    ...unwatchedFiles(root),
  ]);
}

/** Files that differ from where `ref` and HEAD parted, uncommitted and untracked ones included. */
export function filesChangedSince(root: string, ref: string): ReadonlySet<string> {
  const commit = git(root, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`]);
  if (!commit.ok) throw new ImmutifyError(`--since: git knows no commit named "${ref}".`);
  const base = git(root, ['merge-base', commit.stdout.trim(), 'HEAD']);
  const from = (base.ok ? base : commit).stdout.trim();
  return new Set([
    ...listedPaths(root, ['diff', '--name-only', '-z', '--no-renames', from, '--']),
    ...listedPaths(root, ['ls-files', '-z', '--others', '--exclude-standard']),
  ]);
}

/** Commits exactly these files; whatever else is staged stays staged. */
export function commitFiles(root: string, files: readonly string[], message: string): void {
  const pathspecs = files.map((file) => relative(root, file)).join('\0');
  const fromInput = ['--pathspec-from-file=-', '--pathspec-file-nul'];
  gitOrFail(root, ['commit', '--quiet', '--only', '--message', message, ...fromInput], pathspecs);
}
