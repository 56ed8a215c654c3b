import { parseCommand } from '../../dist/src/cli/arguments.js';
import { optionsOf } from '../../dist/src/cli/commands/migrate.js';
import { migrate } from '../../dist/src/index.js';
import { outcomesOf, project as spawning } from './project.ts';

/** A project whose `report` and `outcomes` do not start the command, for the many tests that are not about it. */
export function project(files) {
  const made = spawning(files);
  const report = (...args) => {
    const { paths, flags } = parseCommand(args);
    // Only the command gets the tests' git identity.
    return flags.commit ? made.report(...args) : migrate({ ...optionsOf(paths, flags), cwd: made.folder });
  };
  return { ...made, report, outcomes: async (...args) => outcomesOf(await report(...args)) };
}
