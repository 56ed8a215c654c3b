import type { API, CompilerOptions } from 'typescript/sync';
import { getOrCreate, groupBy } from '../../model/maps.ts';
import { isTranslatable } from '../../project/components/component.ts';
import { isDeclaration, isTypeScript } from '../../project/files/file-kinds.ts';
import type { JsonObject } from '../../project/files/json.ts';
import { isInside, parentOf } from '../../project/files/paths.ts';
import type { Repository } from '../../project/repository/repository.ts';
import {
  LATEST,
  type LanguageLevel,
  checksNull,
  compilerVersionOf,
  levelOf,
  modernOptions,
} from '../../project/tsconfig/legacy-options.ts';
import { type Tsconfig, filesCompiledBy } from '../../project/tsconfig/tsconfig.ts';

/** One compilation: a tsconfig's files, or files in no tsconfig with the options of the nearest one. */
export interface Unit {
  readonly files: readonly string[];
  /** Declaration files that give the files their globals. */
  readonly ambient: readonly string[];
  readonly options: CompilerOptions;
  readonly level: LanguageLevel;
  readonly checksNull: boolean;
}

const WITHOUT_TSCONFIG: Readonly<JsonObject> = {
  target: 'esnext',
  jsx: 'preserve',
  experimentalDecorators: true,
  types: [],
};

export function planUnits(api: API, repository: Repository, files: readonly string[]): readonly Unit[] {
  const inBatch = new Set(files);
  const owners = new Set(files.map((file) => repository.packages.ownerOf(file)));
  const configured = repository.tsconfigs
    .filter(({ file }) => [...owners].some(({ folder }) => isInside(folder, file) || isInside(parentOf(file), folder)))
    .map((config) => ({ folder: parentOf(config.file), unit: unitOf(api, repository, config, inBatch) }))
    .filter(({ unit }) => unit.files.length > 0);

  const covered = new Set(configured.flatMap(({ unit }) => unit.files));
  const innermostFirst = configured.toSorted((left, right) => right.folder.length - left.folder.length);
  const loose = groupBy(
    files.filter((file) => !covered.has(file)),
    (file) => innermostFirst.find(({ folder }) => isInside(folder, file))?.unit,
  );
  const inferred = [...loose].map(([nearest, members]): Unit => {
    const model = nearest ?? unitWithoutTsconfig(api, repository, members);
    const { checkJs: _checkJs, declaration: _declaration, isolatedDeclarations: _isolated, ...options } = model.options;
    return { ...model, files: members, options: { ...options, allowJs: true } };
  });
  return [...configured.map(({ unit }) => unit), ...inferred];
}

/** These only say where files lie. */
const PLACE_OPTIONS: ReadonlySet<string> = new Set([
  'configFilePath',
  'declarationDir',
  'outDir',
  'rootDir',
  'tsBuildInfoFile',
]);
const EXTENDS_READ_ONLY = /\bdeclare\s+(?:global|module)\b(?:(?!\n\})[^])*readonly/i;

/** Gives a function that keeps the largest of the units that have the same options and the same global types. */
export function distinctUnits(repository: Repository): (units: readonly Unit[]) => readonly Unit[] {
  const signatures = new Map<Unit, string>();
  const signatureOf = ({ options, ambient, files }: Unit): string => {
    const augmenting = files.filter((file) => EXTENDS_READ_ONLY.test(repository.files.get(file)?.text ?? ''));
    const settings = Object.entries(options).filter(([name]) => !PLACE_OPTIONS.has(name));
    // Each package sees its own `@types`.
    const owner = options.configFilePath && repository.packages.ownerOf(options.configFilePath).folder;
    return JSON.stringify([settings.map((entry) => JSON.stringify(entry)).toSorted(), ambient, augmenting, owner]);
  };
  return (units) => {
    if (units.length < 2) return [...units];
    const largestFirst = units.toSorted((left, right) => right.files.length - left.files.length);
    const alike = groupBy(largestFirst, (unit) => getOrCreate(signatures, unit, () => signatureOf(unit)));
    return [...alike.values()].flatMap((group) => group.slice(0, 1));
  };
}

function unitOf(api: API, repository: Repository, config: Tsconfig, inBatch: ReadonlySet<string>): Unit {
  const version = compilerVersionOf(config, repository.packages);
  const json = { compilerOptions: modernOptions(config.options, version), ...config.selection };
  const { fileNames, options } = api.parseJsonConfigFileContent(json, { configFileName: config.file });
  const hasComponents = [...inBatch].some((file) => repository.files.get(file)?.component);
  const components = hasComponents
    ? filesCompiledBy(config, isTranslatable)
        .map((file) => repository.moduleFor(file))
        .filter((file) => isTypeScript(file) || options.allowJs)
    : [];
  return {
    files: [...fileNames, ...components].filter((file) => inBatch.has(file)),
    ambient: fileNames.filter((file) => isDeclaration(file)),
    options,
    level: levelOf(config.options, version),
    checksNull: checksNull(config.options, version),
  };
}

function unitWithoutTsconfig(api: API, repository: Repository, files: readonly string[]): Unit {
  // The DOM's declarations take longer to load than a small JavaScript project takes to migrate.
  const lib = files.some(isTypeScript) ? ['esnext', 'dom'] : ['esnext'];
  const json = { compilerOptions: modernOptions({ ...WITHOUT_TSCONFIG, lib }, 7), files: [] };
  const { options } = api.parseJsonConfigFileContent(json, { configDirectory: repository.root });
  return { files, ambient: [], options, level: LATEST, checksNull: false };
}

/**
 * One compilation of everything, for asking about types across tsconfigs. It is always strict, so that types
 * say where null can appear. It is never checked for errors.
 */
export function combinedUnit(api: API, units: readonly Unit[], files: readonly string[]): Unit {
  const [largest] = units.toSorted((left, right) => right.files.length - left.files.length);
  // Where one strict tsconfig covers every file, its program serves, and is loaded only once.
  const isStrict =
    largest?.checksNull && largest.options.strict !== false && (largest.options.allowJs || files.every(isTypeScript));
  if (largest && isStrict && largest.files.length === files.length) return largest;
  const union = (pick: (options: CompilerOptions) => readonly string[] | undefined): string[] => [
    ...new Set(units.flatMap(({ options }) => pick(options) ?? [])),
  ];
  const fixed = modernOptions({ ...WITHOUT_TSCONFIG, allowJs: true, strict: true, resolveJsonModule: true }, 7);
  const { options } = api.parseJsonConfigFileContent({ compilerOptions: fixed, files: [] }, { configDirectory: '/' });
  return {
    files,
    ambient: [...new Set(units.flatMap(({ ambient }) => ambient))],
    options: {
      ...options,
      configFilePath: largest?.options.configFilePath,
      typeRoots: largest?.options.typeRoots,
      types: union((own) => own.types),
      lib: [...new Set(['lib.esnext.d.ts', ...union((own) => own.lib ?? ['lib.dom.d.ts'])])],
    },
    level: LATEST,
    checksNull: true,
  };
}
