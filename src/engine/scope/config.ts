import { SELECTORS } from '../../../transforms/names.ts';
import { ImmutifyError } from '../../model/errors.ts';
import { getOrCreate } from '../../model/maps.ts';
import { didYouMean } from '../../model/suggest.ts';
import { type JsonObject, isJsonObject, readJson } from '../../project/files/json.ts';
import { locateInFile } from '../../project/files/locate.ts';
import { absolute, isInside, kindOf, parentOf } from '../../project/files/paths.ts';
import { pathMatcher } from './selection.ts';

export interface Choices {
  readonly transforms?: readonly string[] | undefined;
  readonly publicApi?: boolean | undefined;
  readonly unsafe?: boolean | undefined;
}

export interface Override extends Choices {
  readonly matches: (file: string) => boolean;
}

export interface Config extends Choices {
  /** Its patterns are relative to this folder. */
  readonly folder: string;
  readonly excludes: (file: string) => boolean;
  readonly test: string | undefined;
  readonly verify?: boolean | undefined;
  readonly commitMessage?: string | undefined;
  readonly overrides: readonly Override[];
}

const CHOICE_KEYS: readonly string[] = /* @__PURE__ */ Object.freeze(['transforms', 'publicApi', 'unsafe']);
export const CONFIG_KEYS: readonly string[] = [
  '$schema',
  ...CHOICE_KEYS,
  'exclude',
  'test',
  'verify',
  'commitMessage',
  'overrides',
];
export const OVERRIDE_KEYS: readonly string[] = ['files', ...CHOICE_KEYS];

/** Gives a folder the nearest `immutify.config.json`, or `immutify` key in a package.json, up to the root. */
export function configFinder(root: string): (folder: string) => Config {
  const configs = new Map<string, Config>();
  const none: Config = { folder: root, excludes: () => false, test: undefined, overrides: [] };
  const find = (folder: string): Config =>
    isInside(root, folder)
      ? getOrCreate(configs, folder, () => readConfigIn(folder) ?? (folder === root ? none : find(parentOf(folder))))
      : none;
  return find;
}

function readConfigIn(folder: string): Config | undefined {
  const [own, manifest] = [absolute(folder, 'immutify.config.json'), absolute(folder, 'package.json')];
  if (kindOf(own) === 'file') {
    const result = readJson(own);
    if ('value' in result) return parseConfig(new Reader(own, '', result.value, CONFIG_KEYS));
    const { line, column } = locateInFile(result.problem);
    throw new ImmutifyError(`${own}:${line}:${column}: ${result.problem.message}`);
  }
  const result = kindOf(manifest) === 'file' ? readJson(manifest) : undefined;
  const embedded = result && 'value' in result ? result.value['immutify'] : undefined;
  return embedded === undefined ? undefined : parseConfig(new Reader(manifest, 'immutify.', embedded, CONFIG_KEYS));
}

/** Undefined if the name is a transform's, `all` or `default`. */
export function complaintAboutTransform(name: string): string | undefined {
  if (SELECTORS.includes(name)) return undefined;
  return `There is no transform "${name}".${didYouMean(name, SELECTORS) || ' Run "immutify list" to see them.'}`;
}

function parseConfig(reader: Reader): Config {
  const overrides = reader.objects('overrides', OVERRIDE_KEYS).map((override) => ({
    matches: pathMatcher(parentOf(reader.file), override.strings('files') ?? override.fail('files', 'is missing.')),
    ...parseChoices(override),
  }));
  const test = reader.typed('test', (value) => typeof value === 'string', 'a command');
  return {
    folder: parentOf(reader.file),
    ...parseChoices(reader),
    excludes: pathMatcher(parentOf(reader.file), reader.strings('exclude') ?? []),
    test,
    commitMessage: reader.typed(
      'commitMessage',
      (value): value is string => typeof value === 'string' && value.trim() !== '',
      'a subject line',
    ),
    verify: reader.typed('verify', (value) => typeof value === 'boolean', 'true or false'),
    overrides,
  };
}

function parseChoices(reader: Reader): Choices {
  const transforms = reader.strings('transforms');
  const complaint = transforms?.map(complaintAboutTransform).find(Boolean);
  if (complaint) reader.fail('transforms', `is wrong. ${complaint}`);
  const flag = (key: string): boolean | undefined =>
    reader.typed(key, (value) => typeof value === 'boolean', 'true or false');
  return { transforms, publicApi: flag('publicApi'), unsafe: flag('unsafe') };
}

/** Reads one object of a config, and names the file and the key in every complaint. */
class Reader {
  readonly #prefix: string;
  readonly #json: JsonObject;

  constructor(
    readonly file: string,
    prefix: string,
    json: unknown,
    keys: readonly string[],
  ) {
    this.#prefix = prefix;
    if (!isJsonObject(json)) throw new ImmutifyError(`${file}: "${prefix.slice(0, -1)}" must be an object.`);
    this.#json = json;
    const unknown = Object.keys(json).find((key) => !keys.includes(key));
    if (unknown !== undefined)
      this.fail(unknown, `is not a known key.${didYouMean(unknown, keys) || ` The keys are ${keys.join(', ')}.`}`);
  }

  fail(key: string, complaint: string): never {
    throw new ImmutifyError(`${this.file}: "${this.#prefix}${key}" ${complaint}`);
  }

  typed<Value>(key: string, isValid: (value: unknown) => value is Value, expected: string): Value | undefined {
    const value = this.#json[key];
    return value === undefined || isValid(value) ? value : this.fail(key, `must be ${expected}.`);
  }

  strings(key: string): readonly string[] | undefined {
    const isList = (value: unknown): value is string[] =>
      Array.isArray(value) && value.every((item) => typeof item === 'string' && item !== '');
    return this.typed(key, isList, 'a list of strings');
  }

  objects(key: string, keys: readonly string[]): readonly Reader[] {
    const items = this.typed(key, (value): value is unknown[] => Array.isArray(value), 'a list') ?? [];
    return items.map((item, index) => new Reader(this.file, `${this.#prefix}${key}[${index}].`, item, keys));
  }
}
