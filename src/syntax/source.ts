import type { Node } from '@babel/types';
import { countAtMost } from '../model/lines.ts';
import { getOrCreate, lazy } from '../model/maps.ts';
import type { Fragment, Range } from '../model/sites.ts';
import { Layout } from './layout.ts';
import { Names } from './names.ts';
import { type Parsed, parseFragment, rangeOf } from './parse.ts';
import { toolCommentsIn } from './tool-comments.ts';
import { ancestryOf } from './tree.ts';

interface Outline {
  readonly text: string;
  readonly fragmentAt: (offset: number) => Fragment;
  readonly isTopLevelName: (name: string) => boolean;
  readonly isAccessorName: (name: string) => boolean;
}

/** A file as transforms see it. Only the statements and class members that are asked about get parsed, each once. */
export class Source {
  readonly text: string;
  readonly layout: Layout;
  readonly names: Names;
  readonly isAccessorName: Outline['isAccessorName'];
  readonly toolComments = lazy(() => toolCommentsIn(this.text));
  readonly #outline: Outline;
  readonly #parsed = new Map<number, Parsed | null>();

  constructor(
    readonly path: string,
    outline: Outline,
  ) {
    this.text = outline.text;
    this.#outline = outline;
    this.isAccessorName = outline.isAccessorName;
    this.layout = new Layout(outline.text, (offset) => this.commentAt(offset));
    this.names = new Names(outline.text, outline.isTopLevelName);
  }

  /** The nodes that cover a range, innermost first; none if the statement cannot be parsed. */
  ancestryOf(range: Range): Node[] {
    const parsed = this.#parse(range.start);
    return parsed ? ancestryOf(parsed.root, range) : [];
  }

  /** The innermost node that covers a range. */
  nodeAt(range: Range): Node | undefined {
    return this.ancestryOf(range)[0];
  }

  textOf(part: Node | Range): string {
    const { start, end } = rangeOf(part);
    return this.text.slice(start, end);
  }

  /** For a range inside one fragment. */
  commentsIn({ start, end }: Range): Range[] {
    const comments = this.#parse(start)?.comments ?? [];
    const before = (offset: number): number => countAtMost(comments, offset - 1, (comment) => comment.start);
    return comments.slice(before(start), before(end));
  }

  /** In a run of code, and `toLineEnd` also after it on its last line. */
  hasCommentAlong({ start, end }: Range, toLineEnd = true): boolean {
    const candidates = this.text.slice(start, toLineEnd ? this.layout.lineEnd(end) : end).matchAll(/\/[/*]/g);
    return [...candidates].some(({ index }) => start + index >= end || this.commentAt(start + index) !== undefined);
  }

  commentAt(offset: number): Range | undefined {
    const comments = this.#parse(offset)?.comments ?? [];
    const latest = comments[countAtMost(comments, offset, ({ start }) => start) - 1];
    return latest && offset < latest.end ? latest : undefined;
  }

  #parse(offset: number): Parsed | null {
    const fragment = this.#outline.fragmentAt(offset);
    return getOrCreate(this.#parsed, fragment.start, () => parseFragment(this.text, fragment, this.path) ?? null);
  }
}
