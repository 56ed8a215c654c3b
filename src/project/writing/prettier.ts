import { createRequire } from 'node:module';
import { getOrCreate } from '../../model/maps.ts';
import { objectIn } from '../files/json.ts';
import { absolute, ancestors, kindOf, parentOf } from '../files/paths.ts';

interface Prettier {
  readonly format: (text: string, options: object) => Promise<string> | string;
  readonly resolveConfig: (file: string, options: object) => Promise<object | null>;
  readonly getFileInfo: (file: string, options: object) => Promise<{ readonly ignored: boolean }>;
}

type Format = (text: string) => Promise<string>;

/** Keeps files formatted, with the repository's own Prettier and settings. */
export class Formatter {
  readonly #root: string;
  readonly #formats = new Map<string, Promise<Format | undefined>>();
  readonly #formatted = new Map<string, Promise<string>>();
  readonly #installs = new Map<string, Prettier | undefined>();

  constructor(root: string) {
    this.#root = root;
  }

  /** `after`, formatted if `before` was. */
  async keepFormatted(file: string, before: string, after: string): Promise<string> {
    try {
      const format = await getOrCreate(this.#formats, file, () => this.#formatOf(file));
      const formatted = format ? await getOrCreate(this.#formatted, `${file}\0${after}`, () => format(after)) : after;
      // Most edits leave nothing to format, and then it does not matter whether the file was formatted.
      if (!format || formatted === after) return after;
      return (await getOrCreate(this.#formatted, `${file}\0${before}`, () => format(before))) === before
        ? formatted
        : after;
    } catch {
      // A Prettier that cannot handle the file did not format it before either.
      return after;
    }
  }

  async #formatOf(file: string): Promise<Format | undefined> {
    const above = [...ancestors(parentOf(file))];
    const home = above
      .slice(0, above.indexOf(this.#root) + 1)
      .find((folder) => kindOf(absolute(folder, 'node_modules/prettier')));
    const prettier = home && getOrCreate(this.#installs, home, () => load(home));
    if (!prettier) return undefined;
    const ignorePath = above.map((folder) => absolute(folder, '.prettierignore')).find(kindOf);
    if ((await prettier.getFileInfo(file, { ignorePath })).ignored) return undefined;
    const options = { ...(await prettier.resolveConfig(file, { editorconfig: true })), filepath: file };
    return async (text) => prettier.format(text, options);
  }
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
