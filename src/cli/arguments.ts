import yargs, { type Options } from 'yargs';
import { ImmutifyError } from '../model/errors.ts';
import { TRANSFORM_NAMES } from '../model/report.ts';
import { didYouMean } from '../model/suggest.ts';
import { version } from './version.ts';

export const FORMATS = ['diff', 'json', 'sarif', 'github', 'markdown', 'html'] as const;
const AUDIT_FORMATS = ['text', 'json'] as const;
const COMMANDS = ['list', 'audit', 'completion'] as const;

export type Format = (typeof FORMATS)[number];

const list = { type: 'string', array: true, requiresArg: true } as const;

export const OPTIONS = {
  write: { type: 'boolean', group: 'Mode:', describe: 'Apply the changes' },
  'dry-run': {
    type: 'boolean',
    group: 'Mode:',
    alias: ['dry', 'd'],
    describe: 'Print a diff and write nothing (the default)',
  },
  check: { type: 'boolean', group: 'Mode:', describe: 'Write nothing; exit 1 if anything would change' },
  interactive: {
    type: 'boolean',
    group: 'Mode:',
    alias: ['i'],
    describe: 'Step through the changes, then write those accepted',
  },
  commit: { type: 'boolean', group: 'Mode:', describe: 'Write, with one git commit for each package and transform' },
  test: {
    type: 'string',
    group: 'Mode:',
    requiresArg: true,
    describe: 'A command to run before and after; changes that break it are left out',
  },
  'allow-dirty': { type: 'boolean', group: 'Mode:', describe: 'Write over uncommitted changes' },
  transform: {
    ...list,
    group: 'What to change:',
    alias: ['t'],
    describe: 'Only these, comma-separated; "all" includes the opt-in ones',
  },
  'public-api': {
    type: 'boolean',
    group: 'What to change:',
    describe: 'Also change what code outside the repository can reach',
  },
  unsafe: {
    type: 'boolean',
    group: 'What to change:',
    describe: 'Also change what cannot be proved but has no known counter-example',
  },
  workspace: {
    ...list,
    group: 'Where:',
    alias: ['w'],
    describe: 'Only these packages: names, globs or paths; "!" leaves one out',
  },
  exclude: { ...list, group: 'Where:', describe: 'Do not edit files that match this glob' },
  since: { type: 'string', group: 'Where:', requiresArg: true, describe: 'Only files changed since this git ref' },
  format: {
    type: 'string',
    group: 'Output:',
    requiresArg: true,
    describe: `${FORMATS.join(', ')}; for audit, ${AUDIT_FORMATS.join(' or ')}`,
  },
  explain: { type: 'boolean', group: 'Output:', describe: 'List every skipped site with its reason and evidence' },
  color: { type: 'boolean', group: 'Output:', describe: 'Force colour; --no-color and NO_COLOR turn it off' },
  help: { type: 'boolean', group: 'Output:', alias: ['h'], describe: 'Show this help' },
  version: { type: 'boolean', group: 'Output:', describe: 'Show the version' },
} as const satisfies Record<string, Options>;

const EXAMPLES: readonly [string, string][] = [
  ['immutify', 'Show what would change, as a diff'],
  ['immutify src --write', 'Apply it'],
  ['immutify -t readonly-fields --explain', 'One transform, with the reason for each skip'],
  ['immutify --write --unsafe --test "npm test"', 'Go further, and let the tests veto'],
  ['immutify -w "@acme/*" --commit', 'Some packages of a monorepo, as commits'],
  ['immutify --format html > report.html', 'A page to review'],
];
const USAGE = `Migrates JavaScript and TypeScript toward immutability.

  immutify [paths...]        Migrate; a dry run unless --write is given
  immutify audit [paths...]  Rate how immutable each class is
  immutify list              List the transforms
  immutify completion        Print a completion script for bash or zsh`;
const EXIT_CODES = 'Exit codes: 0 done; 1 --check found changes; 2 bad usage, a refusal, or an unreadable file.';
const AUDIT_OPTIONS: readonly string[] = ['workspace', 'exclude', 'since', 'format', 'color'];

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
    .scriptName('immutify')
    .usage(USAGE)
    .options(OPTIONS)
    .example([...EXAMPLES])
    .epilogue(EXIT_CODES)
    .wrap(Math.min(110, process.stdout.columns || 110))
    .fail((message, error) => {
      throw new ImmutifyError(
        `${(message || error.message).replace(/^Not enough arguments following: (.*)/, '--$1 needs a value')}.`,
      );
    });
}

export type Flags = ReturnType<ReturnType<typeof parserFor>['parseSync']>;

export type Command =
  | { readonly name: 'print'; readonly text: string }
  | { readonly name: 'list' | 'completion' }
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

export async function parseCommand(argv: readonly string[]): Promise<Command> {
  const parser = parserFor(argv);
  const flags = parser.parseSync();
  if (flags.help)
    return {
      name: 'print',
      text: (await parser.getHelp())
        .replace(/ *\[(?:boolean|array|string)\]$/gm, '')
        .replace(/\n *(?=\n {2}[- ])/g, ''),
    };
  if (flags.version) return { name: 'print', text: version() };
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
export function listed(values: readonly string[] | undefined): string[] | undefined {
  return values?.flatMap((value) => value.split(/,(?![^{]*\})/)).map((value) => value.trim());
}

export function commandSuggestion(word: string): string {
  return didYouMean(word, [...COMMANDS, ...TRANSFORM_NAMES]).replace(/"(\w+-\w+)"/, '"--transform $1"');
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
  for (const name of ['test', 'since', 'format'] as const) {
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
