import { splice } from '../../model/edits.ts';
import type { Fragment } from '../../model/sites.ts';

export interface Rewrite {
  readonly before: string;
  readonly after: string;
}

/** The whole lines of one top-level statement or class member, at their place in the original. */
export interface Piece extends Rewrite, Fragment {}

export function wholeFile(before: string, after: string): Piece {
  return { start: 0, end: before.length, isClassMember: false, before, after };
}

export function lineBreakOf(text: string): string {
  return text.includes('\r\n') ? '\r\n' : '\n';
}

/** A piece as a file of its own, and the way back from one. */
export function standingAlone({
  before,
  after,
  isClassMember,
}: Piece): Rewrite & { readonly restore: (text: string) => string } {
  const [head = '', tail = ''] = isClassMember ? ['class A {', '}'].map((line) => line + lineBreakOf(before)) : [];
  return {
    before: head + before + tail,
    after: head + after + tail,
    restore: (text) => text.slice(head.length, text.length - tail.length),
  };
}

/** The original with its pieces rewritten. */
export function joined(original: string, pieces: readonly Piece[]): string {
  return splice(
    original,
    pieces.map(({ start, end, after }) => ({ start, end, text: after })),
  );
}
