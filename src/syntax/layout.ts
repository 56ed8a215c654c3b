import type { Node } from '@babel/types';
import { lazy } from '../model/maps.ts';
import type { Edit, Range } from '../model/sites.ts';
import { rangeOf } from './parse.ts';

export const LINE_WIDTH = 100;
const TAKES_A_SEMICOLON = /^(?:(?:Expression|Return|Throw|Break|Continue)Statement|VariableDeclaration)$/;
// TypeScript takes a brace after parentheses for the body of an arrow function.
const CONTINUES_A_LINE = /[([{`+\-/*<]/;
const TRIVIA = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;

/** How a file is laid out, so that new text can follow its neighbours. */
export class Layout {
  readonly #text: string;
  readonly #commentAt: (offset: number) => Range | undefined;
  readonly #usesSemicolons = lazy(() => /;[ \t]*(?:$|\/\/)|;\s*\}/m.test(this.#text));
  readonly indentUnit = lazy(() => /^(?![ \t]).*[{([][ \t]*\r?\n([ \t]+)[^\s*]/m.exec(this.#text)?.[1] ?? '  ');
  readonly quote = lazy(() => (this.#text.split("'").length >= this.#text.split('"').length ? "'" : '"'));

  /** `commentAt` gives the comment that covers an offset; text alone cannot tell where one starts. */
  constructor(text: string, commentAt: (offset: number) => Range | undefined = () => undefined) {
    this.#text = text;
    this.#commentAt = commentAt;
  }

  lineStart(offset: number): number {
    let start = offset;
    while (start > 0 && this.#text[start - 1] !== '\n' && this.#text[start - 1] !== '\r') start--;
    return start;
  }

  /** Before the line break. */
  lineEnd(offset: number): number {
    let end = offset;
    while (end < this.#text.length && this.#text[end] !== '\n' && this.#text[end] !== '\r') end++;
    return end;
  }

  indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.#text.slice(this.lineStart(offset), this.lineEnd(offset)))?.[0] ?? '';
  }

  startsLine(offset: number): boolean {
    return this.#text.slice(this.lineStart(offset), offset).trim() === '';
  }

  isOneLine({ start, end }: Range): boolean {
    return this.lineEnd(start) >= end;
  }

  /** The break that ends this line, or on the last line the one before it. */
  lineBreakAt(offset: number): string {
    const end = this.lineEnd(offset);
    return /^(?:\r\n?|\n)/.exec(this.#text.slice(end, end + 2))?.[0] ?? this.#breakBefore(this.lineStart(offset));
  }

  /** A line break and this line's indentation, `deeper` levels further in. */
  newLineAt(offset: number, deeper = 0): string {
    return this.lineBreakAt(offset) + this.indentAt(offset) + this.indentUnit().repeat(deeper);
  }

  semicolonAmong(statements: readonly Node[]): string {
    const model = statements.find(({ type }) => TAKES_A_SEMICOLON.test(type));
    const end = model && rangeOf(model).end;
    // In `;[a, b] = pair`, the semicolon only guards the next line.
    const hasOne =
      end === undefined ? this.#usesSemicolons() : this.#text[end - 1] === ';' && !this.startsLine(end - 1);
    return hasOne ? ';' : '';
  }

  nextTokenAt(offset: number): number {
    const trivia = new RegExp(TRIVIA);
    trivia.lastIndex = offset;
    return offset + (trivia.exec(this.#text)?.[0].length ?? 0);
  }

  /** What must end a statement that stops at `offset`: without a semicolon, some lines continue the one before. */
  terminatorAt(offset: number, semicolon: string): string {
    const next = this.nextTokenAt(offset);
    const character = this.#text[next] ?? '}';
    const sharesLine = this.isOneLine({ start: offset, end: next }) && character !== '}';
    return CONTINUES_A_LINE.test(character) || sharesLine ? ';' : semicolon;
  }

  /** Whether the code after a statement would continue the line before, if that statement ended differently or went. */
  isGuarding({ end }: Range): boolean {
    const guardsNextLine = this.#text[end - 1] === ';' && this.startsLine(end - 1);
    return guardsNextLine || CONTINUES_A_LINE.test(this.#text[this.nextTokenAt(end)] ?? '');
  }

  /** The start of the comments that stand on their own lines directly above a line, or of the line itself. */
  startOfCommentsAbove(offset: number): number {
    let start = this.lineStart(offset);
    for (let cursor = start; cursor > 0;) {
      const end = cursor - this.#breakBefore(cursor).length;
      const above = this.#text.slice(this.lineStart(end), end).trimEnd();
      const comment = above === '' ? undefined : this.#commentAt(this.lineStart(end) + above.length - 1);
      if (!comment || !this.startsLine(comment.start)) break;
      start = cursor = this.lineStart(comment.start);
    }
    return start;
  }

  /** Puts a statement, given without its semicolon, before another and the comments that belong to that one. */
  insertBefore(statement: Node, siblings: readonly Node[], text: string): Edit {
    const { start } = rangeOf(statement);
    const prefix = this.#text.slice(this.lineStart(start), start).trim();
    const previous = siblings[siblings.indexOf(statement) - 1];
    // The semicolon of `;[a, b] = pair` may also be the empty body of a loop above.
    const isGuarded =
      prefix === ';' &&
      previous !== undefined &&
      (previous.type === 'EmptyStatement' || TAKES_A_SEMICOLON.test(previous.type));
    if (prefix !== '' && !isGuarded) return insertion(start, `${text}; `);
    const at = this.startOfCommentsAbove(start);
    const isExposed = prefix === '' && CONTINUES_A_LINE.test(this.#text[start] ?? '');
    const end = isExposed ? ';' : this.semicolonAmong(siblings);
    return insertion(at, this.indentAt(start) + text + end + this.lineBreakAt(start));
  }

  /** Puts a statement, given without its semicolon, at the end of a block. */
  appendTo(block: Range, statements: readonly Node[], text: string): Edit {
    const close = block.end - 1;
    const semicolon = this.semicolonAmong(statements);
    const last = statements.at(-1);
    if (this.startsLine(close)) {
      const indent =
        last && this.startsLine(rangeOf(last).start)
          ? this.indentAt(rangeOf(last).start)
          : this.indentAt(close) + this.indentUnit();
      return insertion(this.lineStart(close), indent + text + semicolon + this.#breakBefore(this.lineStart(close)));
    }
    if (last) {
      const { end } = rangeOf(last);
      return insertion(end, `${this.#text[end - 1] === ';' ? '' : ';'} ${text}${semicolon}`);
    }
    // Replacing the brace makes a second addition wait for the next round, when the block has lines.
    const start = this.#text.slice(block.start + 1, close).trim() === '' ? block.start + 1 : close;
    return { start, end: block.end, text: `${this.newLineAt(close, 1)}${text}${semicolon}${this.newLineAt(close)}}` };
  }

  /** An object literal for a statement at `offset`, after so many characters. It takes one line if that fits. */
  objectLiteral(offset: number, headLength: number, members: readonly string[], isTall = false): string {
    const line = `{ ${members.join(', ')} }`;
    if (!isTall && this.indentAt(offset).length + headLength + line.length < LINE_WIDTH) return line;
    return `{${members.map((member) => `${this.newLineAt(offset, 1)}${member},`).join('')}${this.newLineAt(offset)}}`;
  }

  /** Where statements end, less a semicolon that only guards the next line, as in `;[a, b] = pair`. */
  endBeforeGuard(end: number): number {
    return this.#text[end - 1] === ';' && this.startsLine(end - 1)
      ? this.#text.slice(0, end - 1).trimEnd().length
      : end;
  }

  /** A range with its whole line, if nothing else is on that line. */
  withOwnLine({ start, end }: Range): Range {
    const lineEnd = this.lineEnd(end);
    const rest = this.#text.slice(end, lineEnd);
    if (!this.startsLine(start) || rest.trim() !== '')
      return { start, end: end + rest.length - rest.trimStart().length };
    return { start: this.lineStart(start), end: Math.min(this.#text.length, lineEnd + this.lineBreakAt(end).length) };
  }

  #breakBefore(lineStart: number): string {
    return /(?:\r\n?|\n)$/.exec(this.#text.slice(Math.max(0, lineStart - 2), lineStart))?.[0] ?? '\n';
  }
}

export function insertion(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

export function replacement(part: Node | Range, text: string): Edit {
  const { start, end } = rangeOf(part);
  return { start, end, text };
}
