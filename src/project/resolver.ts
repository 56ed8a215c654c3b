import { isBuiltin } from 'node:module';
import { unescape } from 'node:querystring';
import picomatch from 'picomatch';
import { getOrCreate, groupBy } from '../model/maps.ts';
import { exportedPaths, matchSubpath } from './entry-points.ts';
import { isDeclaration, isScript } from './file-kinds.ts';
import type { ImportMention } from './import-scan.ts';
import { objectIn, stringIn, stringsIn } from './json.ts';
import { outputFoldersOf } from './legacy-options.ts';
import type { Package, Packages } from './packages.ts';
import { absolute, isInside, kindOf, parentOf, realPath, relative } from './paths.ts';
import { TsconfigIndex } from './tsconfig-index.ts';
import type { Tsconfig } from './tsconfig.ts';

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

const EXTERNAL: Resolution = { kind: 'external' };
const EXTENSIONS: readonly string[] = /* @__PURE__ */ Object.freeze([
  '.ts',
  '.tsx',
  '.mts',
  '.cts',
  '.d.ts',
  '.js',
  '.jsx',
  '.mjs',
  '.cjs',
]);
const RELATIVE = /^\.\.?(?:\/|$)/;
const PLATFORM = /\.(?:native|ios|android|web|windows|macos)$/;
const SCRIPT_EXTENSION = /(?:\.d)?\.(?:[cm]?[jt]s|[jt]sx)$/;
const BUILD_FOLDER = /^(?:dist|build|lib|out|esm?|cjs|types|dts)(?:\/(?:esm?\d*|cjs|mjs|commonjs|types|dts|node))?\//;
const ASSET = /\.(?:json|s?css|less|sass|styl|svg|png|jpe?g|gif|webp|avif|ico|woff2?|ttf|wasm|node|txt|md|ya?ml)$/;

/** Resolves imports to the repository's own sources, whether or not anything is built or installed. */
export class Resolver {
  readonly #files: ReadonlySet<string>;
  /** `x.ts`, `x.js` and `x.ios.ts` all answer to `x`. */
  readonly #filesByStem: ReadonlyMap<string, readonly string[]>;
  readonly #packages: Packages;
  readonly #packagesByName: ReadonlyMap<string, readonly Package[]>;
  readonly #configs: TsconfigIndex;
  readonly #resolutions = new Map<string, Resolution>();
  readonly #installed = new Map<string, string | null>();

  constructor(files: ReadonlySet<string>, packages: Packages, configs: readonly Tsconfig[]) {
    this.#files = files;
    this.#filesByStem = groupBy([...files].filter(isScript), (file) => stemOf(file).replace(PLATFORM, ''));
    this.#packages = packages;
    this.#packagesByName = groupBy(packages.all, ({ manifest }) => stringIn(manifest['name']) ?? '');
    this.#configs = new TsconfigIndex(configs);
  }

  /** Until this is called, only the tsconfigs above a file count for it. */
  traceTsconfigs(mentionsIn: (file: string) => readonly ImportMention[]): void {
    this.#configs.trace(this.#files, (file, config) =>
      mentionsIn(file).flatMap(({ specifier }) =>
        RELATIVE.test(specifier) ? this.#relative(file, specifier) : this.#aliased(config, specifier),
      ),
    );
  }

  resolve(importer: string, specifier: string): Resolution {
    const key = `${this.#configs.viewpointOf(importer)}\0${specifier}`;
    return getOrCreate(this.#resolutions, key, () => this.#resolve(importer, withoutUrlParts(specifier)));
  }

  /** The sources of a path that a manifest names, which may be built output or hold a `*`. */
  sourcesOfEntry(owner: Package, entry: string): string[] {
    if (entry.endsWith('/') && entry.length > 2) return [...this.sourcesOfEntry(owner, `${entry}*`)];
    const target = absolute(owner.folder, entry);
    if (!entry.includes('*')) return this.#sourcesOf(target);
    const stems = [target, ...this.#unbuilt(target)].map((stem) => stem.replace(SCRIPT_EXTENSION, ''));
    const patterns = stems.map((stem) => relative(owner.folder, stem).replace('*', '{*,**/*}'));
    const matches = picomatch(patterns, { dot: true });
    return [...this.#files].filter(
      (file) => isInside(owner.folder, file) && matches(relative(owner.folder, file).replace(SCRIPT_EXTENSION, '')),
    );
  }

  /** Files that git ignores but an import names, such as generated clients. They can write too. */
  unlistedTargets(importer: string, specifier: string): string[] {
    if (!specifier.startsWith('.') || this.resolve(importer, specifier).kind !== 'unknown') return [];
    const target = absolute(parentOf(importer), specifier);
    return this.isBuilt(target)
      ? []
      : candidatesFor(target)
          .filter((file) => kindOf(file) === 'file')
          .map(realPath);
  }

  /** Whether a path is in a folder that a build writes to. Such a file stands for sources, and may be stale. */
  isBuilt(target: string): boolean {
    const { folder } = this.#packages.ownerOf(target);
    const outputs = this.#configs
      .in(folder)
      .flatMap(outputFoldersOf)
      .filter((output) => output !== folder);
    return BUILD_FOLDER.test(`${relative(folder, target)}/`) || outputs.some((output) => isInside(output, target));
  }

  #resolve(importer: string, specifier: string): Resolution {
    if (
      ASSET.test(specifier) &&
      packageNameOf(specifier) !== specifier &&
      !this.#filesAt(absolute(parentOf(importer), specifier)).length
    )
      return EXTERNAL;
    const isRelative = RELATIVE.test(specifier);
    // One file may be built several ways, and Node reads no tsconfig at all. Every meaning counts.
    const aliases = isRelative ? [] : this.#configs.over(importer).map((config) => this.#aliased(config, specifier));
    const plain = isRelative ? this.#relative(importer, specifier) : this.#named(importer, specifier);
    const found = [...aliases.flat(), ...plain];
    const files = [...new Set(found)].toSorted((left, right) => typeRank(left) - typeRank(right));
    const isDisputed = plain.length === 0 && aliases.some(({ length }) => length === 0);
    if (files.length > 0)
      return { kind: 'local', files, isAlsoExternal: isDisputed && this.#isExternal(importer, specifier) };
    return !isRelative && this.#isExternal(importer, specifier) ? EXTERNAL : { kind: 'unknown' };
  }

  #relative(importer: string, specifier: string): string[] {
    const target = absolute(parentOf(importer), specifier);
    const isFolder = /(?:^|\/)\.{0,2}$/.test(specifier);
    const direct = isFolder ? [] : this.#sourcesOf(target);
    const owner = this.#packages.ownerOf(`${target}/package.json`);
    const isPackageRoot = owner.folder === target && direct.every((file) => isInside(target, file));
    const inside = [...(isPackageRoot ? this.#inPackage(owner, '.') : []), ...this.#filesAt(`${target}/index`)];
    const found = direct.length > 0 && !isPackageRoot ? direct : inside;
    if (found.length > 0) return found;
    const merged = this.#configs.over(importer).flatMap(({ options }) => {
      const folders = stringsIn(options['rootDirs']);
      const home = folders.find((folder) => isInside(folder, target));
      return home ? folders.flatMap((folder) => this.#filesAt(folder + target.slice(home.length))) : [];
    });
    return merged.length > 0 ? merged : this.#throughLinks(target);
  }

  #named(importer: string, specifier: string): string[] {
    const owner = this.#packages.ownerOf(importer);
    if (isBuiltin(specifier)) return [];
    if (specifier.startsWith('#')) {
      const targets = matchSubpath(objectIn(owner.manifest['imports']), specifier);
      return targets.flatMap((target) =>
        /^[.#]/.test(target) ? this.sourcesOfEntry(owner, target) : this.#named(importer, target),
      );
    }
    const name = packageNameOf(specifier);
    const homes = new Set([...(this.#packagesByName.get(name) ?? []), ...this.#linkedPackage(importer, name)]);
    const siblings = [...homes].flatMap((home) => this.#inPackage(home, `.${specifier.slice(name.length)}`));
    // A registry copy that shares its name with a local package is what really loads.
    const isShadowed = this.#installedAt(parentOf(importer), name)?.includes('/node_modules/');
    const isWorkspaceRange = /^(?:workspace|file|link):|^\*$/.test(owner.dependencies.get(name) ?? '');
    return isShadowed && !isWorkspaceRange && name !== owner.name ? [] : siblings;
  }

  #aliased({ options, pathsBase, file }: Tsconfig, specifier: string): string[] {
    const baseUrl = stringIn(options['baseUrl']);
    const targets = matchSubpath(objectIn(options['paths']), specifier).map((target) =>
      absolute(baseUrl ?? pathsBase, target.replace('${configDir}', parentOf(file))),
    );
    if (baseUrl) targets.push(absolute(baseUrl, specifier));
    const found = targets.map((target) => {
      const owner = this.#packages.ownerOf(`${target}/package.json`);
      return owner.folder === target ? this.#inPackage(owner, '.') : this.#sourcesOf(target);
    });
    // Bundlers go on past a target that has only types.
    const loaded = found.findIndex((files) => !files.every(isDeclaration));
    return found.slice(0, loaded === -1 ? undefined : loaded + 1).flat();
  }

  #inPackage(owner: Package, subpath: string): string[] {
    return exportedPaths(owner, subpath).flatMap((entry) => this.sourcesOfEntry(owner, entry));
  }

  /** A package reached under another name, through a link in node_modules or a `file:` or `workspace:` range. */
  #linkedPackage(importer: string, name: string): readonly Package[] {
    const owner = this.#packages.ownerOf(importer);
    const range = owner.dependencies.get(name) ?? '';
    const alias = /^(?:workspace|npm):(.+)@[^@]*$/.exec(range)?.[1];
    if (alias) return this.#packagesByName.get(alias) ?? [];
    const linked = /^(?:file:|link:|portal:|workspace:(?=\.))(.*)$/.exec(range)?.[1];
    const folder = linked ? absolute(owner.folder, linked) : this.#installedAt(parentOf(importer), name);
    const home = this.#packages.all.find((candidate) => candidate.folder === folder);
    const plainFolder = linked && folder ? [{ name, folder, manifest: {}, dependencies: new Map() }] : [];
    return home ? [home] : plainFolder;
  }

  #installedAt(folder: string, name: string): string | null {
    return getOrCreate(this.#installed, `${folder}\0${name}`, () => {
      const candidate = absolute(folder, 'node_modules', name);
      if (kindOf(candidate)) return realPath(candidate);
      return parentOf(folder) === folder ? null : this.#installedAt(parentOf(folder), name);
    });
  }

  #isExternal(importer: string, specifier: string): boolean {
    // With a bundler's `modules: ['src']`, "constants" is a file of the project and not Node's module.
    if (isBuiltin(specifier))
      return this.#filesAt(absolute(this.#packages.ownerOf(importer).folder, 'src', specifier)).length === 0;
    if (/^(?:node|npm|jsr|bun|https?|data|cloudflare):/.test(specifier)) return true;
    const name = packageNameOf(specifier);
    const isInstalled = this.#installedAt(parentOf(importer), name)?.includes('/node_modules/') === true;
    // A sibling whose entry point has no known source is no dependency: any of its files may be meant.
    if (this.#packagesByName.has(name) && !isInstalled) return false;
    const owners = [this.#packages.ownerOf(importer), this.#packages.root];
    return isInstalled || owners.some(({ dependencies }) => dependencies.has(name));
  }

  /** Sources win over built output, which may be stale. */
  #sourcesOf(target: string): string[] {
    const direct = this.#filesAt(target);
    if (direct.some((file) => /(?<!\.d)\.[cm]?tsx?$/.test(file))) return direct;
    const sources = this.#unbuilt(target).map((stem) => this.#filesAt(stem));
    const source = sources.find((files) => files.length > 0) ?? [];
    return [...source, ...direct.filter((file) => source.length === 0 || !isDeclaration(file))];
  }

  /** Where the source of a built file may be. */
  #unbuilt(target: string): string[] {
    const { folder } = this.#packages.ownerOf(target);
    const configured = this.#configs.in(folder).flatMap((config) =>
      outputFoldersOf(config)
        .filter((output) => isInside(output, target))
        .flatMap((output) =>
          [...stringsIn(config.options['rootDir']), `${folder}/src`, folder].map(
            (source) => source + target.slice(output.length),
          ),
        ),
    );
    const name = `${relative(folder, target)}/`;
    const rest = name.replace(BUILD_FOLDER, '');
    const plain = rest.replace(/(?:\.(?:esm?|cjs|umd|module|modern|min))+(?=\.[cm]?js\/$)/, '');
    const guessed =
      rest === name
        ? []
        : ['src', 'source'].flatMap((source) => [rest, plain].map((inner) => absolute(folder, source, inner)));
    return [...configured, ...guessed];
  }

  #filesAt(target: string): string[] {
    const stems = [stemOf(target).replace(PLATFORM, ''), `${target}/index`];
    const exact = this.#files.has(target) ? [target] : [];
    const found = [...new Set([...exact, ...stems.flatMap((stem) => this.#filesByStem.get(stem) ?? [])])];
    const beside = found.filter((file) => !isInside(target, file) || file === target);
    if (beside.length === 0) return found;
    // `x.mjs` is not `x.cjs`, but it may be built from `x.mts` or `x.ts`.
    const isOtherScript = (file: string): boolean => file !== target && /\.[cm]?jsx?$/.test(file);
    return beside.includes(target) ? beside.filter((file) => !isOtherScript(file)) : beside;
  }

  #throughLinks(target: string): string[] {
    const linked = candidatesFor(target).find((file) => kindOf(file) === 'file');
    return linked && this.#files.has(realPath(linked)) ? [realPath(linked)] : [];
  }
}

function stemOf(file: string): string {
  return file.replace(SCRIPT_EXTENSION, '');
}

function candidatesFor(target: string): string[] {
  return [
    target,
    ...[stemOf(target), `${target}/index`].flatMap((stem) => EXTENSIONS.map((extension) => stem + extension)),
  ];
}

function typeRank(file: string): number {
  if (isDeclaration(file)) return 1;
  return /\.[cm]?tsx?$/.test(file) ? 0 : 2;
}

function packageNameOf(specifier: string): string {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}

/** An ES module's specifier is a URL: it may have a query, a fragment and escapes. */
function withoutUrlParts(specifier: string): string {
  return unescape(specifier.replace(/(?<=.)[?#].*$/, ''));
}
