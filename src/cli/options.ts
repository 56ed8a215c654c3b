export interface Option {
  readonly type: 'boolean' | 'string';
  /** It may be given more than once. */
  readonly array?: true;
  readonly alias?: readonly string[];
  readonly group: string;
  readonly describe: string;
}

type ValueOf<Given> = Given extends { array: true }
  ? readonly string[]
  : Given extends { type: 'string' }
    ? string
    : boolean;

export type Flags = { readonly [Name in keyof typeof OPTIONS]?: ValueOf<(typeof OPTIONS)[Name]> };

export const FORMATS = ['diff', 'json', 'sarif', 'github', 'markdown', 'html'] as const;
export const AUDIT_FORMATS = ['text', 'json'] as const;

export type Format = (typeof FORMATS)[number];

const list = /* @__PURE__ */ Object.freeze({ type: 'string', array: true } as const);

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
  'commit-message': {
    type: 'string',
    group: 'Mode:',
    describe: 'The subject of each commit; {transforms} and {packages} are filled in',
  },
  test: {
    type: 'string',
    group: 'Mode:',
    describe: 'A command to run before and after; changes that break it are left out',
  },
  verify: {
    type: 'boolean',
    group: 'Mode:',
    describe: "Let the project's own type-check, lint, build and test scripts veto",
  },
  'allow-dirty': { type: 'boolean', group: 'Mode:', describe: 'Write over uncommitted changes' },
  transform: {
    ...list,
    group: 'What to change:',
    alias: ['t'],
    describe: 'Only these, comma-separated, or "recommended" or "all"',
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
  since: { type: 'string', group: 'Where:', describe: 'Only files changed since this git ref' },
  staged: { type: 'boolean', group: 'Where:', describe: 'Only files that are staged in git' },
  format: {
    type: 'string',
    group: 'Output:',
    describe: `${FORMATS.join(', ')}; for audit, ${AUDIT_FORMATS.join(' or ')}`,
  },
  explain: {
    type: 'boolean',
    group: 'Output:',
    describe: 'List every skipped site with its reason and evidence; for audit, every class',
  },
  color: { type: 'boolean', group: 'Output:', describe: 'Force colour; --no-color and NO_COLOR turn it off' },
  help: { type: 'boolean', group: 'Output:', alias: ['h'], describe: 'Show this help' },
  version: { type: 'boolean', group: 'Output:', describe: 'Show the version' },
} as const satisfies Record<string, Option>;
