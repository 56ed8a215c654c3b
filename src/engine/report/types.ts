import type { TransformName } from '../../../transforms/names.ts';
import type { CheckKind } from '../../model/checks.ts';
import type { Category, Reason, Unlock } from '../../model/reasons.ts';

/** `file` is relative to the working directory; lines and columns count from 1. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

interface FindingBase extends Location {
  readonly transform: TransformName;
  readonly name: string;
}

export interface ChangedFinding extends FindingBase {
  readonly status: 'changed';
}

export interface SkippedFinding extends FindingBase {
  readonly status: 'skipped';
  readonly reason: Reason;
  readonly message: string;
  readonly category: Category;
  readonly evidence: Location;
  /** For a flow: a few of the places that the value passes between the site and the evidence. */
  readonly path?: readonly Location[];
  readonly unlock?: Unlock;
}

export type Finding = ChangedFinding | SkippedFinding;

export function isSkipped(finding: Finding): finding is SkippedFinding {
  return finding.status === 'skipped';
}

/** A file that could not be read or parsed. The other files are still done. */
export interface FileError extends Location {
  readonly message: string;
}

export interface Counts {
  readonly changed: number;
  readonly skipped: number;
}

/** One cause that keeps many sites from being proved. */
export interface Blocker {
  readonly reason: Reason;
  /** The line that is blamed most often, among those of one file. */
  readonly evidence: Location;
  readonly sites: number;
  readonly remedy: string;
}

export interface TransformSummary extends Counts {
  /** The skipped sites, by category. */
  readonly categories: Readonly<Record<Category, number>>;
  readonly reasons: Readonly<Partial<Record<Reason, number>>>;
  readonly unlocks: Readonly<Partial<Record<Unlock, number>>>;
}

export interface Summary extends Counts {
  /** Files that were eligible for editing. */
  readonly files: number;
  readonly filesChanged: number;
  /** Files that were left alone because they are someone else's code, or lie among fixtures. */
  readonly setAside: { readonly vendored: number; readonly fixtures: number };
  readonly written: boolean;
  readonly transforms: Readonly<Partial<Record<TransformName, TransformSummary>>>;
  readonly packages: Readonly<Record<string, Counts>>;
  readonly categories: Readonly<Record<Category, number>>;
  /** The few causes that leave most sites unproven, largest first. */
  readonly blockers: readonly Blocker[];
  /** Files whose code or imports could not be analysed and that made some site unproven. */
  readonly unanalysed: readonly string[];
  /** With `verify`, when there was something to write. */
  readonly checks?: readonly Check[];
}

/** One of the project's own scripts, as `--verify` found it. */
export interface Check {
  readonly kind: CheckKind;
  readonly script: string;
  /** Relative to the working directory. */
  readonly folder: string;
  /** Absent if it cannot be run without fixing files or watching. */
  readonly command?: string;
  /** `failed-before`: only what it newly complains of counted. */
  readonly status: 'passed' | 'failed-before' | 'not-run';
}

/** Lines of the original text that some transforms edit. */
export interface EditedLines {
  readonly first: number;
  readonly last: number;
  readonly transforms: readonly TransformName[];
}

export interface ChangedFile {
  /** Relative to the working directory. */
  readonly file: string;
  readonly before: string;
  readonly after: string;
  /** The same two, in the file's own encoding. */
  readonly bytes: { readonly before: Uint8Array; readonly after: Uint8Array };
  readonly edits: readonly EditedLines[];
}
