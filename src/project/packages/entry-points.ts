import { type JsonObject, objectIn, readJson, stringsIn } from '../files/json.ts';
import { kindOf } from '../files/paths.ts';
import { exportedTargets } from '../resolution/maps.ts';
import { DENO_MANIFESTS, type Package } from './packages.ts';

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
export function exportedPaths({ manifest }: Package, subpath: string): readonly string[] {
  const mapped = exportedTargets(manifest['exports'], subpath);
  if (mapped.length > 0) return mapped;
  const named = subpath === '.' ? MAIN_FIELDS.flatMap((field) => stringsIn(manifest[field])) : [];
  return named.length > 0 ? named : [subpath, `src/${subpath}`];
}

/** The files that a package offers its consumers, relative to it. They may be built output, or hold a `*`. */
export function declaredEntryPoints({ manifest, folder }: Package): readonly string[] {
  const published = { ...manifest, ...objectIn(manifest['publishConfig']) };
  const beside = (name: string): JsonObject | undefined => {
    const result = kindOf(`${folder}/${name}`) ? readJson(`${folder}/${name}`) : undefined;
    return result && 'value' in result ? result.value : undefined;
  };
  const angular = beside('ng-package.json');
  const entries = [
    ...['exports', ...MAIN_FIELDS, 'unpkg', 'jsdelivr', 'typesVersions'].map((field) => published[field]),
    angular && (objectIn(angular['lib'])['entryFile'] ?? 'src/public_api.ts'),
    ...DENO_MANIFESTS.map((name) => beside(name)?.['exports']),
  ];
  return stringsIn(entries).filter((entry) => !/\.(?:json|s?css|less|wasm|node|svg|png|md)$/.test(entry));
}
