import picomatch from 'picomatch';
import { groupBy, lazy } from '../../model/maps.ts';
import { isDeclaration, isScript, isTypeScriptSource } from '../files/file-kinds.ts';
import { stringsIn } from '../files/json.ts';
import { absolute, isInside, parentOf, relative } from '../files/paths.ts';
import type { Package, Packages } from '../packages/packages.ts';
import type { TsconfigIndex } from '../tsconfig/tsconfig-index.ts';
import type { Disk } from './disk.ts';

const PLATFORM = /\.(?:native|ios|android|web|windows|macos)$/;
const SCRIPT_EXTENSION = /(?:\.d)?\.(?:[cm]?[jt]s|[jt]sx)$/;
const BUILD_FOLDER = /^(?:dist|build|lib|out|esm?|cjs|types|dts)(?:\/(?:esm?\d*|cjs|mjs|commonjs|types|dts|node))?\//;

/** Leads from a path to the sources that stand behind it, whether their build is fresh, stale or absent. */
export class Builds {
  readonly #files: ReadonlySet<string>;
  /** `x.ts`, `x.js` and `x.ios.ts` all answer to `x`. */
  readonly #filesByStem: ReadonlyMap<string, readonly string[]>;
  readonly #packages: Packages;
  readonly #configs: TsconfigIndex;
  readonly #disk: Disk;
  readonly #stemNames = lazy(() => new Set([...this.#filesByStem.keys()].map(lastSegmentOf)));

  constructor(files: ReadonlySet<string>, packages: Packages, configs: TsconfigIndex, disk: Disk) {
    this.#files = files;
    this.#filesByStem = groupBy([...files].filter(isScript), stemOf);
    this.#packages = packages;
    this.#configs = configs;
    this.#disk = disk;
  }

  /** Sources win over built output, which may be stale. */
  sourcesOf(target: string): string[] {
    const direct = this.filesAt(target);
    if (direct.some(isTypeScriptSource)) return direct;
    const sources = this.#unbuilt(target).map((stem) => this.filesAt(stem));
    const source = sources.find((files) => files.length > 0) ?? [];
    return [...source, ...direct.filter((file) => source.length === 0 || !isDeclaration(file))];
  }

  /** The sources of a path that a manifest names, which may hold a `*`. */
  sourcesOfEntry(owner: Package, entry: string): string[] {
    if (entry.endsWith('/') && entry.length > 2) return this.sourcesOfEntry(owner, `${entry}*`);
    const target = absolute(owner.folder, entry);
    if (!entry.includes('*')) return this.sourcesOf(target);
    const stems = [target, ...this.#unbuilt(target)].map((stem) => stem.replace(SCRIPT_EXTENSION, ''));
    const patterns = stems.map((stem) => relative(owner.folder, stem).replace('*', '{*,**/*}'));
    const matches = picomatch(patterns, { dot: true });
    return [...this.#files].filter(
      (file) => isInside(owner.folder, file) && matches(relative(owner.folder, file).replace(SCRIPT_EXTENSION, '')),
    );
  }

  /** Whether a path is in a folder that a build writes to. Such a file stands for sources, and may be stale. */
  isBuilt(target: string): boolean {
    const { folder } = this.#packages.ownerOf(target);
    const isOutput = this.#configs.writingTo(target).some(({ config, output }) => !isInside(output, config.file));
    return isOutput || BUILD_FOLDER.test(`${relative(folder, target)}/`);
  }

  /** The file that a path loads, with the files that it may be built from or replaced by on another platform. */
  filesAt(target: string): string[] {
    const beside = this.#variantsOf(target);
    if (beside.length > 0) return beside;
    const loaded = this.#disk.scriptAt(target);
    return [...new Set([...(loaded ? this.#variantsOf(loaded) : []), ...this.#variantsOf(`${target}/index`)])];
  }

  /** Whether some script's name, less its extension, ends this path, as `env.node.ts` does `@/env.node`. */
  hasScriptNamedLike(specifier: string): boolean {
    return this.#stemNames().has(lastSegmentOf(specifier));
  }

  #variantsOf(target: string): string[] {
    // The types of `x.js` are in `x.d.ts`, and not in the `x.d.mts` beside it.
    const isUnlike = (file: string): number => Number(formatOf(file) !== formatOf(target));
    const isForOtherPlatform = (file: string): number => Number(platformOf(file) !== platformOf(target));
    const variants = (this.#filesByStem.get(stemOf(target)) ?? []).toSorted(
      (left, right) => isForOtherPlatform(left) - isForOtherPlatform(right) || isUnlike(left) - isUnlike(right),
    );
    if (!this.#files.has(target)) return variants;
    // `x.mjs` is not `x.cjs`, but it may be built from `x.mts` or `x.ts`.
    const isOtherFormat = (file: string): boolean =>
      /\.[cm]?jsx?$/.test(file) && file.replace(SCRIPT_EXTENSION, '') === target.replace(SCRIPT_EXTENSION, '');
    return [target, ...variants.filter((file) => file !== target && !isOtherFormat(file))];
  }

  /** Where the source of a built file may be. */
  #unbuilt(target: string): readonly string[] {
    const { folder } = this.#packages.ownerOf(target);
    const configured = this.#configs
      .writingTo(target)
      .flatMap(({ config: { options, file }, output }) =>
        [...stringsIn(options['rootDir']), `${parentOf(file)}/src`, parentOf(file)].map(
          (source) => source + target.slice(output.length),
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
}

function stemOf(file: string): string {
  return file.replace(SCRIPT_EXTENSION, '').replace(PLATFORM, '');
}

function platformOf(file: string): string | undefined {
  return PLATFORM.exec(file.replace(SCRIPT_EXTENSION, ''))?.[0];
}

function formatOf(file: string): string | undefined {
  return /\.([cm])[jt]s$/.exec(file)?.[1];
}

function lastSegmentOf(name: string): string {
  return name.slice(name.lastIndexOf('/') + 1);
}
