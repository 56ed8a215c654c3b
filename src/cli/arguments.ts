import parser from 'yargs-parser';
import { ImmutifyError } from '../model/errors.ts';
import { didYouMean } from '../model/suggest.ts';
import { AUDIT_FORMATS, FORMATS, type Flags, type Format, OPTIONS, type Option } from './options.ts';

const AUDIT_OPTIONS: readonly string[] = /* @__PURE__ */ Object.freeze([
  'workspace',
  'exclude',
  'since',
  'staged',
  'format',
  'explain',
  'color',
]);

function parse(argv: readonly string[]): { readonly flags: Flags; readonly words: readonly string[] } {
  const options = Object.entries<Option>(OPTIONS);
  const named = (test: (option: Option) => boolean): string[] =>
    options.filter(([, option]) => test(option)).map(([name]) => name);
  const string = named(({ type }) => type === 'string');
  const { argv: parsed, error } = parser.detailed([...argv], {
    string,
    boolean: named(({ type }) => type === 'boolean'),
    array: named(({ array }) => array === true),
    alias: Object.fromEntries(options.map(([name, { alias = [] }]) => [name, [...alias]])),
    // The parser's way to say "at least one value".
    narg: Object.fromEntries(string.map((name) => [name, NaN])),
    configuration: {
      'camel-case-expansion': false,
      'dot-notation': false,
      'greedy-arrays': false,
      'parse-positional-numbers': false,
      'strip-aliased': true,
    },
  });
  if (error)
    throw new ImmutifyError(`${error.message.replace(/^Not enough arguments following: (.*)/, '--$1 needs a value')}.`);
  const flags = Object.fromEntries(Object.entries(parsed).filter(([name]) => name !== '_'));
  return { flags, words: parsed._.map(String) };
}

export type Command =
  | { readonly name: 'help' | 'version' | 'list' | 'completion' }
  | {
      readonly name: 'audit';
      readonly paths: readonly string[];
      readonly flags: Flags;
      readonly format: (typeof AUDIT_FORMATS)[number];
    }
  | {
      readonly name: 'migrate';
      readonly paths: readonly string[];
      readonly flags: Flags;
      readonly format: Format | undefined;
    };

export function parseCommand(argv: readonly string[]): Command {
  const { flags, words } = parse(argv);
  if (flags.help || flags.version) return { name: flags.help ? 'help' : 'version' };
  rejectUnknown(flags);
  // After `--`, a word is a path even if a command has that name.
  const command =
    argv.indexOf('--') >= 0 && !argv.slice(0, argv.indexOf('--')).includes(words[0] ?? '') ? undefined : words[0];
  if (command === 'list' || command === 'completion') return { name: command };
  if (command === 'audit') {
    const stray = Object.keys(flags).find((name) => name in OPTIONS && !AUDIT_OPTIONS.includes(name));
    if (stray) throw new ImmutifyError(`--${stray} does not apply to audit, which only reads.`);
    return { name: 'audit', paths: words.slice(1), flags, format: formatAmong(AUDIT_FORMATS, flags.format) ?? 'text' };
  }
  rejectConflicts(flags);
  return { name: 'migrate', paths: words, flags, format: formatAmong(FORMATS, flags.format) };
}

/** Splits each value at its commas, except those inside the braces of a glob. */
export function listed(values: readonly string[] | undefined): readonly string[] | undefined {
  return values?.flatMap((value) => value.split(/,(?![^{]*\})/)).map((value) => value.trim());
}

function rejectUnknown(flags: Flags): void {
  const unknown = Object.keys(flags).find((name) => !Object.hasOwn(OPTIONS, name));
  const known = Object.keys(OPTIONS).map((name) => `--${name}`);
  if (unknown !== undefined) {
    const typed = `${unknown.length === 1 ? '-' : '--'}${unknown}`;
    throw new ImmutifyError(
      `There is no option ${typed}.${(unknown.length > 1 && didYouMean(typed, known)) || ' Run "immutify --help" to see them.'}`,
    );
  }
  for (const name of ['test', 'since', 'format', 'commit-message'] as const) {
    if (Array.isArray(flags[name])) throw new ImmutifyError(`--${name} can be given only once.`);
    if (flags[name] === '') throw new ImmutifyError(`--${name} needs a value.`);
  }
}

function rejectConflicts(flags: Flags): void {
  const reading = (['check', 'dry-run'] as const).find((name) => flags[name]);
  const writing = (['write', 'commit'] as const).find((name) => flags[name]);
  if (reading && writing) throw new ImmutifyError(`--${writing} and --${reading} cannot be combined.`);
  if (flags.check && flags.interactive) throw new ImmutifyError('--interactive and --check cannot be combined.');
}

function formatAmong<Name extends string>(known: readonly Name[], given: string | undefined): Name | undefined {
  const format = known.find((name) => name === given);
  if (format || given === undefined) return format;
  throw new ImmutifyError(
    `There is no format "${given}".${didYouMean(given, known) || ` The formats are ${known.join(', ')}.`}`,
  );
}
