import type { Reason } from './reasons.ts';

/** Offsets count UTF-16 units in the decoded text, without a byte-order mark. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** A piece of a file that can be parsed on its own. */
export interface Fragment extends Range {
  readonly isClassMember: boolean;
}

export interface Place {
  /** Absolute, with forward slashes. */
  readonly file: string;
  readonly offset: number;
}

export interface Obstacle {
  readonly reason: Reason;
  readonly at: Place;
  /** Follows the reason's own sentence. */
  readonly detail?: string;
  /** The places that the value passes on its way to `at`. */
  readonly path?: readonly Place[];
}

/** The parameter, field, constant, variable or member that one finding is about. */
export interface Subject {
  readonly name: string;
  readonly start: number;
}

/** A place that a transform could change, with what the analysis learned about it. */
export interface Site<Facts> {
  /** More than one only where a single edit changes them together, as in `let a = 1, b = 2`. */
  readonly subjects: readonly Subject[];
  /** The declaration that an ignore comment must precede. */
  readonly declaration: Range;
  /** The code in which a compiler error is most likely this site's fault. */
  readonly extent: Range;
  readonly obstacles: readonly Obstacle[];
  /** Lazy, because facts cost checker calls and only a site that will change needs them. */
  readonly facts: () => Facts | Obstacle;
}

export interface Edit extends Range {
  readonly text: string;
}

export function isObstacle(value: object): value is Obstacle {
  return 'reason' in value;
}

export function contains(outer: Range, offset: number): boolean {
  return outer.start <= offset && offset < outer.end;
}
