import fs from 'node:fs';
import { createRequire } from 'node:module';
import { getOrCreate } from '../../model/maps.ts';
import { isScript } from '../files/file-kinds.ts';
import { objectIn } from '../files/json.ts';
import { absolute, ancestors, kindOf, parentOf } from '../files/paths.ts';
import type { Package, Packages } from '../packages/packages.ts';
import { Disk } from '../resolution/disk.ts';
import { prettierFlagsOf } from './prettier-flags.ts';
import { DEFAULT_WIDTH, type Style, type Warn, foldersAbove } from './style.ts';

interface Prettier {
  readonly format: (text: string, options: object) => Promise<string> | string;
  readonly resolveConfig: (file: string, options: object) => Promise<object | null>;
  readonly getFileInfo: (file: string, options: object) => Promise<{ readonly ignored: boolean }>;
}

/** The repository's own Prettier, with its settings for each file. */
export class PrettierStyles {
  readonly #packages: Packages;
  readonly #warn: Warn;
  readonly #disk = new Disk();
  readonly #installs = new Map<string, Prettier | undefined>();

  constructor(packages: Packages, warn: Warn) {
    this.#packages = packages;
    this.#warn = warn;
  }

  async of(file: string): Promise<Style | undefined> {
    const above = [...ancestors(parentOf(file))];
    const home = foldersAbove(file, this.#packages).find((folder) => kindOf(absolute(folder, 'node_modules/prettier')));
    const owners = this.#packages.around(this.#packages.ownerOf(file));
    const configured = owners.find(usesPrettier);
    // Under Plug'n'Play, `require` finds what no folder shows.
    const from = home ?? (process.versions['pnp'] && configured?.folder);
    const prettier = from && getOrCreate(this.#installs, from, () => load(from));
    if (!prettier && configured)
      this.#warn(
        absolute(configured.folder, 'package.json'),
        'Prettier is set up here but not installed, so the new code is not formatted.',
      );
    if (!prettier) return undefined;
    const flags = prettierFlagsOf(owners);
    const ignorePath = flags.ignorePath ?? above.map((folder) => absolute(folder, '.prettierignore')).find(kindOf);
    if ((await prettier.getFileInfo(file, { ignorePath, resolveConfig: false })).ignored) return undefined;
    const found = await prettier.resolveConfig(file, { editorconfig: true, config: flags.config });
    const config = { ...objectIn(found), ...flags.options };
    const { printWidth, plugins, requirePragma, checkIgnorePragma } = config;
    // Prettier looks for a plugin from its working directory, which is the package's and not ours.
    const located = Array.isArray(plugins)
      ? {
          plugins: plugins.map(
            (plugin: unknown) => (typeof plugin === 'string' && this.#disk.moduleAt(plugin, parentOf(file))) || plugin,
          ),
        }
      : {};
    const options = { ...config, ...located, filepath: file };
    return {
      format: async (text) => prettier.format(text, options),
      width: typeof printWidth === 'number' ? printWidth : DEFAULT_WIDTH,
      takesPieces: isScript(file) && configured !== undefined && !requirePragma && !checkIgnorePragma,
    };
  }
}

function usesPrettier({ folder, manifest, dependencies }: Package): boolean {
  return (
    'prettier' in manifest ||
    dependencies.has('prettier') ||
    fs.readdirSync(folder).some((name) => /^(?:\.prettierrc|prettier\.config\.)/.test(name))
  );
}

function load(folder: string): Prettier | undefined {
  try {
    const module: unknown = createRequire(absolute(folder, 'package.json'))('prettier');
    return [objectIn(module)['default'], module].find(isPrettier);
  } catch {
    return undefined;
  }
}

function isPrettier(value: unknown): value is Prettier {
  return ['format', 'resolveConfig', 'getFileInfo'].every((name) => typeof objectIn(value)[name] === 'function');
}
