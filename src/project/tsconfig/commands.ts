import type { JsonObject } from '../files/json.ts';
import { absolute, kindOf } from '../files/paths.ts';
import type { Package } from '../packages/packages.ts';
import { commandsIn, scriptsOf } from '../packages/scripts.ts';

/** A run of the compiler in a package's script. */
export interface CompilerCommand {
  readonly folder: string;
  /** The tsconfig that it reads; none if it names its files. */
  readonly config: string | undefined;
  readonly files: readonly string[];
  /** Those of its flags that decide what is an error. */
  readonly options: JsonObject;
}

const SWITCHES = /^(?:checkJs|allowJs|skipLibCheck|strict\w*|noImplicit\w+|noUnused\w+|noUncheckedIndexedAccess)$/;

export function compilerCommandsOf(owner: Package): readonly CompilerCommand[] {
  const { folder } = owner;
  const commands = [...scriptsOf(owner).values()].filter((script) => !/\bcd\s/.test(script)).flatMap(commandsIn);
  return commands
    .filter(({ program }) => program === 'tsc' || program === 'vue-tsc')
    .map(({ words }) => {
      const valueOf = (...flags: readonly string[]): string | undefined =>
        words.find((_, index) => flags.includes(words[index - 1] ?? ''));
      const switches = words.filter((word) => word.startsWith('--') && SWITCHES.test(word.slice(2)));
      const values = { target: valueOf('--target'), module: valueOf('--module'), lib: valueOf('--lib')?.split(',') };
      const options = Object.fromEntries([
        ...switches.map((flag) => [flag.slice(2), valueOf(flag) !== 'false']),
        ...Object.entries(values).filter(([, value]) => value !== undefined),
      ]);
      const files = words.filter((word) => /\.[cm]?[jt]sx?$/.test(word)).map((word) => absolute(folder, word));
      const project = absolute(folder, valueOf('-p', '--project') ?? '.');
      const config = kindOf(project) === 'folder' ? `${project}/tsconfig.json` : project;
      return { folder, config: files.length === 0 && kindOf(config) ? config : undefined, files, options };
    });
}
