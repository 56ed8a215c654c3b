import { ImmutifyError, type Problem } from '../../model/errors.ts';
import { absolute, isInside, kindOf, parentOf, realPath } from '../../project/files/paths.ts';
import { findRoot } from '../../project/git/root.ts';
import { Repository } from '../../project/repository/repository.ts';
import type { MigrateOptions } from '../options.ts';
import { type Config, configFinder } from './config.ts';
import { readyAmong } from './readiness.ts';
import { type Selection, pathMatcher, resolveTarget, selectFiles } from './selection.ts';

/** The repository that a run reads, and the files in it that the run is about. */
export interface Scope extends Selection {
  readonly cwd: string;
  readonly repository: Repository;
  /** The config of the working directory, and the one nearest to each file. */
  readonly config: Config;
  readonly configFor: (file: string) => Config;

  /** What is missing from the setup. */
  readonly warnings: readonly Problem[];
  /** A fault in a file that the run is about is an error. Elsewhere it is a warning, or nothing if the file is excluded. */
  readonly severityOf: (file: string) => 'error' | 'warning' | undefined;
}

export function openScope(options: MigrateOptions): Scope {
  const given = absolute(options.cwd ?? '.');
  if (kindOf(given) !== 'folder') throw new ImmutifyError(`${given}: no such folder.`);
  const cwd = realPath(given);
  const targets = (options.paths?.length ? options.paths : ['.']).map((path) => resolveTarget(cwd, path));
  const bases = targets.map(({ base }) => base);
  const root = findRoot(cwd, bases);
  const configIn = configFinder(root.folder);
  const config = configIn(isInside(root.folder, cwd) ? cwd : folderOf(bases[0] ?? cwd));
  options.onProgress?.({ phase: 'Reading', fraction: 0 });
  const texts = new Map([...(options.texts ?? [])].map(([path, text]) => [realPath(absolute(cwd, path)), text]));
  const repository = new Repository(root, texts);
  const excludedByFlag = pathMatcher(cwd, options.exclude ?? []);
  const configFor = (file: string): Config => configIn(parentOf(file));
  const isExcluded = (file: string): boolean => excludedByFlag(file) || configFor(file).excludes(file);
  const { files: wanted, setAside } = selectFiles(repository, {
    cwd,
    targets,
    workspaces: options.workspaces ?? [],
    isExcluded,
    since: options.since,
    staged: options.staged === true,
  });
  const { files, warnings } = readyAmong(repository, cwd, wanted);
  const selected = new Set(files);
  const isNarrowed = options.since !== undefined || options.staged === true || Boolean(options.workspaces?.length);
  const severityOf = (file: string): 'error' | 'warning' | undefined => {
    if (isExcluded(file)) return undefined;
    if (!selected.has(file) && repository.setAsideAs(file)) return 'warning';
    // Flow needs no pragma, so in a project that uses it, JavaScript that does not parse is expected.
    if (
      /\.jsx?$/.test(file) &&
      [repository.packages.ownerOf(file), repository.packages.root].some(({ dependencies }) =>
        dependencies.has('flow-bin'),
      )
    )
      return 'warning';
    const configures = file.endsWith('.json') && files.some((source) => isInside(parentOf(file), source));
    return selected.has(file) || configures || (!isNarrowed && targets.some(({ matches }) => matches(file)))
      ? 'error'
      : 'warning';
  };
  return { cwd, repository, config, configFor, files, setAside, severityOf, warnings };
}

function folderOf(path: string): string {
  return kindOf(path) === 'folder' ? path : parentOf(path);
}
