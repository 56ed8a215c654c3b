import { lazy } from '../../model/maps.ts';
import { isDeclaration, isTypeScript } from '../files/file-kinds.ts';
import { absolute, isInside, parentOf } from '../files/paths.ts';
import { declaredEntryPoints } from '../packages/entry-points.ts';
import type { Package } from '../packages/packages.ts';
import type { Contents } from './contents.ts';

/** The sources of a package's entry points; all of its modules if some entry point cannot be traced to a source. */
export function findPublicModules(repository: Contents, owner: Package): readonly string[] {
  if (isPrivate(repository, owner)) return [];
  const declared = declaredEntryPoints(owner);
  const sourcesOf = (entry: string): readonly string[] => repository.resolver.builds.sourcesOfEntry(owner, entry);
  const entries = declared.map(sourcesOf);
  // Node falls back to index.js, so a named package that has one has an entry point.
  const implied = declared.length === 0 && owner.manifest['name'] ? sourcesOf('index') : [];
  if (implied.length > 0) entries.push(implied);
  if (entries.length === 0) return [];
  const own = lazy(() =>
    [...repository.files.keys()].filter(
      (path) => repository.packages.ownerOf(path) === owner && !repository.isTest(path),
    ),
  );
  const inSrc = (path: string): boolean => isInside(`${owner.folder}/src`, path);
  const isBundle = (path: string): boolean =>
    isInside(owner.folder, path) && !inSrc(path) && repository.importsOf(path).length === 0 && own().some(inSrc);
  const isSource = (path: string): boolean =>
    repository.isEditable(path) &&
    !isBundle(path) &&
    !(repository.resolver.builds.isBuilt(path) && own().some(looksLikeSource));
  const looksLikeSource = (path: string): boolean =>
    inSrc(path) ||
    (isTypeScript(path) &&
      !isDeclaration(path) &&
      !repository.resolver.builds.isBuilt(path) &&
      !/\.config\./.test(path));
  const running = entries.filter((files) => files.length === 0 || !files.every(isDeclaration));
  const isMapped = running.length > 0 && running.every((files) => files.some(isSource));
  // An entry point may be a stub that loads the build.
  const loadsBuild = (path: string): boolean =>
    repository
      .mentionsIn(path)
      .some(
        ({ specifier }) =>
          specifier.startsWith('.') &&
          repository.resolver.resolve(path, specifier).kind === 'unknown' &&
          repository.resolver.builds.isBuilt(absolute(parentOf(path), specifier)),
      );
  return isMapped && !entries.flat().some(loadsBuild) ? entries.flat() : own();
}

/** The sources that a published package's manifest leads to. Where a bundle hides them, `src/index` is the one. */
export function findEntryPoints(repository: Contents, owner: Package): readonly string[] {
  if (findPublicModules(repository, owner).length === 0) return [];
  return [...declaredEntryPoints(owner), 'index', 'src/index'].flatMap((entry) =>
    repository.resolver.builds.sourcesOfEntry(owner, entry),
  );
}

/** A manifest without a name is an entry point of the package around it, and is published with that. */
function isPrivate(repository: Contents, owner: Package): boolean {
  const outer = repository.packages.ownerOf(owner.folder);
  if (!owner.manifest['name'] && outer !== owner && declaredEntryPoints(outer).length > 0)
    return isPrivate(repository, outer);
  return owner.manifest['private'] === true || owner.manifest['private'] === 'true';
}
