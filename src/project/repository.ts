import type { Problem } from '../model/errors.ts';
import { getOrCreate } from '../model/maps.ts';
import { declaredEntryPoints } from './entry-points.ts';
import { embedsCode, isScript, isTest } from './file-kinds.ts';
import { type ImportMention, scanImports } from './import-scan.ts';
import { isInstalledCode, listFiles } from './list-files.ts';
import { type Package, Packages } from './packages.ts';
import { isInside, relative } from './paths.ts';
import { Resolver } from './resolver.ts';
import type { Root } from './root.ts';
import { type SourceFile, readSourceFile } from './source-file.ts';
import { type Tsconfig, readTsconfigs } from './tsconfig.ts';

/** Everything that is read: the files of the whole repository, its packages and its tsconfigs. */
export class Repository {
  readonly root: string;
  readonly inGit: boolean;
  readonly files: ReadonlyMap<string, SourceFile>;
  readonly packages: Packages;
  readonly tsconfigs: readonly Tsconfig[];
  readonly resolver: Resolver;
  readonly problems: readonly Problem[];
  readonly #neverEdited: readonly string[];
  readonly #publicModules = new Map<Package, readonly string[]>();
  readonly #imports = new Map<string, readonly string[]>();
  readonly #mentions = new Map<string, readonly ImportMention[]>();

  /** `texts` replaces what is on disk, for callers that hold a file in memory. */
  constructor({ folder, inGit }: Root, texts: ReadonlyMap<string, string> = new Map()) {
    const listing = listFiles(folder, inGit);
    this.root = folder;
    this.inGit = inGit;
    this.packages = new Packages(folder, listing.files);
    const { configs, problems } = readTsconfigs(listing.files, this.packages);
    this.tsconfigs = configs;

    const listed = new Set(listing.files.filter(holdsCode));
    const paths = new Set(listed);
    const files = new Map<string, SourceFile>();
    const listedOnly = new Resolver(listed, this.packages, configs);
    this.files = files;
    for (const path of paths) {
      const file = readSourceFile(folder, path);
      files.set(path, { ...file, text: texts.get(path) ?? file.text });
      for (const { specifier } of this.mentionsIn(path)) {
        const target = listedOnly.unlistedTarget(path, specifier);
        if (target && holdsCode(target) && !isInstalledCode('', target)) paths.add(target);
      }
    }
    this.resolver = paths.size === listed.size ? listedOnly : new Resolver(paths, this.packages, configs);
    this.#neverEdited = [...listing.foreignFolders, ...[...paths].filter((path) => !listed.has(path))];
    const unread = [...files.values()].flatMap(({ problem }) => problem ?? []);
    this.problems = [...listing.problems, ...this.packages.problems, ...problems, ...unread];
  }

  isEditable(path: string): boolean {
    return this.files.get(path)?.role === 'source' && !this.#neverEdited.some((folder) => isInside(folder, path));
  }

  isTest(path: string): boolean {
    return isTest(relative(this.packages.ownerOf(path).folder, path));
  }

  mentionsIn(path: string): readonly ImportMention[] {
    return getOrCreate(this.#mentions, path, () => scanImports(this.files.get(path)?.text ?? ''));
  }

  /** The files of the repository that this one may import. */
  importsOf(path: string): readonly string[] {
    return getOrCreate(this.#imports, path, () =>
      this.mentionsIn(path).flatMap(({ specifier }) => {
        const resolution = this.resolver.resolve(path, specifier);
        return resolution.kind === 'local' ? resolution.files : [];
      }),
    );
  }

  /** The modules that a package's consumers can import; none if it is private or has no entry point. */
  publicModulesOf(owner: Package): readonly string[] {
    return getOrCreate(this.#publicModules, owner, () => this.#findPublicModules(owner));
  }

  #findPublicModules(owner: Package): string[] {
    if (owner.manifest['private'] === true || owner.manifest['private'] === 'true') return [];
    const declared = declaredEntryPoints(owner);
    const sourcesOf = (entries: readonly string[]): string[] =>
      entries.flatMap((entry) => this.resolver.sourcesOfEntry(owner, entry));
    // Node falls back to index.js, so a named package that has one has an entry point.
    if (declared.length === 0) return owner.manifest['name'] ? sourcesOf(['index']) : [];
    const groups = declared.map(sourcesOf);
    const hasSource = (group: readonly string[]): boolean => group.some((path) => this.isEditable(path));
    if (groups.every(hasSource)) return groups.flat();
    return [...this.files.keys()].filter((path) => this.packages.ownerOf(path) === owner && !this.isTest(path));
  }
}

function holdsCode(path: string): boolean {
  return isScript(path) || embedsCode(path);
}
