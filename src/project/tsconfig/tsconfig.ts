import { globSync } from 'tinyglobby';
import type { Problem } from '../../model/errors.ts';
import { isDeclaration, isScript } from '../files/file-kinds.ts';
import { type JsonObject, objectIn, readJson, stringIn, stringsIn } from '../files/json.ts';
import { absolute, kindOf, parentOf, relative } from '../files/paths.ts';
import type { Packages } from '../packages/packages.ts';
import type { Disk } from '../resolution/disk.ts';
import { exportedTargets } from '../resolution/maps.ts';
import { packageNameOf } from '../resolution/specifiers.ts';
import { type CompilerCommand, compilerCommandsOf } from './commands.ts';

/** A tsconfig with its `extends` chain merged in and every path in it made absolute. */
export interface Tsconfig {
  readonly file: string;
  readonly options: JsonObject;
  /** `files`, `include` and `exclude`, where given. */
  readonly selection: Readonly<Record<string, readonly string[]>>;
  /** The folder that `paths` is relative to when there is no `baseUrl`. */
  readonly pathsBase: string;
  readonly references: readonly string[];
}

const PATH_OPTIONS: readonly string[] = /* @__PURE__ */ Object.freeze([
  'baseUrl',
  'outDir',
  'rootDir',
  'declarationDir',
  'outFile',
]);
const PATH_LIST_OPTIONS: readonly string[] = /* @__PURE__ */ Object.freeze(['rootDirs', 'typeRoots']);
const SELECTION_KEYS: readonly string[] = /* @__PURE__ */ Object.freeze(['files', 'include', 'exclude']);

/** A tsconfig that extends a file in a tool's hidden folder, which is not there yet. */
export interface Ungenerated {
  readonly file: string;
  readonly specifier: string;
  readonly folder: string;
}

export interface Tsconfigs {
  readonly ungenerated: readonly Ungenerated[];
  /** Those that describe a compilation; a base that others extend does not. */
  readonly configs: readonly Tsconfig[];
  readonly problems: readonly Problem[];
}

export function readTsconfigs(files: readonly string[], packages: Packages, disk: Disk): Tsconfigs {
  const problems = new Map<string, Problem>();
  const bases = new Set<string>();
  const ungenerated: Ungenerated[] = [];

  function read(file: string, chain: readonly string[]): Tsconfig | undefined {
    const result = readJson(file);
    if ('problem' in result) {
      problems.set(file, result.problem);
      return undefined;
    }
    const parents = stringsIn(result.value['extends']).flatMap((specifier) => {
      const base = findBase(specifier, parentOf(file), packages, disk);
      const isCircular = base !== undefined && [...chain, file].includes(base);
      if (base && !isCircular) {
        bases.add(base);
        return read(base, [...chain, file]) ?? [];
      }
      // A base from a package that is not installed only costs precision: errors already there stop nothing.
      const cause = isCircular ? 'leads back to this file' : 'does not exist';
      const folder = isCircular ? undefined : /^(?:\.\.?\/)+(\.[\w-]+)\//.exec(specifier)?.[1];
      if (folder) ungenerated.push({ file, specifier, folder });
      else if (isCircular || specifier.startsWith('.')) {
        problems.set(file, { file, offset: 0, message: `"extends": "${specifier}" ${cause}.` });
      }
      return [];
    });
    return merge(parents, ownSettings(file, result.value, parentOf(chain[0] ?? file)));
  }

  const pending = new Set(files.filter((file) => /[/.-][jt]sconfig(?:[.-][^/]+)?\.json$/.test(file)));
  const commands = packages.all.flatMap(compilerCommandsOf);
  for (const { config } of commands) if (config) pending.add(config);
  const configs: Tsconfig[] = [];
  for (const file of pending) {
    const config = read(file, []);
    if (config) configs.push(config);
    for (const reference of config?.references ?? []) pending.add(reference);
  }
  const referenced = new Set(configs.flatMap((config) => config.references));
  const isOnlyBase = ({ file, selection }: Tsconfig): boolean =>
    !referenced.has(file) &&
    !/\/[jt]sconfig\.json$/.test(file) &&
    (bases.has(file) || /base/.test(file.slice(parentOf(file).length))) &&
    !selection['include'] &&
    !selection['files'];
  const scripted = commands.flatMap((command) => asRunBy(command, configs));
  return {
    configs: [...configs.filter((config) => !isOnlyBase(config)), ...scripted],
    problems: [...problems.values()],
    ungenerated,
  };
}

/** The compilation that a script's own flags make, where no tsconfig describes it. */
function asRunBy(
  { folder, config, files, options }: CompilerCommand,
  configs: readonly Tsconfig[],
): readonly Tsconfig[] {
  if (files.length > 0)
    return [{ file: `${folder}/tsconfig.json`, options, selection: { files }, pathsBase: folder, references: [] }];
  const base = configs.find(({ file }) => file === config);
  const differs = Object.entries(options).some(
    ([key, value]) => !/^(?:module|skipLibCheck)$/.test(key) && base?.options[key] !== value,
  );
  return base && differs ? [{ ...base, options: { ...base.options, ...options } }] : [];
}

function ownSettings(file: string, json: JsonObject, configDir: string): Tsconfig {
  const folder = parentOf(file);
  const expanded = (entry: string): string => entry.replaceAll('\\', '/').replace('${configDir}', () => configDir);
  const anchored = (entry: string): string => absolute(folder, expanded(entry));
  const expandedPaths = (paths: unknown): JsonObject =>
    Object.fromEntries(
      Object.entries(objectIn(paths)).map(([key, targets]) => [key, stringsIn(targets).map(expanded)]),
    );
  const options = Object.entries(objectIn(json['compilerOptions'])).map(([key, value]): readonly [string, unknown] => {
    if (PATH_OPTIONS.includes(key) && typeof value === 'string') return [key, anchored(value)];
    if (key === 'paths') return [key, expandedPaths(value)];
    return [key, PATH_LIST_OPTIONS.includes(key) ? stringsIn(value).map(anchored) : value];
  });
  const selection = SELECTION_KEYS.filter((key) => Array.isArray(json[key])).map(
    (key): readonly [string, readonly string[]] => [key, stringsIn(json[key]).map(anchored)],
  );
  const references = Object.values(Array.isArray(json['references']) ? json['references'] : [])
    .flatMap((reference) => stringIn(objectIn(reference)['path']) ?? [])
    .map(anchored)
    .map((target) => (kindOf(target) === 'folder' ? `${target}/tsconfig.json` : target))
    .filter((target) => kindOf(target) === 'file');
  return {
    file,
    options: Object.fromEntries(options),
    selection: Object.fromEntries(selection),
    pathsBase: folder,
    references,
  };
}

function merge(parents: readonly Tsconfig[], own: Tsconfig): Tsconfig {
  const chain = [...parents, own];
  return {
    ...own,
    options: Object.fromEntries(chain.flatMap(({ options }) => Object.entries(options))),
    selection: Object.fromEntries(chain.flatMap(({ selection }) => Object.entries(selection))),
    pathsBase: (chain.findLast(({ options }) => options['paths']) ?? own).pathsBase,
  };
}

/** A base in a workspace package is found whether or not that is installed. */
function findBase(specifier: string, folder: string, packages: Packages, disk: Disk): string | undefined {
  const inWorkspace = packages.all
    .filter(({ name }) => name === packageNameOf(specifier))
    .flatMap((owner) => {
      const subpath = `.${specifier.slice(owner.name.length)}`;
      const targets = [...exportedTargets(owner.manifest['exports'], subpath), subpath];
      return targets.flatMap((target) => disk.baseConfig(target, owner.folder) ?? []);
    });
  return [disk.baseConfig(specifier, folder), ...inWorkspace].find((file) => file && !isScript(file));
}

/** The files of some kind that it includes, whether or not git ignores them. */
export function filesCompiledBy({ file, selection }: Tsconfig, isOfKind: (path: string) => boolean): readonly string[] {
  const folder = parentOf(file);
  const { files = [], exclude = [], include = selection['files'] ? [] : [folder] } = selection;
  const patternsFor = (entries: readonly string[]): readonly string[] =>
    entries.map((entry) => relative(folder, entry) || '.');
  const options = {
    cwd: folder,
    absolute: true,
    followSymbolicLinks: false,
    ignore: ['**/node_modules/**', ...patternsFor(exclude)],
  };
  const included =
    include.length > 0
      ? globSync(
          patternsFor(include).map((pattern) => (pattern === '.' ? '**/*' : pattern)),
          options,
        )
      : [];
  // A declaration file beside its source is a build's output, and may be stale.
  const isEmitted = (path: string): boolean =>
    isDeclaration(path) &&
    ['ts', 'tsx', 'js', 'jsx'].some((extension) => kindOf(path.replace(/\.d\.\w+$/, `.${extension}`)));
  return [...files.filter(kindOf), ...included].filter((path) => isOfKind(path) && !isEmitted(path));
}
