import fs from 'node:fs';
import { groupBy } from '../../model/maps.ts';
import { recentSubjects } from '../../project/git/git.ts';
import type { Repository } from '../../project/repository/repository.ts';
import type { Change } from '../changes.ts';

const PLAIN = 'Apply immutify {transforms} to {packages}';
const CONVENTIONAL = 'refactor: apply immutify {transforms} to {packages}';
const IS_CONVENTIONAL =
  /^(?:feat|fix|chore|docs|style|refactor|perf|test|build|ci|revert|release|types)(?:\([^)]*\))?!?: \S/;
/** The strictest of commitlint's shared presets allows no more in a line. */
const LONGEST_LINE = 72;

/** Conventional Commits, where commitlint is set up or most of the history follows them. */
export function usualSubject({ root, packages }: Repository): string {
  const { manifest, dependencies } = packages.root;
  const hasCommitlint =
    'commitlint' in manifest ||
    [...dependencies.keys(), ...fs.readdirSync(root)].some((name) => /^[.@]?commitlint/.test(name));
  const subjects = recentSubjects(root);
  return hasCommitlint || subjects.filter((subject) => IS_CONVENTIONAL.test(subject)).length > subjects.length / 2
    ? CONVENTIONAL
    : PLAIN;
}

export function messageFor(template: string, changes: readonly Change[], packages: readonly string[]): string {
  const byTransform = [
    ...groupBy(
      changes.flatMap(({ targets }) => targets),
      ({ transform }) => transform,
    ),
  ];
  const values: Readonly<Record<string, string>> = {
    '{transforms}': byTransform.map(([{ name }]) => name).join(', ') || 'ignore comments',
    '{packages}': packages.join(', '),
  };
  const filled = (text: string): string => text.replace(/\{(?:transforms|packages)\}/g, (key) => values[key] ?? key);
  const shorter =
    template === CONVENTIONAL ? [template, 'refactor: apply immutify {transforms}', 'refactor: apply immutify'] : [];
  const subject = shorter.map(filled).find(({ length }) => length <= LONGEST_LINE) ?? filled(template);
  const lines = byTransform.map(([{ summary }, { length }]) =>
    wrapped(`${summary} (${length} ${length === 1 ? 'site' : 'sites'}).`),
  );
  return `${subject}\n\n${lines.join('\n')}`.trimEnd();
}

function wrapped(text: string): string {
  return text.replace(new RegExp(`(.{1,${LONGEST_LINE}})(?: |$)`, 'g'), '$1\n').trimEnd();
}
