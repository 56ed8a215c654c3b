import { type Edit, contains } from '../model/sites.ts';
import { replacement } from './layout.ts';
import type { Source } from './source.ts';
import type { ToolComment } from './tool-comments.ts';

const WAIVER = /^(\/[/*]\s*(?:es|ox)lint-disable(?:-next)?(?:-line)?\s*)([^]*?)\s*(?:\s--[^]*?)?(?:\*\/)?$/;

/** What a change does to the places that break some lint rules, by offset. */
export interface Offences {
  readonly rules: readonly string[];
  /** Rules that the same code may or may not break afterwards. */
  readonly related?: readonly string[];
  readonly mended: readonly number[];
  /** Those that are only mended if an edit is made there. */
  readonly alsoMended?: readonly number[];
  readonly others?: () => readonly number[];
}

/** Whether a comment does nothing but waive this lint rule for one line. */
export function isLintWaiver(comment: string, rule: string): boolean {
  return comment.includes('-line') && rulesIn(comment)?.join() === rule;
}

/**
 * Adds to `edits` the removal of the waivers that they make needless, since linters report those. Undefined where
 * only the linter's settings could tell whether a waiver is still needed.
 */
export function withoutLintWaivers(source: Source, edits: readonly Edit[], offences: Offences): Edit[] | undefined {
  const isEdited = (offset: number): boolean => edits.some((edit) => contains(edit, offset));
  const mended = [...offences.mended, ...(offences.alsoMended ?? []).filter(isEdited)];
  const isOurs = (rule: string): boolean => offences.rules.includes(shortNameOf(rule));
  const removals: Edit[] = [];
  for (const comment of source.toolComments()) {
    const rules = rulesIn(comment.text);
    const isCovered = (offset: number): boolean => contains(comment.covers, offset);
    if (!rules || !mended.some(isCovered)) continue;
    if (comment.reach !== 'region' && rules.some((rule) => offences.related?.includes(shortNameOf(rule))))
      return undefined;
    if (rules.length === 0 ? comment.reach === 'region' : !rules.some(isOurs)) continue;
    if (rules.length === 0 || comment.reach === 'region' || offences.others?.().some(isCovered)) return undefined;
    removals.push(
      keepingOnly(
        source,
        comment,
        rules.filter((rule) => !isOurs(rule)),
      ),
    );
  }
  const isFree = ({ start, end }: Edit): boolean => edits.every((edit) => edit.end <= start || edit.start >= end);
  return [...edits, ...removals.filter(isFree)];
}

function shortNameOf(rule: string): string {
  return rule.replace(/^.*\//, '');
}

function rulesIn(comment: string): readonly string[] | undefined {
  return WAIVER.exec(comment)?.[2]
    ?.split(/[\s,]+/)
    .filter(Boolean);
}

function keepingOnly({ layout, text }: Source, comment: ToolComment, rules: readonly string[]): Edit {
  const { start, end } = comment;
  const [, opening = '', list = ''] = WAIVER.exec(comment.text) ?? [];
  if (rules.length > 0)
    return replacement({ start: start + opening.length, end: start + opening.length + list.length }, rules.join(', '));
  const lineStart = layout.lineStart(start);
  const codeEnd = lineStart + text.slice(lineStart, start).trimEnd().length;
  return replacement(codeEnd === lineStart ? layout.withOwnLine({ start, end }) : { start: codeEnd, end }, '');
}
