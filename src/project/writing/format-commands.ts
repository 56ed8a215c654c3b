import { spawnSync } from 'node:child_process';
import { absolute, kindOf } from '../files/paths.ts';
import type { Packages } from '../packages/packages.ts';
import { DEFAULT_WIDTH, type Style, type Warn, foldersAbove } from './style.ts';

interface Command {
  readonly programs: readonly string[];
  readonly configs: readonly string[];
  /** The file's path follows the last of these. */
  readonly flags: readonly string[];
  /** Exit codes which say that its config or plugins cannot be loaded, so that no other file will do better. */
  readonly brokenWith?: readonly number[];
}

const COMMANDS: readonly Command[] = /* @__PURE__ */ Object.freeze([
  {
    programs: ['@biomejs/biome/bin/biome'],
    configs: ['biome.json', 'biome.jsonc'],
    flags: ['format', '--stdin-file-path'],
  },
  {
    programs: ['oxfmt/bin/oxfmt'],
    configs: ['.oxfmtrc.json', '.oxfmtrc.jsonc', 'oxfmt.config.ts'],
    flags: ['--stdin-filepath'],
  },
  {
    programs: ['dprint/bin.cjs', 'dprint/bin.js'],
    configs: ['dprint.json', 'dprint.jsonc', '.dprint.json', '.dprint.jsonc'],
    flags: ['fmt', '--stdin'],
    brokenWith: [11, 12, 13],
  },
]);

/** The formatters that read their settings only as commands. */
export class CommandStyles {
  readonly #packages: Packages;
  readonly #warn: Warn;
  readonly #broken = new Set<string>();

  constructor(packages: Packages, warn: Warn) {
    this.#packages = packages;
    this.#warn = warn;
  }

  /** Those that are installed and configured above a file. */
  of(file: string): readonly Style[] {
    const folders = foldersAbove(file, this.#packages);
    return COMMANDS.flatMap((command) => {
      const script = folders
        .flatMap((folder) => command.programs.map((program) => absolute(folder, `node_modules/${program}`)))
        .find(kindOf);
      const cwd = script && folders.find((folder) => command.configs.some((name) => kindOf(absolute(folder, name))));
      if (!script || !cwd) return [];
      return { format: async (input) => this.#run(command, { script, cwd, file }, input), width: DEFAULT_WIDTH };
    });
  }

  #run(
    { flags, brokenWith }: Command,
    { script, cwd, file }: Record<'script' | 'cwd' | 'file', string>,
    input: string,
  ): string | undefined {
    const key = `${script}\0${cwd}`;
    if (this.#broken.has(key)) return undefined;
    const options = { cwd, input, encoding: 'utf8', maxBuffer: Infinity } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, [script, ...flags, file], options);
    if (status !== null && brokenWith?.includes(status)) {
      this.#broken.add(key);
      this.#warn(
        file,
        `The formatter cannot be run, so the new code is not formatted: ${stderr.trim().split('\n')[0]}`,
      );
    }
    // Biome hands the text back, with a remark, where its formatter is off.
    return status !== 0 || (stdout === input && stderr.includes('not formatted')) ? undefined : stdout;
  }
}
