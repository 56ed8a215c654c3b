import { type JsonObject, readJson, stringIn, stringsIn } from '../files/json.ts';
import { absolute, ancestors, kindOf, parentOf } from '../files/paths.ts';
import type { Packages } from '../packages/packages.ts';
import type { Tsconfig } from './tsconfig.ts';

/** What the output may use, given a project's target and lib. */
export interface LanguageLevel {
  /** Below ES2015, spread compiles to helpers that treat holes and iterables differently. */
  readonly hasSpread: boolean;
  /** Its `lib` lets a Date, Map or Set be made from another. */
  readonly hasCopyConstructors: boolean;
  readonly hasReadonlyArrays: boolean;
  /** The newest year of the language whose library it has. */
  readonly libYear: number;
  /** Its compiler keeps a narrowed type inside a callback, and through `filter`. */
  readonly narrowsInCallbacks: boolean;
  /** Its compiler takes a JavaScript function that assigns to `this` for a class. */
  readonly hasConstructorFunctions: boolean;
  /** `find` and `filter` can be called on a union of array types. */
  readonly callsArrayUnions: boolean;
  /** A getter and its setter can have unrelated types. */
  readonly hasSplitAccessors: boolean;
  readonly allowsCodeBeforeSuper: boolean;
  /** `Intl` and `localeCompare` take a read-only list. */
  readonly takesReadonlyLocales: boolean;
}

export const LATEST: LanguageLevel = {
  hasSpread: true,
  hasCopyConstructors: true,
  hasReadonlyArrays: true,
  libYear: Infinity,
  narrowsInCallbacks: true,
  hasConstructorFunctions: false,
  callsArrayUnions: true,
  hasSplitAccessors: true,
  allowsCodeBeforeSuper: true,
  takesReadonlyLocales: true,
};

const REMOVED_OPTIONS: readonly string[] = /* @__PURE__ */ Object.freeze([
  'baseUrl',
  'charset',
  'downlevelIteration',
  'importsNotUsedAsValues',
  'keyofStringsOnly',
  'noImplicitUseStrict',
  'noStrictGenericChecks',
  'out',
  'outFile',
  'preserveValueImports',
  'suppressExcessPropertyErrors',
  'suppressImplicitAnyIndexErrors',
]);
// Options that only shape the build. `paths` is applied by the resolver, which also knows `baseUrl`.
const BUILD_OPTIONS: readonly string[] = /* @__PURE__ */ Object.freeze([
  'paths',
  'composite',
  'incremental',
  'tsBuildInfoFile',
  'rootDir',
  'noCheck',
]);
const CURRENT_VERSION = 7;

/** The version of TypeScript that a tsconfig was written for, as 5.9. Its minor versions end at 9. */
export function compilerVersionOf({ file, options }: Tsconfig, packages: Packages): number {
  const installed = [...ancestors(parentOf(file))]
    .map((folder) => absolute(folder, 'node_modules/typescript/package.json'))
    .find((manifest) => kindOf(manifest) === 'file');
  const manifest = installed === undefined ? undefined : readJson(installed);
  const versions = [
    packages.ownerOf(file).dependencies.get('typescript'),
    packages.root.dependencies.get('typescript'),
    manifest && 'value' in manifest ? stringIn(manifest.value['version']) : undefined,
  ];
  const stated = versions
    .map((version) => /^\D{0,16}?[\s^~=@]*(\d+(?:\.\d)?)(?:\.|$)/.exec(version ?? '')?.[1])
    .find(Boolean);
  if (stated) return Number(stated);
  const isOld =
    REMOVED_OPTIONS.some((key) => key in options) ||
    /^es[35]$/.test(lowerCase(options['target'])) ||
    /^(?:node|node10|classic)$/.test(lowerCase(options['moduleResolution']));
  return isOld ? 5 : CURRENT_VERSION;
}

/** Options that TypeScript 7 accepts and that mean what the given ones meant in their own version. */
export function modernOptions(written: JsonObject, version: number): JsonObject {
  const given = Object.entries({ ...defaultsOf(version), ...written });
  const kept = given.filter(([key]) => !REMOVED_OPTIONS.includes(key) && !BUILD_OPTIONS.includes(key));
  const options: Record<string, unknown> = Object.fromEntries(kept);
  if (written['composite'] === true) options['declaration'] = true;
  if (!levelOf(written, version).hasSpread) {
    options['target'] = 'es2015';
    options['lib'] ??= ['es5', 'dom', 'scripthost'];
  }
  const usesNodeRules = /^node(?:1[68]|20|next)$/.test(lowerCase(written['module']));
  if (!usesNodeRules) {
    // Bundler resolution finds whatever the removed `node` and `classic` modes did.
    options['moduleResolution'] = 'bundler';
    if (/^(?:|none|amd|umd|system)$/.test(lowerCase(written['module']))) options['module'] = 'preserve';
    if (/^(?:node|node10)$/.test(lowerCase(written['moduleResolution']))) options['resolvePackageJsonExports'] = false;
  }
  for (const key of ['esModuleInterop', 'allowSyntheticDefaultImports', 'alwaysStrict']) delete options[key];
  return options;
}

export function levelOf(options: JsonObject, version: number): LanguageLevel {
  const impliedByModule = lowerCase(options['module']).startsWith('node');
  const target = lowerCase(options['target']) || (version < 6 && !impliedByModule ? 'es5' : 'esnext');
  const hasSpread = !/^es[35]$/.test(target);
  const libs = stringsIn(options['lib']);
  const hasCopyConstructors =
    libs.length === 0 ? hasSpread : libs.some((lib) => /^es(?:[67]|20\d\d|next)(?:\.full)?$/i.test(lib));
  const years = (libs.length > 0 ? libs : [target]).map((lib) =>
    /^esnext(?:\.full|\.array)?$/i.test(lib)
      ? Infinity
      : Number(/^es(20\d\d)(?:\.full|\.array)?$/i.exec(lib)?.[1] ?? (/^es[67]$/i.test(lib) ? 2015 : 0)),
  );
  // `toSorted` came with the library of TypeScript 5.2.
  const libYear = Math.min(Math.max(...years), version < 5.2 ? 2022 : Infinity);
  return {
    hasSpread,
    hasCopyConstructors,
    hasReadonlyArrays: version >= 3.4,
    libYear,
    narrowsInCallbacks: version >= 5.5,
    hasConstructorFunctions: version < CURRENT_VERSION,
    callsArrayUnions: version >= 5.2,
    hasSplitAccessors: version >= 5.1,
    allowsCodeBeforeSuper: version >= 4.6,
    takesReadonlyLocales: version >= 5.4,
  };
}

export function checksNull(options: JsonObject, version: number): boolean {
  return (options['strictNullChecks'] ?? options['strict'] ?? version >= 6) === true;
}

/** The folders that a build writes to, for mapping an entry point back to its source. */
export function outputFoldersOf({ options }: Tsconfig): readonly string[] {
  return stringsIn([options['outDir'], options['declarationDir']]);
}

function defaultsOf(version: number): JsonObject {
  return version < 6 ? { strict: false, types: ['*'], noUncheckedSideEffectImports: false } : {};
}

function lowerCase(value: unknown): string {
  return stringIn(value)?.toLowerCase() ?? '';
}
