import { ImmutifyError, type Problem } from '../../model/errors.ts';
import { absolute, isInside, parentOf, relative } from '../../project/files/paths.ts';
import type { Repository } from '../../project/repository/repository.ts';
import { TOOLS } from '../../tools/registry.ts';

export interface Readiness {
  readonly files: readonly string[];
  readonly warnings: readonly Problem[];
}

/** Leaves out the files whose tsconfig is yet to be generated, and says what else is missing around the rest. */
export function readyAmong(repository: Repository, cwd: string, selected: readonly string[]): Readiness {
  const { packages } = repository;
  const waiting = [...new Map(repository.ungenerated.map((found) => [found.file, found])).values()].flatMap(
    ({ file, specifier, folder }) => {
      const command = [...TOOLS.values()].find(({ generates }) => generates?.folder === folder)?.generates?.command;
      const own = selected.filter(
        (path) => isInside(parentOf(file), path) && packages.ownerOf(path) === packages.ownerOf(file),
      );
      const message = `"extends": "${specifier}" is yet to be generated, so the files beside it are not edited. Run ${command ? `"npx ${command}"` : 'the command that makes it'} there first.`;
      return own.length > 0 ? { own, problem: { file, offset: 0, message, isWarning: true } } : [];
    },
  );
  const leftOut = new Set(waiting.flatMap(({ own }) => own));
  const files = selected.filter((file) => !leftOut.has(file));
  const [first] = waiting;
  if (first && files.length === 0)
    throw new ImmutifyError(`${relative(cwd, first.problem.file)}: ${first.problem.message}`);

  const owner = [...new Set(files.map((file) => packages.ownerOf(file)))].find((found) =>
    repository.installation.isMissing(found),
  );
  const message = repository.installation.isPlugAndPlay
    ? `Yarn Plug'n'Play keeps the types of dependencies where the compiler cannot read them, so changes that need them are unproven. To get those, install once with "nodeLinker: node-modules".`
    : 'Its dependencies are not installed, so changes that need their types are unproven. Install them first.';
  const uninstalled = owner
    ? [{ file: absolute(owner.folder, 'package.json'), offset: 0, message, isWarning: true }]
    : [];
  return { files, warnings: [...waiting.map(({ problem }) => problem), ...uninstalled] };
}
