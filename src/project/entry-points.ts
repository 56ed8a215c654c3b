import { objectIn, stringsIn } from './json.ts';
import type { Package } from './packages.ts';

const MAIN_FIELDS: readonly string[] = ['source', 'main', 'module', 'browser', 'react-native', 'types', 'typings'];

/** The paths, relative to the package, that importing `subpath` ("." or "./x") may load under any condition. */
export function exportedPaths({ manifest }: Package, subpath: string): string[] {
  const exported = manifest['exports'];
  const hasSubpaths = Object.keys(objectIn(exported)).some((key) => key.startsWith('.'));
  const mapped = matchSubpath(hasSubpaths ? objectIn(exported) : { '.': exported }, subpath);
  if (mapped.length > 0) return mapped;
  const named = subpath === '.' ? MAIN_FIELDS.flatMap((field) => stringsIn(manifest[field])) : [];
  return named.length > 0 ? named : [subpath, `src/${subpath}`];
}

/** Looks a name up in a map whose keys may hold one `*`, as `exports`, `imports` and tsconfig `paths` do. */
export function matchSubpath(map: Readonly<Record<string, unknown>>, name: string): string[] {
  if (Object.hasOwn(map, name)) return stringsIn(map[name]);
  const matches = Object.keys(map).flatMap((key) => {
    const [prefix = '', suffix] = key.split('*');
    const fits = suffix !== undefined && name.startsWith(prefix) && name.slice(prefix.length).endsWith(suffix);
    return fits ? [{ key, prefix, rest: name.slice(prefix.length, name.length - suffix.length) }] : [];
  });
  const [best] = matches.toSorted((left, right) => right.prefix.length - left.prefix.length);
  return best ? stringsIn(map[best.key]).map((target) => target.replaceAll('*', () => best.rest)) : [];
}

/** The entry points that a manifest declares; each group holds the alternatives for one import path. */
export function declaredEntryPoints({ manifest }: Package): string[][] {
  const published = { ...manifest, ...objectIn(manifest['publishConfig']) };
  const exported = objectIn(published['exports']);
  const bySubpath = Object.keys(exported).some((key) => key.startsWith('.'))
    ? Object.values(exported)
    : [published['exports']];
  return [...bySubpath, MAIN_FIELDS.map((field) => published[field])]
    .map((group) => stringsIn(group).filter((entry) => !/\.(?:json|s?css|less|wasm|node|svg|png|md)$/.test(entry)))
    .filter((group) => group.length > 0);
}
