import picomatch from 'picomatch';
import { ImmutifyError } from '../../model/errors.ts';
import { groupBy } from '../../model/maps.ts';
import { didYouMean } from '../../model/suggest.ts';
import { absolute, isInside, kindOf, realPath, relative } from '../../project/files/paths.ts';
import { filesChangedSince, stagedFiles } from '../../project/git/git.ts';
import type { Package } from '../../project/packages/packages.ts';
import type { Repository } from '../../project/repository/repository.ts';
import type { SetAside } from '../../project/repository/set-aside.ts';

/** One of the paths that the user gave: a file, a folder, or a glob that the shell did not expand. */
export interface Target {
  readonly given: string;
  /** The real file or folder; for a glob, the folder before its first wildcard. */
  readonly base: string;
  readonly matches: (file: string) => boolean;
}

export function resolveTarget(cwd: string, given: string): Target {
  const path = absolute(cwd, given);
  if (kindOf(path)) {
    const base = realPath(path);
    return { given, base, matches: (file) => isInside(base, file) };
  }
  const { base: prefix, glob, isGlob } = picomatch.scan(given);
  if (!isGlob || kindOf(absolute(cwd, prefix)) !== 'folder')
    throw new ImmutifyError(`${given}: no such file or folder.`);
  const base = realPath(absolute(cwd, prefix));
  return { given, base, matches: pathMatcher(base, [`./${glob}`]) };
}

/** As in .gitignore, a pattern also matches what is inside it, and one without a slash matches at any depth. */
export function pathMatcher(folder: string, patterns: readonly string[]): (file: string) => boolean {
  const unusable = patterns.find((pattern) => pattern === '' || pattern.startsWith('!'));
  if (unusable !== undefined)
    throw new ImmutifyError(`"${unusable}" is no file pattern: one cannot be empty or negated.`);
  const literals = patterns.map((pattern) => absolute(folder, pattern));
  const globs = patterns
    .map((pattern) => pattern.replace(/(?<=.)\/$/, ''))
    .map((pattern) => (pattern.includes('/') ? pattern.replace(/^\.?\//, '') : `**/${pattern}`))
    .flatMap((pattern) => [pattern, `${pattern}/**`]);
  const matches = picomatch(globs, { dot: true, nonegate: true });
  return (file) => literals.some((literal) => isInside(literal, file)) || matches(relative(folder, file));
}

export interface Narrowing {
  readonly cwd: string;
  readonly targets: readonly Target[];
  readonly workspaces: readonly string[];
  readonly isExcluded: (file: string) => boolean;
  readonly since: string | undefined;
  readonly staged: boolean;
}

export interface Selection {
  readonly files: readonly string[];
  /** How many more would be edited if they were named. */
  readonly setAside: Readonly<Record<SetAside, number>>;
}

/** The files to edit. A path with no source in it is an error; filters that leave nothing are not. */
export function selectFiles(
  repository: Repository,
  { cwd, targets, workspaces, isExcluded, since, staged }: Narrowing,
): Selection {
  const all = [...repository.files.values()];
  const isMeant = ({ path, problem, notice }: (typeof all)[number]): boolean =>
    repository.isEditable(path) || (problem ?? notice) !== undefined;
  const candidates = all.filter(isMeant).map(({ path }) => path);
  const saved = (file: string): string => repository.onDisk(file).path;
  const named = candidates.filter((file) => targets.some(({ matches }) => matches(saved(file))));
  if (named.length === 0) {
    const paths = targets.map(({ given }) => given).join(', ');
    throw new ImmutifyError(
      `${paths}: no JavaScript or TypeScript source here. Ignored, generated, minified and declaration files do not count.`,
    );
  }
  if ((since !== undefined || staged) && !repository.inGit)
    throw new ImmutifyError(`${staged ? '--staged' : '--since'} needs a git repository.`);
  const limits = [
    ...(since === undefined ? [] : [filesChangedSince(repository.root, since)]),
    ...(staged ? [stagedFiles(repository.root)] : []),
  ];
  const packages = workspaces.length > 0 ? selectPackages(repository, cwd, workspaces) : undefined;
  const inPackages = named.filter((file) => packages?.has(repository.packages.ownerOf(file)) !== false);
  if (inPackages.length === 0)
    throw new ImmutifyError(`--workspace: ${workspaces.join(', ')} has no source under the given paths.`);
  const byName = new Set(targets.map(({ base }) => base));
  const groups = groupBy(
    inPackages.filter((file) => !isExcluded(saved(file)) && limits.every((limit) => limit.has(saved(file)))),
    (file) => (byName.has(saved(file)) ? undefined : repository.setAsideAs(file)),
  );
  const count = (kind: SetAside): number => groups.get(kind)?.length ?? 0;
  return { files: groups.get(undefined) ?? [], setAside: { vendored: count('vendored'), fixtures: count('fixtures') } };
}

function selectPackages(
  { packages, root }: Repository,
  cwd: string,
  patterns: readonly string[],
): ReadonlySet<Package> {
  const matching = (pattern: string): readonly Package[] => {
    if (pattern === '') throw new ImmutifyError('--workspace needs a value.');
    const matches = picomatch(pattern.replace(/^\.\/|\/$/g, '') || '.', { dot: true, nonegate: true });
    // A slash in a name is no folder boundary, so `*` matches across it.
    const byName = picomatch(pattern.replaceAll('/', '\u0001') || '.', { dot: true, nonegate: true });
    const found = packages.all.filter(
      ({ name, folder }) =>
        byName(name.replaceAll('/', '\u0001')) ||
        folder === absolute(cwd, pattern) ||
        [cwd, root].some((from) => matches(relative(from, folder))),
    );
    if (found.length > 0) return found;
    const names = packages.all.map(({ name }) => name);
    throw new ImmutifyError(
      `--workspace: no package matches "${pattern}".${didYouMean(names.find((name) => name.endsWith(`/${pattern}`)) ?? pattern, names)}`,
    );
  };
  const wanted = patterns.filter((pattern) => !pattern.startsWith('!'));
  const unwanted = patterns
    .filter((pattern) => pattern.startsWith('!'))
    .flatMap((pattern) => matching(pattern.slice(1)));
  const selected = (wanted.length > 0 ? wanted.flatMap(matching) : packages.all).filter(
    (found) => !unwanted.includes(found),
  );
  if (selected.length === 0) throw new ImmutifyError(`--workspace: ${patterns.join(', ')} leaves no package.`);
  return new Set(selected);
}
