import picomatch from 'picomatch';
import { getOrCreate } from '../model/maps.ts';
import { relative } from '../project/files/paths.ts';
import { type LintSettings, lintSettingsIn } from './lint-settings.ts';
import { type NameList, toolNamed } from './lookup.ts';
import { TOOLS } from './registry.ts';
import type { Ability, Tool } from './tool.ts';

type FileList = 'loads' | 'readsExports' | 'readsFiles' | 'readsClassTypes';

/** The tools and libraries that one package uses, known or not. */
export class Toolset {
  readonly known: readonly Tool[];
  /** One of them cannot parse `let` and `const`. */
  readonly es5Parser: string | undefined;
  readonly lineLimit: number | undefined;
  readonly #folder: string;
  readonly #hasUnknown: boolean;
  readonly #settings: LintSettings;
  readonly #hasUnknownLinter: boolean;
  readonly #matchers = new Map<FileList, (name: string) => boolean>();

  /** `folders` are the package's, then those of the workspaces around it. `used` gives each tool's version range, if any. `libraries` ship with the program, and so lint nothing. */
  constructor(folders: readonly string[], used: ReadonlyMap<string, string>, libraries: ReadonlySet<string>) {
    const found = [...used].map(([name, range]) => ({ name, range, tool: toolNamed(name) }));
    const everywhere = [...TOOLS.values()].filter(({ packages }) => packages.length === 0);
    this.known = [...new Set([...everywhere, ...found.flatMap(({ tool }) => tool ?? [])])];
    this.es5Parser = found.find(
      ({ range, tool }) => Number(/\d+/.exec(range)?.[0]) < (tool?.parsesOnlyEs5Below ?? 0),
    )?.name;
    const settings = lintSettingsIn(folders);
    this.#settings = settings;
    if (settings.isEs5) this.es5Parser ??= 'ESLint, as it is set up,';
    this.lineLimit = settings.lineLimit ?? this.known.find((tool) => tool.lineLimit)?.lineLimit;
    this.#folder = folders[0] ?? '';
    this.#hasUnknown = found.some(({ tool }) => !tool);
    this.#hasUnknownLinter = found.some(({ name, tool }) => !tool && !libraries.has(name));
  }

  may(ability: Ability): boolean {
    return (
      (ability === 'lint' ? this.#hasUnknownLinter : this.#hasUnknown) ||
      this.known.some(({ can }) => can.includes(ability))
    );
  }

  /** A lint rule beyond the recommended ones, or an option of one, which the project or a preset of its turns on. */
  enforces(setting: string, value?: string): boolean {
    return this.#settings.turnsOn(setting, value) || this.known.some(({ lintRules }) => lintRules?.includes(setting));
  }

  lists(list: NameList, name: string): boolean {
    return this.known.some((tool) => tool[list]?.includes(name));
  }

  matches(list: FileList, file: string): boolean {
    const matches = getOrCreate(this.#matchers, list, () =>
      picomatch(
        this.known.flatMap((tool) => tool[list] ?? []),
        { dot: true },
      ),
    );
    const name = relative(this.#folder, file);
    // In an integrated monorepo, one manifest serves the applications under apps/.
    return matches(name) || matches(name.replace(/^apps\/[^/]+\//, ''));
  }

  /** Whether one of them is known to load this file by its name. */
  loads(file: string): boolean {
    return this.matches('loads', file) || this.matches('readsExports', file) || this.matches('readsFiles', file);
  }
}
