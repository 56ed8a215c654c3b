import { diffArrays } from 'diff/lib/diff/array.js';

export interface DiffLine {
  readonly sign: ' ' | '-' | '+';
  /** With its line break, if it has one. */
  readonly text: string;
}

export interface Hunk {
  readonly oldStart: number;
  readonly oldLines: number;
  readonly newStart: number;
  readonly newLines: number;
  readonly lines: readonly DiffLine[];
}

const CONTEXT = 3;
/** Past this many edits between two anchors, the lines are shown as replaced whole. */
const LONGEST_SEARCH = 500;

export function hunksBetween(before: string, after: string): readonly Hunk[] {
  const lines = diffLines(linesOf(before), linesOf(after));
  const isShown = new Uint8Array(lines.length);
  for (const [index, { sign }] of lines.entries())
    if (sign !== ' ') isShown.fill(1, Math.max(0, index - CONTEXT), index + CONTEXT + 1);
  const groups: { readonly oldStart: number; readonly newStart: number; readonly lines: DiffLine[] }[] = [];
  let [oldLine, newLine, isOpen] = [1, 1, false];
  for (const [index, line] of lines.entries()) {
    if (isShown[index] && !isOpen) groups.push({ oldStart: oldLine, newStart: newLine, lines: [] });
    if (isShown[index]) groups.at(-1)?.lines.push(line);
    isOpen = isShown[index] === 1;
    if (line.sign !== '+') oldLine++;
    if (line.sign !== '-') newLine++;
  }
  const without = (group: readonly DiffLine[], unwanted: string): number =>
    group.filter(({ sign }) => sign !== unwanted).length;
  return groups.map((group) => ({
    ...group,
    oldLines: without(group.lines, '+'),
    newLines: without(group.lines, '-'),
  }));
}

export function headerOf({ oldStart, oldLines, newStart, newLines }: Hunk): string {
  return `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`;
}

export function withoutBreak(text: string): string {
  return text.replace(/\r?\n$/, '');
}

function linesOf(text: string): readonly string[] {
  return text.match(/[^\n]*\n|[^\n]+$/g) ?? [];
}

/** A diff takes time quadratic in its changes, so it is run between lines that occur once on each side. */
function diffLines(before: readonly string[], after: readonly string[]): readonly DiffLine[] {
  const [oldPositions, newPositions] = [uniquePositions(before), uniquePositions(after)];
  const lines: DiffLine[] = [];
  let [oldFrom, newFrom] = [0, 0];
  const addGap = (oldTo: number, newTo: number): void => {
    for (const line of diffGap(before.slice(oldFrom, oldTo), after.slice(newFrom, newTo))) lines.push(line);
  };
  for (const [text, oldAt] of oldPositions) {
    const newAt = newPositions.get(text) ?? -1;
    if (oldAt < oldFrom || newAt < newFrom) continue;
    if (oldAt > oldFrom || newAt > newFrom) addGap(oldAt, newAt);
    lines.push({ sign: ' ', text });
    [oldFrom, newFrom] = [oldAt + 1, newAt + 1];
  }
  addGap(before.length, after.length);
  return lines;
}

/** -1 for a line that is repeated. */
function uniquePositions(lines: readonly string[]): ReadonlyMap<string, number> {
  const positions = new Map<string, number>();
  for (const [index, line] of lines.entries()) positions.set(line, positions.has(line) ? -1 : index);
  return positions;
}

function diffGap(before: string[], after: string[]): readonly DiffLine[] {
  if (before.length === after.length && before.every((text, index) => text === after[index]))
    return before.map((text) => ({ sign: ' ', text }));
  const changes = diffArrays(before, after, { maxEditLength: LONGEST_SEARCH }) ?? [
    { value: before, removed: true, added: false },
    { value: after, removed: false, added: true },
  ];
  return changes.flatMap(({ value, added, removed }) => {
    const sign = removed ? '-' : (added && '+') || ' ';
    return value.map((text): DiffLine => ({ sign, text }));
  });
}
