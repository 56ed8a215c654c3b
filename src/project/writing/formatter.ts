import { type Problem, messageOf } from '../../model/errors.ts';
import { getOrCreate } from '../../model/maps.ts';
import type { Fragment } from '../../model/sites.ts';
import type { Packages } from '../packages/packages.ts';
import { commandStylesOf } from './format-commands.ts';
import { PrettierStyles } from './prettier.ts';
import type { Style } from './style.ts';

export interface Rewrite {
  readonly before: string;
  readonly after: string;
}

/** The whole lines of one top-level statement or class member. */
export interface Piece extends Rewrite, Fragment {}

/** A formatter lays a line out the same way whichever of these it has, as long as it fits. */
const KEYWORDS = /\b(?:let|var|const|readonly) /g;

/** Keeps files formatted, with the repository's own formatter and settings. */
export class Formatter {
  readonly #packages: Packages;
  readonly #prettier: PrettierStyles;
  readonly #warnings = new Map<string, Problem>();
  readonly #styles = new Map<string, Promise<Style | undefined>>();
  readonly #formatted = new Map<string, Promise<string | undefined>>();

  constructor(packages: Packages) {
    this.#packages = packages;
    this.#prettier = new PrettierStyles(packages, (file, message) => this.#warn(file, message));
  }

  /** Each cause once, for the files that it was asked to format so far. */
  warnings(): readonly Problem[] {
    return [...this.#warnings.values()];
  }

  /** `after`, formatted if `before` was. The `pieces`, in order, hold all that differs. */
  async keepFormatted(file: string, whole: Rewrite, pieces?: readonly Piece[]): Promise<string> {
    const { after } = whole;
    try {
      // Prettier comes last, since other packages bring it along.
      for (const [index, style] of commandStylesOf(file, this.#packages).entries()) {
        const formatted = await this.#keptBy(style, `${index} ${file}`, whole);
        if (formatted !== undefined) return formatted;
      }
      const style = await getOrCreate(this.#styles, file, () => this.#prettier.of(file));
      if (!style) return after;
      const piecewise = pieces && style.takesPieces ? await this.#keptInPieces(style, file, whole, pieces) : undefined;
      return piecewise ?? (await this.#keptBy(style, file, whole)) ?? after;
    } catch (error) {
      // A Prettier that cannot parse the file did not format it before either.
      const isAboutFile = error instanceof Error && /^(?:SyntaxError|UndefinedParserError)$/.test(error.name);
      if (!isAboutFile)
        this.#warn(
          file,
          `Prettier cannot be run, so the new code is not formatted: ${messageOf(error).split('\n')[0]}`,
        );
      return after;
    }
  }

  /** Most of a file is not edited, and need not be parsed. Undefined if some piece does not format as it does in place. */
  async #keptInPieces(
    style: Style,
    key: string,
    whole: Rewrite,
    pieces: readonly Piece[],
  ): Promise<string | undefined> {
    const lineBreak = whole.before.includes('\r\n') ? '\r\n' : '\n';
    let [text, cursor] = ['', 0];
    for (const { start, end, isClassMember, before, after } of pieces) {
      const [head, tail] = isClassMember ? [`class A {${lineBreak}`, `}${lineBreak}`] : ['', ''];
      const rewrite = { before: head + before + tail, after: head + after + tail };
      const formatted = await this.#keptBy(style, key, rewrite).catch(() => undefined);
      if (formatted === undefined) return undefined;
      text += whole.before.slice(cursor, start) + formatted.slice(head.length, formatted.length - tail.length);
      cursor = end;
    }
    return text + whole.before.slice(cursor);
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
