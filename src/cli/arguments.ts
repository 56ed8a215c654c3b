import yargs from 'yargs';
import { ImmutifyError } from '../model/errors.ts';
import { didYouMean } from '../model/suggest.ts';
import { AUDIT_FORMATS, FORMATS, type Format, OPTIONS } from './options.ts';

const AUDIT_OPTIONS: readonly string[] = /* @__PURE__ */ Object.freeze([
  'workspace',
  'exclude',
  'since',
  'staged',
  'format',
  'explain',
  'color',
]);

function parserFor(argv: readonly string[]) {
  return yargs([...argv])
    .parserConfiguration({
      'camel-case-expansion': false,
      'dot-notation': false,
      'greedy-arrays': false,
      'parse-positional-numbers': false,
      'strip-aliased': true,
    })
    .detectLocale(false)
    .help(false)
    .version(false)
    .options(OPTIONS)
    .fail((message, error) => {
      throw new ImmutifyError(
        `${(message || error.message).replace(/^Not enough arguments following: (.*)/, '--$1 needs a value')}.`,
      );
    });
}

export type Flags = ReturnType<ReturnType<typeof parserFor>['parseSync']>;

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
  const flags = parserFor(argv).parseSync();
  if (flags.help || flags.version) return { name: flags.help ? 'help' : 'version' };
  rejectUnknown(flags);
  const words = flags._.map(String);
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
  const unknown = Object.keys(flags).find((name) => !Object.hasOwn(OPTIONS, name) && name !== '_' && name !== '$0');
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
