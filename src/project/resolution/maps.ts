import { createPathsMatcher } from 'get-tsconfig';
import { resolveExports, resolveImports } from 'resolve-pkg-maps';
import { type JsonObject, objectIn, stringsIn } from '../files/json.ts';
import { absolute } from '../files/paths.ts';

// These match names against maps without looking at the disk, since their targets may not be built yet.

export type Matcher = (specifier: string) => readonly string[];

/** Where a subpath ("." or "./x") of `exports` leads, under any condition. */
export function exportedTargets(exported: unknown, subpath: string): readonly string[] {
  const hasSubpaths = Object.keys(objectIn(exported)).some((key) => key.startsWith('.'));
  const map = everyCondition(hasSubpaths ? objectIn(exported) : { '.': exported });
  return orNothing(() => resolveExports(map, subpath.slice('./'.length), []));
}

export function importedTargets(imports: unknown, specifier: string): readonly string[] {
  return orNothing(() => resolveImports(everyCondition(objectIn(imports)), specifier, []));
}

/** For the `paths` of a tsconfig. Its answers are absolute. */
export function pathsMatcher(paths: JsonObject, base: string): Matcher {
  const isValid = (pattern: string): boolean => pattern.split('*').length <= 2;
  const entries = Object.entries(paths)
    .filter(([key]) => isValid(key))
    .map(([key, targets]): readonly [string, readonly string[]] => [key, stringsIn(targets).filter(isValid)]);
  // With a pattern for every name, the library does not fall back to `baseUrl`.
  const compilerOptions = { baseUrl: base, paths: { '*': [], ...Object.fromEntries(entries) } };
  const match = createPathsMatcher({ path: absolute(base, 'tsconfig.json'), config: { compilerOptions } });
  return (specifier) => match?.(specifier).map((target) => absolute(target)) ?? [];
}

/** For an import map, in which a key that ends in a slash is a prefix. */
export function importMapMatcher(imports: JsonObject, base: string): Matcher {
  const local = Object.entries(imports).flatMap(([key, target]) => {
    const star = key.endsWith('/') ? '*' : '';
    return typeof target === 'string' && target.startsWith('.') ? [[key + star, [target + star]] as const] : [];
  });
  return pathsMatcher(Object.fromEntries(local), base);
}

/** The library gives every target of a list, but only one of a set of conditions. */
function everyCondition(map: JsonObject): Parameters<typeof resolveImports>[0] {
  return Object.fromEntries(Object.entries(map).map(([key, targets]) => [key, stringsIn(targets)]));
}

function orNothing(resolve: () => readonly string[]): readonly string[] {
  try {
    return resolve();
  } catch {
    // The name is not in the map, or Node would refuse its target.
    return [];
  }
}
