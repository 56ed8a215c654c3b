import type { RegisteredTransform } from '../../transforms/registry.ts';
import type { Variants } from '../../transforms/shared/transform.ts';
import { inOrder, splice } from '../model/edits.ts';
import { countAtMost } from '../model/lines.ts';
import { groupBy } from '../model/maps.ts';
import type { Unlock } from '../model/reasons.ts';
import type { Edit, Fragment, Obstacle, Range } from '../model/sites.ts';
import type { Repository } from '../project/repository/repository.ts';

/** What one finding is about. Here and below, offsets are in the file as it was read, whichever round found them. */
export interface Target {
  readonly transform: RegisteredTransform;
  readonly file: string;
  readonly name: string;
  readonly offset: number;
  readonly declarationStart: number;
}

/** Why a site is left alone, and the flags that would change that. */
export interface Refusal {
  readonly obstacle: Obstacle;
  readonly unlock?: Unlock | undefined;
}

export interface Skip extends Target, Refusal {}

/** Edits that are applied or dropped together. */
export interface Change {
  readonly file: string;
  readonly targets: readonly Target[];
  readonly extents: readonly Range[];
  /** The top-level statements and class members that it edits. */
  readonly fragments: readonly Fragment[];
  readonly edits: readonly Edit[];
  readonly fallbacks: Variants;
  /** The obstacles that a flag let it past. */
  readonly waived: readonly Obstacle[];
  /** Shared by the read-only types that are passed to one another, and so are reviewed as one. */
  readonly chain?: symbol | undefined;
  /** Settles which of two insertions at one offset comes first. */
  readonly order: number;
}

export interface Proposals {
  readonly changes: readonly Change[];
  readonly skips: readonly Skip[];
}

export function idOf({ transform, file, offset, name }: Target): string {
  return `${transform.name} ${name} ${offset} ${file}`;
}

export function skipsOf({ targets }: Change, obstacleFor: (target: Target) => Obstacle): readonly Skip[] {
  return targets.map((target) => ({ ...target, obstacle: obstacleFor(target) }));
}

export function originalText(repository: Repository, file: string): string {
  return repository.files.get(file)?.text ?? '';
}

export function editsOf(changes: readonly Change[]): readonly Edit[] {
  return inOrder(changes.toSorted((left, right) => left.order - right.order).flatMap(({ edits }) => edits));
}

export function textsWith(repository: Repository, changes: readonly Change[]): ReadonlyMap<string, string> {
  const byFile = [...groupBy(changes, ({ file }) => file)];
  return new Map(byFile.map(([file, own]) => [file, splice(originalText(repository, file), editsOf(own))]));
}

/** An edit, and where its text lies once all edits are applied. */
export interface AppliedEdit extends Range {
  readonly edit: Edit;
}

/** Leads from an edited text back to the original. */
export class OffsetMap {
  readonly applied: readonly AppliedEdit[];

  /** For the changes of one file. */
  constructor(changes: readonly Change[]) {
    let shift = 0;
    this.applied = editsOf(changes).map((edit) => {
      const start = edit.start + shift;
      shift += edit.text.length - (edit.end - edit.start);
      return { edit, start, end: start + edit.text.length };
    });
  }

  /** New text maps to the start of what it replaced. */
  toOriginal(offset: number): number {
    const last = this.#lastStartingBy(offset);
    if (!last) return offset;
    return offset < last.end ? last.edit.start : last.edit.end + offset - last.end;
  }

  /** The earlier edits that a new one cannot be kept apart from: it overlaps them, or their order would be unclear. */
  entangledWith({ start, end }: Range): readonly AppliedEdit[] {
    const first = countAtMost(this.applied, start - 1, (applied) => applied.end);
    const near = this.applied.slice(
      first,
      countAtMost(this.applied, end, (applied) => applied.start),
    );
    return near.filter(
      ({ edit, ...range }) => edit.start === edit.end || edit.text === '' || (range.start < end && start < range.end),
    );
  }

  #lastStartingBy(offset: number): AppliedEdit | undefined {
    return this.applied[countAtMost(this.applied, offset, ({ start }) => start) - 1];
  }
}

/** One file's text with its changes, as it is saved. A component's scripts have the same offsets in both forms. */
export function savedTextWith(repository: Repository, file: string, changes: readonly Change[]): string {
  return splice(repository.onDisk(file).text, editsOf(changes));
}
