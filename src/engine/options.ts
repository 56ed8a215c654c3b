import type { ChangedFinding } from './report/types.ts';

/** Which code a run is about. What is read is always the whole repository. */
export interface ScopeOptions {
  /** Files, folders or globs to edit. The default is the working directory. */
  readonly paths?: readonly string[] | undefined;
  readonly cwd?: string | undefined;
  /** Package names, globs or paths; a leading `!` leaves one out. */
  readonly workspaces?: readonly string[] | undefined;
  readonly exclude?: readonly string[] | undefined;
  /** Only files that changed since this git ref. */
  readonly since?: string | undefined;
  /** Only files that are staged in git. */
  readonly staged?: boolean | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

export interface MigrateOptions extends ScopeOptions {
  /** Transform names, `default`, `recommended` or `all`. */
  readonly transforms?: readonly string[] | undefined;
  readonly publicApi?: boolean | undefined;
  readonly unsafe?: boolean | undefined;
  /** Nothing is written unless this or `commit` is set. */
  readonly write?: boolean | undefined;
  readonly allowDirty?: boolean | undefined;
  /** Writes, with one git commit for each package and transform. */
  readonly commit?: boolean | undefined;
  /** The subject of each commit, in which `{transforms}` and `{packages}` are filled in. */
  readonly commitMessage?: string | undefined;
  /** A shell command to run before and after writing. Changes that make it fail are left out. */
  readonly test?: string | undefined;
  /** Finds the project's own type-check, lint, build and test scripts, and lets them veto as `test` does. */
  readonly verify?: boolean | undefined;
  /** Is told which scripts `verify` will run, and which fail beforehand. */
  readonly onNotice?: ((message: string) => void) | undefined;
  /** Decides on each change, in the order given. What is accepted is verified again. */
  readonly review?: ((items: readonly ReviewItem[]) => Promise<readonly Decision[]>) | undefined;
  /** Texts to analyse in place of what is on disk, by path. Not for use with `write`. */
  readonly texts?: ReadonlyMap<string, string> | undefined;
}

export interface Progress {
  readonly phase: 'Reading' | 'Analysing' | 'Verifying' | 'Testing' | 'Writing';
  /** From 0 to 1, over the whole run. */
  readonly fraction: number;
}

export interface ReviewedFile {
  readonly file: string;
  readonly before: string;
  /** The file with this change alone. */
  readonly after: () => string;
}

/** One change that can be accepted on its own. It is one finding, or a chain of types that compile only together. */
export interface ReviewItem extends ReviewedFile {
  readonly findings: readonly ChangedFinding[];
  /** Why it is safe, or which flag let it through. */
  readonly justification: string;
  /** The further files of a chain. */
  readonly others: readonly ReviewedFile[];
}

/** `ignore` rejects a change for good, with an immutify-ignore comment. */
export type Decision = 'accept' | 'reject' | 'ignore';
