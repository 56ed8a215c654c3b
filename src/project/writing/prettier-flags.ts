import { parseArgs } from 'node:util';
import { absolute } from '../files/paths.ts';
import type { Package } from '../packages/packages.ts';
import { commandsIn, scriptsOf } from '../packages/scripts.ts';

/** What a script tells Prettier on its command line. */
export interface PrettierFlags {
  readonly config?: string | undefined;
  readonly ignorePath?: string | undefined;
  readonly options?: Readonly<Record<string, string | number | boolean>>;
}

const VALUES = 'print-width tab-width trailing-comma arrow-parens quote-props object-wrap end-of-line'.split(' ');
const SWITCHES = 'semi single-quote jsx-single-quote use-tabs bracket-spacing bracket-same-line'.split(' ');

/** From the first script that runs it, in the innermost package that has one. */
export function prettierFlagsOf(owners: readonly Package[]): PrettierFlags {
  for (const owner of owners) {
    const commands = [...scriptsOf(owner).values()].flatMap(commandsIn);
    const words = commands.find((command) => command.words.includes('prettier'))?.words;
    if (words) return flagsIn(words.slice(words.indexOf('prettier') + 1), owner.folder);
  }
  return {};
}

function flagsIn(args: readonly string[], folder: string): PrettierFlags {
  const takingValues = [...VALUES, 'config', 'ignore-path'].map((name) => [name, { type: 'string' }] as const);
  const { values } = parseArgs({ args: [...args], options: Object.fromEntries(takingValues), strict: false });
  const pathIn = (value: unknown): string | undefined =>
    typeof value === 'string' ? absolute(folder, value) : undefined;
  const options = [...VALUES, ...SWITCHES].flatMap((name) => {
    const value = values[`no-${name}`] ? false : values[name];
    const key = name.replace(/-\w/g, (start) => start.slice(1).toUpperCase());
    return value === undefined ? [] : [[key, name.endsWith('width') ? Number(value) : value] as const];
  });
  return {
    config: pathIn(values['config']),
    ignorePath: pathIn(values['ignore-path']),
    options: Object.fromEntries(options),
  };
}
