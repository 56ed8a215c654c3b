import fs from 'node:fs';
import { createRequire } from 'node:module';
import { type Problem, messageOf } from '../../model/errors.ts';
import { getOrCreate } from '../../model/maps.ts';
import { objectIn } from '../files/json.ts';
import { absolute, ancestors, kindOf, parentOf } from '../files/paths.ts';
import type { Package, Packages } from '../packages/packages.ts';
import { Disk } from '../resolution/disk.ts';

interface Prettier {
  readonly format: (text: string, options: object) => Promise<string> | string;
  readonly resolveConfig: (file: string, options: object) => Promise<object | null>;
  readonly getFileInfo: (file: string, options: object) => Promise<{ readonly ignored: boolean }>;
}

interface Style {
  readonly format: (text: string) => Promise<string>;
  readonly width: number;
}

const DEFAULT_WIDTH = 80;
/** Prettier lays a line out the same way whichever of these it has, as long as it fits. */
const KEYWORDS = /\b(?:let|var|const|readonly) /g;

/** Keeps files formatted, with the repository's own Prettier and settings. */
export class Formatter {
  readonly #packages: Packages;
  readonly #warnings = new Map<string, Problem>();
  readonly #disk = new Disk();
  readonly #styles = new Map<string, Promise<Style | undefined>>();
  readonly #formatted = new Map<string, Promise<string>>();
  readonly #installs = new Map<string, Prettier | undefined>();

  constructor(packages: Packages) {
    this.#packages = packages;
  }

  /** Each cause once, for the files that it was asked to format so far. */
  warnings(): readonly Problem[] {
    return [...this.#warnings.values()];
  }

  /** `after`, formatted if `before` was. */
  async keepFormatted(file: string, before: string, after: string): Promise<string> {
    try {
      const style = await getOrCreate(this.#styles, file, () => this.#styleOf(file));
      if (!style || keepsLayout(before, after, style.width)) return after;
      const format = (text: string): Promise<string> =>
        getOrCreate(this.#formatted, `${file}\0${text}`, () => style.format(text));
      const formatted = await format(after);
      // With nothing to format, it does not matter whether the file was formatted.
      return formatted !== after && (await format(before)) === before ? formatted : after;
    } catch (error) {
      // A Prettier that cannot parse the file did not format it before either.
      const isAboutFile = error instanceof Error && /^(?:SyntaxError|UndefinedParserError)$/.test(error.name);
      if (!isAboutFile)
        this.#warn(
          file,
          `Prettier cannot be run, so the new code is not formatted: ${messageOf(error).split('\n')[0]}`,
        );
      return after;
    }
  }

  #warn(file: string, message: string): void {
    getOrCreate(this.#warnings, message, () => ({ file, offset: 0, message, isWarning: true }));
  }

  async #styleOf(file: string): Promise<Style | undefined> {
    const above = [...ancestors(parentOf(file))];
    const home = above
      .slice(0, above.indexOf(this.#packages.root.folder) + 1)
      .find((folder) => kindOf(absolute(folder, 'node_modules/prettier')));
    const configured = this.#packages.around(this.#packages.ownerOf(file)).find(usesPrettier);
    // Under Plug'n'Play, `require` finds what no folder shows.
    const from = home ?? (process.versions['pnp'] && configured?.folder);
    const prettier = from && getOrCreate(this.#installs, from, () => load(from));
    if (!prettier && configured)
      this.#warn(
        absolute(configured.folder, 'package.json'),
        'Prettier is set up here but not installed, so the new code is not formatted.',
      );
    if (!prettier) return undefined;
    const ignorePath = above.map((folder) => absolute(folder, '.prettierignore')).find(kindOf);
    if ((await prettier.getFileInfo(file, { ignorePath, resolveConfig: false })).ignored) return undefined;
    const config = objectIn(await prettier.resolveConfig(file, { editorconfig: true }));
    const { printWidth, plugins } = config;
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
    };
  }
}

/** Formatting a large file takes longer than analysing it, and most edits only change a keyword. */
function keepsLayout(before: string, after: string, width: number): boolean {
  const old = before.split('\n');
  const lines = after.split('\n');
  const fits = (line: string): boolean =>
    /^[\t\r -~]*$/.test(line) && line.replaceAll('\t', ' '.repeat(8)).length <= width;
  const isAlike = (line: string, was = ''): boolean =>
    line === was ||
    (fits(line) && line.length > was.length && line.replace(KEYWORDS, '') === was.replace(KEYWORDS, ''));
  return lines.length === old.length && lines.every((line, index) => isAlike(line, old[index]));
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
