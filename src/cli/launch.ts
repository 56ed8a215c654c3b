import { createRequire } from 'node:module';
import { type Bundle, SYNTAX_LIBRARIES, runBundle, stopAsDamaged } from './bundles.ts';
import type * as Main from './main.ts';
import { collectWhileSmall, tuneForShortRun } from './v8-flags.ts';

/**
 * Runs the command from the bundles that the build makes of `main.ts` and all that it imports. Finding and compiling
 * hundreds of modules would be a fifth of a typical run.
 */
export async function launch(argv: readonly string[]): Promise<number> {
  // The help needs a few small modules, which load sooner than the bundle.
  if (argv[0] === '--help' || argv[0] === '-h') return (await (await import('./main.ts')).main(argv)).exitCode;
  tuneForShortRun();
  collectWhileSmall();
  const require = createRequire(import.meta.url);
  let libraries: Bundle<Record<string, () => unknown>> | undefined;
  const load = (id: string): unknown => {
    if (!SYNTAX_LIBRARIES.includes(id)) return require(id);
    libraries ??= runBundle('syntax.cjs', require);
    return (libraries.exports[id] ?? stopAsDamaged('syntax.cjs', `It lacks ${id}.`))();
  };
  const command = runBundle<typeof Main>('bundle.cjs', Object.assign(load, { resolve: require.resolve }));
  const { exitCode, hasMigrated } = await command.exports.main(argv);
  // A cache holds only the functions that ran, so one made by another command would be of little use.
  if (hasMigrated) for (const bundle of [command, libraries]) await bundle?.saveCache();
  return exitCode;
}
