import type { Problem } from '../../model/errors.ts';
import { getOrCreate, groupBy } from '../../model/maps.ts';
import type { Place } from '../../model/sites.ts';
import { asModule, isTranslatable } from '../components/component.ts';
import { holdsCode, isTest, isTypeScript, mayHoldCode } from '../files/file-kinds.ts';
import { type ImportMention, scanImports } from '../files/import-scan.ts';
import { isInstalledCode, listFiles } from '../files/list-files.ts';
import { isInside, realPath, relative } from '../files/paths.ts';
import { type SourceFile, readSourceFile } from '../files/source-file.ts';
import type { Root } from '../git/root.ts';
import { Installation } from '../packages/installation.ts';
import { type Package, Packages } from '../packages/packages.ts';
import { Disk } from '../resolution/disk.ts';
import { Resolver } from '../resolution/resolver.ts';
import { packageNameOf } from '../resolution/specifiers.ts';
import { type Tsconfig, type Ungenerated, filesCompiledBy, readTsconfigs } from '../tsconfig/tsconfig.ts';
import type { Contents } from './contents.ts';
import { findPublicModules } from './public-modules.ts';
import { type SetAside, setAsideIn } from './set-aside.ts';

/** Everything that is read: the files of the whole repository, its packages and its tsconfigs. */
export class Repository implements Contents {
  readonly root: string;
  readonly inGit: boolean;
  readonly files: ReadonlyMap<string, SourceFile>;
  readonly packages: Packages;
  readonly tsconfigs: readonly Tsconfig[];
  readonly ungenerated: readonly Ungenerated[];
  readonly installation: Installation;
  readonly resolver: Resolver;
  readonly problems: readonly Problem[];
  /** Why a file is left alone unless it is named, if it is. */
  readonly setAsideAs: (path: string) => SetAside | undefined;
  readonly #modulePaths: ReadonlyMap<string, string>;
  readonly #listed: ReadonlySet<string>;
  readonly #foreignFolders: readonly string[];
  readonly #publicModules = new Map<Package, readonly string[]>();
  readonly #tests = new Map<string, boolean>();
  readonly #imports = new Map<string, readonly string[]>();
  readonly #mentions = new Map<string, readonly ImportMention[]>();

  /** `texts` replaces what is on disk, for callers that hold a file in memory. */
  constructor({ folder, inGit }: Root, texts: ReadonlyMap<string, string> = new Map()) {
    const listing = listFiles(folder, inGit);
    this.root = folder;
    this.inGit = inGit;
    this.packages = new Packages(folder, listing.files);
    const disk = new Disk();
    const { configs, problems, ungenerated } = readTsconfigs(listing.files, this.packages, disk);
    this.tsconfigs = configs;
    this.ungenerated = ungenerated;
    this.installation = new Installation(this.packages);

    const code = listing.files.filter((path) => (listing.absent.has(path) ? mayHoldCode(path) : holdsCode(path)));
    const components = new Map(
      code.filter(isTranslatable).map((path) => [path, asModule(readSourceFile(folder, path))]),
    );
    this.#modulePaths = new Map([...components].map(([path, module]) => [path, module.path]));
    const modules = new Map([...components.values()].map((module) => [module.path, module]));
    const listed = new Set(code.map((path) => this.moduleFor(path)));
    const files = new Map<string, SourceFile>();
    const listedOnly = new Resolver(listed, this.packages, configs, disk);
    const compiled = configs
      .flatMap((config) => filesCompiledBy(config, isTypeScript))
      .filter((path) => !listed.has(path) && !listedOnly.builds.isBuilt(path));
    const paths = new Set([...listed, ...compiled.map(realPath)]);
    this.files = files;
    for (const path of paths) {
      const file = modules.get(path) ?? readSourceFile(folder, path);

      files.set(path, { ...file, text: texts.get(path) ?? file.text });
      for (const { specifier } of this.mentionsIn(path)) {
        const target = listedOnly.unlistedTarget(path, specifier);
        if (target && holdsCode(target) && !components.has(target) && !isInstalledCode('', target)) paths.add(target);
      }
    }
    this.resolver = paths.size === listed.size ? listedOnly : new Resolver(paths, this.packages, configs, disk);
    this.resolver.traceTsconfigs((path) => this.mentionsIn(path));
    this.setAsideAs = setAsideIn(this, listing.files);
    this.#listed = listed;
    this.#foreignFolders = listing.foreignFolders;
    const unread = [...files.values()].flatMap(({ problem }) => problem ?? []);
    const all = [...listing.problems, ...this.packages.problems, ...problems, ...unread];
    const [absent, ...others] = all.filter(({ file }) => listing.absent.has(file));
    const message = `The sparse checkout leaves out this file${others.length > 0 ? ` and ${others.length} more` : ''}, which may use any export. Run "git sparse-checkout disable" to prove more.`;
    this.problems = [
      ...all.filter(({ file }) => !listing.absent.has(file)),
      ...(absent ? [{ ...absent, message, isWarning: true }] : []),
      ...this.#notices(),
    ];
  }

  /** The path that a file on disk has here. Only a component's differs. */
  moduleFor(path: string): string {
    return this.#modulePaths.get(path) ?? path;
  }

  /** A file as the user knows it. */
  onDisk(path: string): { readonly path: string; readonly text: string } {
    const file = this.files.get(path);
    return file?.component ?? { path, text: file?.text ?? '' };
  }

  /** Each once, at the first file that it concerns. */
  #notices(): readonly Problem[] {
    const byNotice = groupBy(this.files.values(), ({ notice }) => notice);
    return [...byNotice].flatMap(([message, [first]]) =>
      message && first ? { file: first.path, offset: 0, message, isWarning: true } : [],
    );
  }

  isEditable(path: string): boolean {
    return (
      this.files.get(path)?.role === 'source' &&
      this.#listed.has(path) &&
      !this.#foreignFolders.some((folder) => isInside(folder, path))
    );
  }

  isTest(path: string): boolean {
    return getOrCreate(this.#tests, path, () => isTest(relative(this.packages.ownerOf(path).folder, path)));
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

  /** An import of this file whose types cannot be found, because nothing is installed where the compiler looks. */
  untypedImportIn(path: string): Place | undefined {
    const owner = this.packages.ownerOf(path);
    const isDeclared = (specifier: string): boolean =>
      this.packages
        .around(owner)
        .some((found) => found.dependencies.has(packageNameOf(specifier)) && this.installation.isMissing(found));
    const mention = isTypeScript(path)
      ? this.mentionsIn(path).find(
          ({ specifier }) => isDeclared(specifier) && this.resolver.resolve(path, specifier).kind === 'external',
        )
      : undefined;
    return mention && { file: path, offset: mention.offset };
  }

  isInPublishedPackage(path: string): boolean {
    return this.publicModulesOf(this.packages.ownerOf(path)).length > 0;
  }

  /** The modules that a package's consumers can import; none if it is private or has no entry point. */
  publicModulesOf(owner: Package): readonly string[] {
    return getOrCreate(this.#publicModules, owner, () => findPublicModules(this, owner));
  }
}
