import { type Problem, messageOf } from '../../model/errors.ts';
import { getOrCreate } from '../../model/maps.ts';
import type { Packages } from '../packages/packages.ts';
import { CommandStyles } from './format-commands.ts';
import { type Piece, type Rewrite, joined, standingAlone, wholeFile } from './pieces.ts';
import { PrettierStyles } from './prettier.ts';
import type { Style } from './style.ts';

/** A formatter lays a line out the same way whichever of these it has, as long as it fits. */
const KEYWORDS = /\b(?:let|var|const|readonly) /g;

/** Keeps files formatted, with the repository's own formatter and settings. */
export class Formatter {
  readonly #commands: CommandStyles;
  readonly #prettier: PrettierStyles;
  readonly #warnings = new Map<string, Problem>();
  readonly #styles = new Map<string, Promise<Style | undefined>>();
  readonly #formatted = new Map<string, Promise<string | undefined>>();

  constructor(packages: Packages) {
    this.#commands = new CommandStyles(packages, (file, message) => this.#warn(file, message));
    this.#prettier = new PrettierStyles(packages, (file, message) => this.#warn(file, message));
  }

  /** Each cause once, for the files that it was asked to format so far. */
  warnings(): readonly Problem[] {
    return [...this.#warnings.values()];
  }

  /** Keeps the edited pieces of a file formatted, or else gives the whole file as one piece. */
  async keepFormatted(file: string, original: string, pieces: readonly Piece[]): Promise<readonly Piece[]> {
    const whole = { before: original, after: joined(original, pieces) };
    const asOne = (after: string): readonly Piece[] => [wholeFile(original, after)];
    try {
      // Prettier comes last, since other packages bring it along.
      for (const [index, style] of this.#commands.of(file).entries()) {
        const formatted = await this.#keptBy(style, `${index} ${file}`, whole);
        if (formatted !== undefined) return asOne(formatted);
      }
      const style = await getOrCreate(this.#styles, file, () => this.#prettier.of(file));
      if (!style) return pieces;
      const piecewise = style.takesPieces ? await this.#keptInPieces(style, file, pieces) : undefined;
      return piecewise ?? asOne((await this.#keptBy(style, file, whole)) ?? whole.after);
    } catch (error) {
      // A Prettier that cannot parse the file did not format it before either.
      const isAboutFile = error instanceof Error && /^(?:SyntaxError|UndefinedParserError)$/.test(error.name);
      if (!isAboutFile)
        this.#warn(
          file,
          `Prettier cannot be run, so the new code is not formatted: ${messageOf(error).split('\n')[0]}`,
        );
      return pieces;
    }
  }

  /** Most of a file is not edited, and need not be parsed. Undefined if some piece does not format as it does in place. */
  async #keptInPieces(style: Style, key: string, pieces: readonly Piece[]): Promise<readonly Piece[] | undefined> {
    const kept: Piece[] = [];
    for (const piece of pieces) {
      const alone = standingAlone(piece);
      const formatted = await this.#keptBy(style, key, alone).catch(() => undefined);
      if (formatted === undefined) return undefined;
      kept.push({ ...piece, after: alone.restore(formatted) });
    }
    return kept;
  }

  /** Undefined if the text is not this formatter's. */
  async #keptBy(style: Style, key: string, { before, after }: Rewrite): Promise<string | undefined> {
    if (keepsLayout(before, after, style.width)) return after;
    const format = (text: string): Promise<string | undefined> =>
      getOrCreate(this.#formatted, `${key}\0${text}`, () => style.format(text));
    const formatted = await format(after);
    // With nothing to format, it does not matter whether the file was formatted.
    return formatted === undefined || formatted === after || (await format(before)) === before ? formatted : undefined;
  }

  #warn(file: string, message: string): void {
    getOrCreate(this.#warnings, message, () => ({ file, offset: 0, message, isWarning: true }));
  }
}

/** Formatting a large file takes longer than analysing it, and most edits only change a keyword. */
function keepsLayout(before: string, after: string, width: number): boolean {
  const old = before.split('\n');
  const lines = after.split('\n');
  const fits = (line: string): boolean =>
    /^[\t\r -~]*$/.test(line) && line.replaceAll('\t', ' '.repeat(8)).length <= width;
  const isAlike = (line: string, was = ''): boolean =>
    line === was ||
    (fits(line) && line.length > was.length && line.replace(KEYWORDS, '') === was.replace(KEYWORDS, ''));
  return lines.length === old.length && lines.every((line, index) => isAlike(line, old[index]));
}
