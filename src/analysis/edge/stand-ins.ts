import { groupBy, reachableFrom } from '../../model/maps.ts';
import type { Place } from '../../model/sites.ts';
import { isTypeScriptSource } from '../../project/files/file-kinds.ts';
import type { FileScopes } from '../scopes/bindings.ts';
import { isExported } from '../scopes/links.ts';
import type { Sources } from '../sources.ts';
import { firstExportOf } from './loaders.ts';

const SUFFIX = /\.[\w-]+(?=\.\w+$)/;

/**
 * Modules that take each other's place, by platform, condition or tsconfig. Our compiler checks importers against only
 * one of them. Gives another of them for each, and for what only some of them import.
 */
export function findStandIns(sources: Sources): ReadonlyMap<string, Place> {
  const { repository } = sources;
  const groups = groupBy([...rivalTargetsIn(sources), ...replacementsIn(sources)], (group) => group.join());
  const standIns = new Map<string, Place>();
  for (const [group = []] of groups.values()) {
    const reaches = group.map((path) => reachableFrom([path], (file) => repository.importsOf(file)));
    for (const [index, path] of group.entries()) {
      const other = sources.scopesOf(group.at(index - 1) ?? path);
      const own = [...(reaches[index] ?? [])].filter(
        (file) => file === path || !reaches.every((reach) => reach.has(file)),
      );
      if (other) for (const file of own) standIns.set(file, firstExportOf(other));
    }
  }
  return standIns;
}

function rivalTargetsIn({ repository, paths }: Sources): readonly (readonly string[])[] {
  return paths
    .flatMap((path) => repository.mentionsIn(path).map(({ specifier }) => repository.resolver.resolve(path, specifier)))
    .flatMap((found) =>
      found.kind === 'local' && found.files.length > 1 ? [found.files.filter(isTypeScriptSource)] : [],
    )
    .filter(({ length }) => length > 1);
}

/** Nothing imports `environment.prod.ts`, and it exports what `environment.ts` does. */
function replacementsIn(sources: Sources): readonly (readonly string[])[] {
  const { repository, paths } = sources;
  const imported = new Set(paths.flatMap((path) => repository.importsOf(path)));
  return paths
    .filter((path) => isTypeScriptSource(path) && SUFFIX.test(path) && !imported.has(path) && !repository.isTest(path))
    .map((path) => [path, path.replace(SUFFIX, '')])
    .filter((pair) => {
      const [own = [], original = []] = pair.map((path) => exportsOf(sources.scopesOf(path)));
      return own.some((name) => original.includes(name));
    });
}

function exportsOf(scopes: FileScopes | undefined): readonly string[] {
  const bindings = [...(scopes?.top.bindings?.values() ?? [])];
  return bindings.filter(({ declarations }) => isExported(declarations[0].parent)).map(({ name }) => name);
}
