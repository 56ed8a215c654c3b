import { isBuiltin } from 'node:module';
import { append, getOrCreate, groupBy, reachableFrom } from '../../model/maps.ts';
import type { Package } from '../packages/packages.ts';
import type { Repository } from './repository.ts';

/** Files that are analysed together, and the ones among them that are edited. */
export interface Batch {
  readonly targets: readonly string[];
  readonly files: readonly string[];
}

/** Below this many characters, separate batches would cost more time than they save memory. */
export const SMALL_BATCH = 6_000_000;

/**
 * Splits the work so that memory follows the largest package together with its dependents. A value can only reach
 * the packages that depend on its own, and what those depend on.
 */
export function planBatches(
  repository: Repository,
  targets: readonly string[],
  smallBatch = SMALL_BATCH,
): readonly Batch[] {
  const ownerOf = (file: string): Package => repository.packages.ownerOf(file);
  const filesOf = groupBy(repository.files.keys(), ownerOf);
  const sizes = new Map<Package, number>();
  for (const { path, text } of repository.files.values()) {
    sizes.set(ownerOf(path), (sizes.get(ownerOf(path)) ?? 0) + text.length);
  }
  const sizeOf = (packages: Iterable<Package>): number =>
    [...packages].reduce((total, found) => total + (sizes.get(found) ?? 0), 0);

  const dependencies = new Map([...filesOf].map(([owner, files]) => [owner, dependenciesOf(repository, owner, files)]));
  const dependents = new Map<Package, Package[]>();
  for (const [owner, used] of dependencies) for (const dependency of used) append(dependents, dependency, owner);

  const units = [...groupBy(targets, ownerOf)].map(([owner, edited]) => {
    const users = reachableFrom([owner], (found) => dependents.get(found) ?? []);
    return { edited, view: reachableFrom(users, (found) => dependencies.get(found) ?? []) };
  });
  const largest = Math.max(smallBatch, ...units.map(({ view }) => sizeOf(view)));
  const merged: typeof units = [];
  for (const unit of units.toSorted((left, right) => sizeOf(right.view) - sizeOf(left.view))) {
    // Each round of edits analyses the whole batch again, so a package with a small view stays out of a far larger one.
    const limit = Math.min(largest, Math.max(smallBatch, 4 * sizeOf(unit.view)));
    const home = merged.find(({ view }) => sizeOf(new Set([...view, ...unit.view])) <= limit);
    if (!home) merged.push(unit);
    for (const file of home ? unit.edited : []) home?.edited.push(file);
    for (const found of unit.view) home?.view.add(found);
  }
  return merged.map(({ edited, view }) => ({
    targets: edited.toSorted(),
    files: [...view].flatMap((found) => getOrCreate(filesOf, found, () => [])).toSorted(),
  }));
}

function dependenciesOf(repository: Repository, owner: Package, files: readonly string[]): ReadonlySet<Package> {
  const { packages, resolver } = repository;
  const isUnknown = (file: string, specifier: string): boolean =>
    /^(?:[@~#$\w]|\.\.\/.*\b(?:dist|build|lib)\b)[\w@~$/.-]*$/.test(specifier) &&
    !isBuiltin(specifier) &&
    resolver.resolve(file, specifier).kind === 'unknown';
  // An alias that only a bundler knows may lead to any package.
  if (
    files.some(
      (file) =>
        repository.files.get(file)?.role === 'unreadable' ||
        repository.mentionsIn(file).some(({ specifier }) => isUnknown(file, specifier)),
    )
  ) {
    return new Set(packages.all);
  }
  const imported = files.flatMap((file) => repository.importsOf(file)).map((file) => packages.ownerOf(file));
  const declared = packages.all.filter(({ name }) => owner.dependencies.has(name));
  return new Set([...imported, ...declared]);
}
