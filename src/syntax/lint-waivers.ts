import type { Edit, Range } from '../model/sites.ts';
import { replacement } from './layout.ts';
import type { Source } from './source.ts';

const WAIVER = /^\/[/*]\s*(?:es|ox)lint-disable-(?:next-)?line\s+([\w-]+)\s*(?:--.*?)?(?:\*\/)?$/;

/** Whether a comment does nothing but waive one of these lint rules for one line. */
export function isLintWaiver(comment: string, ...rules: readonly string[]): boolean {
  return rules.includes(WAIVER.exec(comment)?.[1] ?? '');
}

/** Adds to `edits` the removal of the waivers on or above the given offsets, which the edits make needless. */
export function withoutLintWaivers(
  source: Source,
  edits: readonly Edit[],
  offsets: readonly number[],
  ...rules: readonly string[]
): Edit[] {
  const { layout } = source;
  const waiverOn = (lineStart: number, isAbove: boolean): Range[] => {
    const line = source.text.slice(lineStart, layout.lineEnd(lineStart)).trimEnd();
    const comment = line.includes('lint-disable') ? source.commentAt(lineStart + line.length - 1) : undefined;
    const text = comment ? source.textOf(comment) : '';
    return comment && isLintWaiver(text, ...rules) && text.includes('next-line') === isAbove ? [comment] : [];
  };
  const lines = [...new Set(offsets.map((offset) => layout.lineStart(offset)))];
  const waivers = lines.flatMap((line) => [
    ...(line > 1 ? waiverOn(layout.lineStart(line - 2), true) : []),
    ...waiverOn(line, false),
  ]);
  const removals = waivers.map(({ start, end }) => {
    const lineStart = layout.lineStart(start);
    const codeEnd = lineStart + source.text.slice(lineStart, start).trimEnd().length;
    return replacement(codeEnd === lineStart ? layout.withOwnLine({ start, end }) : { start: codeEnd, end }, '');
  });
  const isFree = ({ start, end }: Edit): boolean => edits.every((edit) => edit.end <= start || edit.start >= end);
  return [...edits, ...removals.filter(isFree)];
}
