import { createRequire } from 'node:module';
import minVersion from 'semver/ranges/min-version.js';
import { getOrCreate } from '../../model/maps.ts';
import { objectIn } from '../files/json.ts';
import { absolute, kindOf } from '../files/paths.ts';
import type { Package, Packages } from './packages.ts';

export type Feature = 'copyingMethods' | 'fromEntries';

/** The first version that has each feature, by browserslist's names. Any other browser is taken to lack it. */
const SINCE = /* @__PURE__ */ Object.freeze<Record<Feature, Readonly<Record<string, number>>>>({
  copyingMethods: {
    node: 20,
    chrome: 110,
    and_chr: 110,
    android: 110,
    edge: 110,
    firefox: 115,
    and_ff: 115,
    safari: 16,
    ios_saf: 16,
    opera: 96,
    op_mob: 74,
    samsung: 21,
  },
  fromEntries: {
    node: 12,
    chrome: 73,
    and_chr: 73,
    android: 73,
    edge: 79,
    firefox: 63,
    and_ff: 63,
    safari: 13,
    ios_saf: 13,
    opera: 60,
    op_mob: 52,
    samsung: 11,
  },
});

const known = new WeakMap<Package, Map<Feature, { readonly why: string | undefined }>>();

/** Why the package cannot count on a feature where it runs, if it cannot. What it does not declare forbids nothing. */
export function lackOf(packages: Packages, owner: Package, feature: Feature): string | undefined {
  const find = (): string | undefined =>
    packages
      .around(owner)
      .map((found) => lackInEngines(found, feature) ?? lackInBrowsers(found, feature))
      .find(Boolean);
  return getOrCreate(
    getOrCreate(known, owner, () => new Map()),
    feature,
    () => ({ why: find() }),
  ).why;
}

function lackInEngines({ manifest, dependencies }: Package, feature: Feature): string | undefined {
  const { node, ...others } = objectIn(manifest['engines']);
  const host = [...Object.keys(others), ...dependencies.keys()].find((name) =>
    /^(?:vscode|electron|react-native)$/.test(name),
  );
  if (host && feature === 'copyingMethods') return `It runs in ${host}, whose engine is not known.`;
  try {
    const isOld = typeof node === 'string' && (minVersion(node)?.major ?? 0) < (SINCE[feature]['node'] ?? 0);
    return isOld ? `"engines" allows Node ${node}.` : undefined;
  } catch {
    return '"engines" cannot be read.';
  }
}

function lackInBrowsers({ manifest, folder }: Package, feature: Feature): string | undefined {
  if (
    !manifest['browserslist'] &&
    !['.browserslistrc', 'browserslist'].some((name) => kindOf(absolute(folder, name)) === 'file')
  )
    return undefined;
  try {
    const browserslist: (queries: undefined, options: object) => readonly string[] = createRequire(
      absolute(folder, 'package.json'),
    )('browserslist');
    const old = browserslist(undefined, { path: folder }).find((browser) => {
      const [name = '', version = ''] = browser.split(' ');
      return !(Number.parseFloat(version) >= (SINCE[feature][name] ?? Infinity));
    });
    return old && `browserslist includes ${old}.`;
  } catch {
    return 'Its browserslist cannot be worked out without the browserslist package.';
  }
}
