import { groupBy } from '../../model/maps.ts';
import { OPTIONS } from '../options.ts';
import { table } from '../terminal.ts';

const EXAMPLES: readonly (readonly [string, string])[] = /* @__PURE__ */ Object.freeze([
  ['immutify', 'Show what would change, as a diff'],
  ['immutify src --write', 'Apply it'],
  ['immutify -t recommended', 'Make the types read-only too'],
  ['immutify -t readonly-fields --explain', 'One transform, with the reason for each skip'],
  ['immutify --write --unsafe --test "npm test"', 'Go further, and let the tests veto'],
  ['immutify -w "@acme/*" --commit', 'Some packages of a monorepo, as commits'],
  ['immutify --format html > report.html', 'A page to review'],
]);
const USAGE = `Migrates JavaScript and TypeScript toward immutability.

  immutify [paths...]        Migrate; a dry run unless --write is given
  immutify audit [paths...]  Rate how immutable each class is
  immutify list              List the transforms
  immutify completion        Print a completion script for bash or zsh`;
const EXIT_CODES = 'Exit codes: 0 done; 1 --check found changes; 2 bad usage, a refusal, or an unreadable file.';

const VALUES: Readonly<Record<string, string>> = /* @__PURE__ */ Object.freeze({
  'commit-message': 'subject',
  test: 'command',
  transform: 'names',
  workspace: 'package',
  exclude: 'glob',
  since: 'ref',
  format: 'name',
});

export function helpText(): string {
  const options = Object.entries(OPTIONS).map(([name, option]) => {
    const aliases: readonly string[] = 'alias' in option ? option.alias : [];
    const spellings = [name, ...aliases]
      .map((word) => (word.length === 1 ? `-${word}` : `--${word}`))
      .toSorted((left, right) => Number(right.length === 2) - Number(left.length === 2));
    return { ...option, usage: spellings.join(', ') + (VALUES[name] ? ` <${VALUES[name]}>` : '') };
  });
  const lines = table(options.map(({ usage, describe }) => [`  ${usage}`, describe]));
  const groups = [...groupBy(lines.entries(), ([index]) => options[index]?.group)].map(([title, own]) =>
    [title, ...own.map(([, line]) => line)].join('\n'),
  );
  const examples = ['Examples:', ...table(EXAMPLES.map(([command, does]) => [`  ${command}`, does]))].join('\n');
  return [USAGE, ...groups, examples, EXIT_CODES].join('\n\n');
}
