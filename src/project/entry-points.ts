import { type JsonObject, objectIn, readJson, stringsIn } from './json.ts';
import type { Package } from './packages.ts';
import { kindOf } from './paths.ts';

const MAIN_FIELDS: readonly string[] = /* @__PURE__ */ Object.freeze([
  'source',
  'main',
  'module',
  'browser',
  'react-native',
  'types',
  'typings',
]);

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

/** The files that a package offers its consumers, relative to it. They may be built output, or hold a `*`. */
export function declaredEntryPoints({ manifest, folder }: Package): string[] {
  const published = { ...manifest, ...objectIn(manifest['publishConfig']) };
  const beside = (name: string): JsonObject | undefined => {
    const result = kindOf(`${folder}/${name}`) ? readJson(`${folder}/${name}`) : undefined;
    return result && 'value' in result ? result.value : undefined;
  };
  const angular = beside('ng-package.json');
  const entries = [
    ...['exports', ...MAIN_FIELDS, 'unpkg', 'jsdelivr', 'typesVersions'].map((field) => published[field]),
    angular && (objectIn(angular['lib'])['entryFile'] ?? 'src/public_api.ts'),
    ...['jsr.json', 'deno.json'].map((name) => beside(name)?.['exports']),
  ];
  return stringsIn(entries).filter((entry) => !/\.(?:json|s?css|less|wasm|node|svg|png|md)$/.test(entry));
}
