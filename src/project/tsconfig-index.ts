import { append, groupBy } from '../model/maps.ts';
import { isScript } from './file-kinds.ts';
import { ancestors, isInside, parentOf } from './paths.ts';
import { type Tsconfig, filesCompiledBy } from './tsconfig.ts';

/** Finds the tsconfigs that may govern a file. */
export class TsconfigIndex {
  readonly #byFolder: ReadonlyMap<string, readonly Tsconfig[]>;
  readonly #aside = new Map<string, Tsconfig[]>();

  constructor(configs: readonly Tsconfig[]) {
    this.#byFolder = groupBy(configs, ({ file }) => parentOf(file));
    for (const config of configs) for (const file of filesAside(config)) append(this.#aside, file, config);
  }

  in(folder: string): readonly Tsconfig[] {
    return this.#byFolder.get(folder) ?? [];
  }

  /** Those of each folder, nearest first. */
  above(file: string): (readonly Tsconfig[])[] {
    return [...ancestors(parentOf(file))].map((folder) => this.in(folder));
  }

  /** Those that compile it from some other folder, as `test/tsconfig.json` may. */
  aside(file: string): readonly Tsconfig[] {
    return this.#aside.get(file) ?? [];
  }
}

function filesAside(config: Tsconfig): string[] {
  const isAside = (path: string): boolean => !isInside(parentOf(config.file), path);
  const { files = [], include = [] } = config.selection;
  return [...files, ...include].some(isAside) ? filesCompiledBy(config, isScript).filter(isAside) : [];
}
