import { stripVTControlCharacters } from 'node:util';

/** One thing that a linter, compiler or test runner printed against the code. */
export interface Complaint {
  /** The same for the same complaint, wherever its line has moved. */
  readonly key: string;
  readonly text: string;
  /** The path is as it was printed. */
  readonly at?: { readonly path: string; readonly line: number };
  /** The place is a frame of a stack, which may only lie on the way to the fault. */
  readonly isFrame: boolean;
}

const PATH = String.raw`(?:[A-Za-z]:)?[^\s:("'|[][^\s:("'|]*(?:\([\w-]+\)[^\s:("'|]*)*\.(?:[cm]?[jt]sx?|vue|svelte|astro|html)`;
/** `a.ts:3:1`, `a.ts(3,1)` and `a.ts: line 3`. */
const PLACE = new RegExp(String.raw`(?<![^\s("'[])(?!\S*─)(${PATH})(?::|\(|: line )(\d+)`);
/** ESLint prints a path alone, and then its complaints by line. */
const HEADING = /^\S.*\.(?:[cm]?[jt]sx?|vue|svelte|astro|html)$/;
const UNDER_HEADING = /^\s*(\d+):\d+\s+\S/;
const FAILURE = /^\s*(?:FAIL\b|not ok\b|[●✖×✕✗✘]\s|\d+\)\s|\[?error\b|\w*Error\b|\[warn\])/i;
const LONGEST_LINE = 1000;

export function complaintsIn(output: string): readonly Complaint[] {
  let heading = '';
  return stripVTControlCharacters(output)
    .split(/\r?\n/)
    .map((line) => line.slice(0, LONGEST_LINE).replace('file://', ''))
    .flatMap((text): readonly Complaint[] => {
      const listed = heading ? UNDER_HEADING.exec(text) : null;
      const [, path, line] = listed ? [text, heading, listed[1]] : (PLACE.exec(text) ?? []);
      if (!path && !FAILURE.test(text)) {
        if (HEADING.test(text)) heading = text;
        return [];
      }
      const key = `${path ?? ''} ${text.replace(/\(?[\d.]+\s?m?s\b\)?|\d+|\s+/g, '')}`;
      const at = path ? { at: { path, line: Number(line) } } : {};
      return [{ key, text: text.trim().replace(/\s+/g, ' '), isFrame: /^\s*(?:at|❯)\s/.test(text), ...at }];
    });
}

/** Those of `after` that `before` lacks. Where one is made more often than before, any of its kind may be the new one. */
export function newComplaints(before: readonly Complaint[], after: readonly Complaint[]): readonly Complaint[] {
  const surplus = new Map<string, number>();
  for (const { key } of after) surplus.set(key, (surplus.get(key) ?? 0) + 1);
  for (const { key } of before) surplus.set(key, (surplus.get(key) ?? 0) - 1);
  return after.filter(({ key }) => (surplus.get(key) ?? 0) > 0);
}
