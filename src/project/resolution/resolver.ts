import { isBuiltin } from 'node:module';
import { getOrCreate, groupBy } from '../../model/maps.ts';
import { isDeclaration } from '../files/file-kinds.ts';
import type { ImportMention } from '../files/import-scan.ts';
import { objectIn, stringIn, stringsIn } from '../files/json.ts';
import { absolute, isInside, parentOf } from '../files/paths.ts';
import { exportedPaths } from '../packages/entry-points.ts';
import type { Package, Packages } from '../packages/packages.ts';
import { TsconfigIndex } from '../tsconfig/tsconfig-index.ts';
import type { Tsconfig } from '../tsconfig/tsconfig.ts';
import { Builds } from './builds.ts';
import type { Disk } from './disk.ts';
import { type Matcher, importMapMatcher, importedTargets, pathsMatcher } from './maps.ts';
import { isRelative, packageNameOf, readingsOf } from './specifiers.ts';

export type Resolution =
  /** Every file of the repository that the import may load; the one that gives it its types comes first. */
  | {
      readonly kind: 'local';
      readonly files: readonly string[];
      /** One build replaces a dependency with them, as with a mock, and another loads the real one. */
      readonly isAlsoExternal: boolean;
    }
  /** A dependency, a built-in module or an asset. */
  | { readonly kind: 'external' }
  /** Perhaps an alias that only a bundler knows. */
  | { readonly kind: 'unknown' };

const ASSET = /\.(?:json|s?css|less|sass|styl|svg|png|jpe?g|gif|webp|avif|ico|woff2?|ttf|wasm|node|txt|md|ya?ml)$/;

/** Resolves imports to the repository's own sources, whether or not anything is built or installed. */
export class Resolver {
  readonly builds: Builds;
  readonly #files: ReadonlySet<string>;
  readonly #packages: Packages;
  readonly #packagesByName: ReadonlyMap<string, readonly Package[]>;
  readonly #configs: TsconfigIndex;
  readonly #disk: Disk;
  readonly #resolutions = new Map<string, Resolution>();
  readonly #matchers = new Map<Tsconfig | Package, Matcher>();
  readonly #installed = new Map<string, string>();

  constructor(files: ReadonlySet<string>, packages: Packages, configs: readonly Tsconfig[], disk: Disk) {
    this.#files = files;
    this.#packages = packages;
    this.#packagesByName = groupBy(packages.all, ({ manifest }) => stringIn(manifest['name']) ?? '');
    this.#configs = new TsconfigIndex(configs);
    this.#disk = disk;
    this.builds = new Builds(files, packages, this.#configs, disk);
  }

  /** Until this is called, only the tsconfigs above a file count for it. */
  traceTsconfigs(mentionsIn: (file: string) => readonly ImportMention[]): void {
    this.#configs.trace(this.#files, (file, config) =>
      mentionsIn(file).flatMap(({ specifier }) =>
        isRelative(specifier) ? this.#relative(file, specifier) : this.#aliased(config, specifier),
      ),
    );
  }

  resolve(importer: string, specifier: string): Resolution {
    return getOrCreate(this.#resolutions, `${this.#configs.viewpointOf(importer)}\0${specifier}`, () => {
      const found = readingsOf(specifier).map((reading) => this.#resolve(importer, reading));
      return found.find(({ kind }) => kind === 'local') ?? found.at(-1) ?? { kind: 'unknown' };
    });
  }

  /** A file that git ignores but an import names, such as a generated client. It can write too. */
  unlistedTarget(importer: string, specifier: string): string | undefined {
    if (!specifier.startsWith('.') || this.resolve(importer, specifier).kind !== 'unknown') return undefined;
    const target = absolute(parentOf(importer), specifier);
    return this.builds.isBuilt(target) ? undefined : this.#disk.scriptAt(target);
  }

  #resolve(importer: string, specifier: string): Resolution {
    const isPath = isRelative(specifier);
    // One file may be built several ways, and Node reads no tsconfig at all. Every meaning counts.
    const aliases = isPath ? [] : this.#configs.over(importer).map((config) => this.#aliased(config, specifier));
    const plain = isPath ? this.#relative(importer, specifier) : this.#named(importer, specifier);
    const files = [...new Set([...aliases.flat(), ...plain])].toSorted(
      (left, right) => typeRank(left) - typeRank(right),
    );
    const isDisputed = plain.length === 0 && aliases.some(({ length }) => length === 0);
    if (files.length > 0)
      return { kind: 'local', files, isAlsoExternal: isDisputed && this.#isExternal(importer, specifier) };
    const isAsset =
      ASSET.test(specifier) &&
      packageNameOf(specifier) !== specifier &&
      (isPath || !this.builds.hasScriptNamedLike(specifier));
    return { kind: isAsset || (!isPath && this.#isExternal(importer, specifier)) ? 'external' : 'unknown' };
  }

  #relative(importer: string, specifier: string): readonly string[] {
    const target = absolute(parentOf(importer), specifier);
    const isFolder = /(?:^|\/)\.{0,2}$/.test(specifier);
    const direct = isFolder ? [] : this.builds.sourcesOf(target);
    const owner = this.#packages.ownerOf(`${target}/package.json`);
    const isPackageRoot = owner.folder === target && direct.every((file) => isInside(target, file));
    if (direct.length > 0 && !isPackageRoot) return direct;
    const inside = [...(isPackageRoot ? this.#inPackage(owner, '.') : []), ...this.builds.filesAt(`${target}/index`)];
    if (inside.length > 0) return [...inside, ...direct];
    return this.#configs.over(importer).flatMap(({ options }) => {
      const folders = stringsIn(options['rootDirs']);
      const home = folders.find((folder) => isInside(folder, target));
      return home ? folders.flatMap((folder) => this.builds.filesAt(folder + target.slice(home.length))) : [];
    });
  }

  #named(importer: string, specifier: string): readonly string[] {
    if (isBuiltin(specifier)) return [];
    const owner = this.#packages.ownerOf(importer);
    const mapped = this.#packages
      .around(owner)
      .flatMap((found) =>
        getOrCreate(this.#matchers, found, () => importMapMatcher(found.importMap, found.folder))(specifier),
      );
    if (mapped.length > 0) return mapped.flatMap((target) => this.builds.sourcesOf(target));
    if (!specifier.startsWith('#'))
      return this.#inSiblings(importer, specifier.replace(/^jsr:\/?(@[^@]+)(?:@[^/]*)?/, '$1'));
    return importedTargets(owner.manifest['imports'], specifier).flatMap((target) =>
      target.startsWith('.') ? this.builds.sourcesOfEntry(owner, target) : this.#inSiblings(importer, target),
    );
  }

  #inSiblings(importer: string, specifier: string): readonly string[] {
    const owner = this.#packages.ownerOf(importer);
    const name = packageNameOf(specifier);
    const homes = new Set([...(this.#packagesByName.get(name) ?? []), ...this.#linkedPackage(importer, name)]);
    const siblings = [...homes].flatMap((home) => this.#inPackage(home, `.${specifier.slice(name.length)}`));
    // A registry copy that shares its name with a local package is what really loads.
    const isShadowed = this.#installedAt(importer, name).includes('/node_modules/');
    const isWorkspaceRange = /^(?:workspace|file|link):|^\*$/.test(owner.dependencies.get(name) ?? '');
    return isShadowed && !isWorkspaceRange && name !== owner.name ? [] : siblings;
  }

  #aliased(config: Tsconfig, specifier: string): readonly string[] {
    const baseUrl = stringIn(config.options['baseUrl']);
    const match = getOrCreate(this.#matchers, config, () =>
      pathsMatcher(objectIn(config.options['paths']), baseUrl ?? config.pathsBase),
    );
    const found = [...match(specifier), ...(baseUrl ? [absolute(baseUrl, specifier)] : [])].map((target) => {
      const owner = this.#packages.ownerOf(`${target}/package.json`);
      return owner.folder === target ? this.#inPackage(owner, '.') : this.builds.sourcesOf(target);
    });
    // Bundlers go on past a target that has only types.
    const loaded = found.findIndex((files) => !files.every(isDeclaration));
    return found.slice(0, loaded === -1 ? undefined : loaded + 1).flat();
  }

  #inPackage(owner: Package, subpath: string): readonly string[] {
    return exportedPaths(owner, subpath).flatMap((entry) => this.builds.sourcesOfEntry(owner, entry));
  }

  /** A package reached under another name, through a link in node_modules or a `file:` or `workspace:` range. */
  #linkedPackage(importer: string, name: string): readonly Package[] {
    const owner = this.#packages.ownerOf(importer);
    const range = owner.dependencies.get(name) ?? '';
    const alias = /^(?:workspace|npm|jsr):(.+)@[^@]*$/.exec(range)?.[1];
    if (alias) return this.#packagesByName.get(alias) ?? [];
    const linked = /^(?:file:|link:|portal:|workspace:(?=\.))(.*)$/.exec(range)?.[1];
    const folder = linked ? absolute(owner.folder, linked) : this.#installedAt(importer, name);
    const home = this.#packages.all.find((candidate) => candidate.folder === folder);
    if (home) return [home];
    return linked ? [{ name, folder, manifest: {}, dependencies: new Map(), importMap: {} }] : [];
  }

  /** The real folder of an installed package, or nothing. */
  #installedAt(importer: string, name: string): string {
    const folder = parentOf(importer);
    return getOrCreate(this.#installed, `${folder}\0${name}`, () => this.#disk.installedFolderOf(name, folder) ?? '');
  }

  #isExternal(importer: string, specifier: string): boolean {
    const owner = this.#packages.ownerOf(importer);
    // With a bundler's `modules: ['src']`, "constants" is a file of the project and not Node's module.
    if (isBuiltin(specifier)) return this.builds.filesAt(absolute(owner.folder, 'src', specifier)).length === 0;
    if (/^(?:node|npm|jsr|bun|https?|data|cloudflare):/.test(specifier)) return true;
    const name = packageNameOf(specifier);
    const isInstalled = this.#installedAt(importer, name).includes('/node_modules/');
    // A sibling whose entry point has no known source is no dependency: any of its files may be meant.
    if (this.#packagesByName.has(name) && !isInstalled) return false;
    return isInstalled || this.#packages.around(owner).some(({ dependencies }) => dependencies.has(name));
  }
}

function typeRank(file: string): number {
  if (isDeclaration(file)) return 1;
  return /\.[cm]?tsx?$/.test(file) ? 0 : 2;
}
