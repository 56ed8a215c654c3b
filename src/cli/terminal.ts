import picocolors from 'picocolors';
import type { Progress } from '../engine/options.ts';
import type { Location } from '../engine/report/types.ts';

export type Colors = ReturnType<typeof picocolors.createColors>;

const BAR_WIDTH = 24;
// Control characters, and those that reorder text on screen.
// oxlint-disable-next-line no-control-regex
const UNPRINTABLE = /[\0-\x08\n-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;

/** On a pipe `isTTY` is missing. Given undefined, picocolors decides for itself, and colours a patch in CI. */
export function colorsFor({ isTTY = false }: { readonly isTTY?: boolean }, flag: boolean | undefined): Colors {
  return picocolors.createColors(flag ?? (isTTY && !process.env['NO_COLOR'] && process.env['TERM'] !== 'dumb'));
}

/** File names and source text must not be able to move the cursor or start a line. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u{${character.charCodeAt(0).toString(16)}}`);
}

export function place({ file, line, column }: Location): string {
  return `${printable(file)}:${line}:${column}`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function excerpt(line: string, length = 160): string {
  const text = line.trim();
  return text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

/** Pads cells into columns. Numbers go to the right. */
export function table(rows: readonly (readonly (string | number)[])[]): readonly string[] {
  const columns = (rows[0] ?? []).map((_, column) => ({
    width: rows.reduce((widest, row) => Math.max(widest, String(row[column] ?? '').length), 0),
    isNumeric: rows.some((row) => typeof row[column] === 'number'),
  }));
  return rows.map((row) =>
    columns
      .map(({ width, isNumeric }, column) => String(row[column] ?? '')[isNumeric ? 'padStart' : 'padEnd'](width))
      .join('  ')
      .trimEnd(),
  );
}

/** One line on stderr, on a terminal only. */
export class ProgressBar {
  readonly #isEnabled = process.stderr.isTTY && process.env['TERM'] !== 'dumb';
  #isShown = false;

  readonly show = ({ phase, fraction }: Progress): void => {
    if (!this.#isEnabled) return;
    const filled = Math.round(fraction * BAR_WIDTH);
    process.stderr.write(`\r\x1b[K${'█'.repeat(filled)}${'░'.repeat(BAR_WIDTH - filled)} ${phase}`);
    this.#isShown = true;
  };

  clear(): void {
    if (this.#isShown) process.stderr.write('\r\x1b[K');
    this.#isShown = false;
  }
}
