import { append, getOrCreate, groupBy } from '../../model/maps.ts';
import { ancestors, isInside, parentOf } from '../files/paths.ts';
import { outputFoldersOf } from './legacy-options.ts';
import { type Tsconfig, filesCompiledBy } from './tsconfig.ts';

/** Finds the tsconfigs that may decide what a file's imports mean. */
export class TsconfigIndex {
  readonly #configs: readonly Tsconfig[];
  readonly #byFolder: ReadonlyMap<string, readonly Tsconfig[]>;
  readonly #byOutput = new Map<string, Tsconfig[]>();
  readonly #folders = new Map<string, string>();
  readonly #aside = new Map<string, Tsconfig[]>();

  constructor(configs: readonly Tsconfig[]) {
    this.#configs = [...configs];
    this.#byFolder = groupBy(configs, ({ file }) => parentOf(file));
    for (const config of configs) for (const output of outputFoldersOf(config)) append(this.#byOutput, output, config);
  }

  /** Notes which files each tsconfig with aliases compiles outside its folder, as `test/tsconfig.json` does `src`. */
  trace(files: ReadonlySet<string>, importsOf: (file: string, config: Tsconfig) => readonly string[]): void {
    for (const config of this.#configs.filter(redirectsImports)) {
      const isAside = (path: string): boolean => !isInside(parentOf(config.file), path);
      const own = [...files].filter((path) => !isAside(path));
      if (own.length === files.size) continue;
      const named = [config.selection['files'], config.selection['include']].some((paths) => paths?.some(isAside));
      // A component is known by the path of the module that stands for it.
      const modulesOf = (path: string): readonly string[] =>
        ['', '.ts', '.tsx', '.js', '.jsx'].map((extension) => path + extension).filter((found) => files.has(found));
      const reached = new Set([...own, ...(named ? filesCompiledBy(config, () => true).flatMap(modulesOf) : [])]);
      for (const file of reached) {
        if (isAside(file)) append(this.#aside, file, config);
        for (const target of importsOf(file, config)) reached.add(target);
      }
    }
  }

  /** Those whose build writes to a folder above the path, wherever they lie themselves. */
  writingTo(path: string): readonly { readonly config: Tsconfig; readonly output: string }[] {
    return [...ancestors(path)].flatMap(
      (output) => this.#byOutput.get(output)?.map((config) => ({ config, output })) ?? [],
    );
  }

  /** Those in the folders above it, nearest first, then those aside. */
  over(file: string): Tsconfig[] {
    return [
      ...[...ancestors(parentOf(file))].flatMap((folder) => this.#byFolder.get(folder) ?? []),
      ...(this.#aside.get(file) ?? []),
    ];
  }

  /** The same for files whose imports mean the same. */
  viewpointOf(file: string): string {
    const folder = getOrCreate(this.#folders, file, () => parentOf(file));
    return this.#aside.get(file)?.reduce((viewpoint, config) => `${viewpoint}\0${config.file}`, folder) ?? folder;
  }
}

function redirectsImports({ options }: Tsconfig): boolean {
  return ['paths', 'baseUrl', 'rootDirs'].some((name) => options[name] !== undefined);
}
