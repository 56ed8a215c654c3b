import { spawnSync } from 'node:child_process';
import { absolute, kindOf } from '../files/paths.ts';
import type { Packages } from '../packages/packages.ts';
import { DEFAULT_WIDTH, type Style, foldersAbove } from './style.ts';

interface Command {
  readonly programs: readonly string[];
  readonly configs: readonly string[];
  /** The file's path follows the last of these. */
  readonly flags: readonly string[];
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
  },
]);

/** The formatters that are installed and configured above a file, and that read their settings only as commands. */
export function commandStylesOf(file: string, packages: Packages): readonly Style[] {
  const folders = foldersAbove(file, packages);
  return COMMANDS.flatMap(({ programs, configs, flags }) => {
    const script = folders
      .flatMap((folder) => programs.map((program) => absolute(folder, `node_modules/${program}`)))
      .find(kindOf);
    const cwd = script && folders.find((folder) => configs.some((name) => kindOf(absolute(folder, name))));
    if (!script || !cwd) return [];
    const format = async (input: string): Promise<string | undefined> => {
      const options = { cwd, input, encoding: 'utf8', maxBuffer: Infinity } as const;
      const { status, stdout, stderr } = spawnSync(process.execPath, [script, ...flags, file], options);
      // Biome hands the text back, with a remark, where its formatter is off.
      return status !== 0 || (stdout === input && stderr.includes('not formatted')) ? undefined : stdout;
    };
    return { format, width: DEFAULT_WIDTH };
  });
}
