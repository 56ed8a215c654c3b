/** What the command puts in the page, for the page's script to show. */
export interface PageData {
  readonly hunks: readonly PageHunk[];
  readonly findings: readonly PageFinding[];
  readonly transforms: readonly string[];
  readonly packages: readonly string[];
  readonly sentences: Readonly<Record<string, string>>;
  readonly errors: readonly string[];
}

export interface PageHunk {
  readonly file: string;
  readonly package: string;
  readonly transforms: readonly string[];
  readonly lines: readonly PageLine[];
}

export interface PageLine {
  readonly sign: string;
  readonly number: number;
  /** Unchanged and changed text in turn, starting with unchanged. */
  readonly parts: readonly string[];
  /** The kind of token that each character is in: `k`eyword, `s`tring, `n`umber, `c`omment, or a space. */
  readonly kinds: string;
}

export interface PageFinding {
  readonly file: string;
  readonly line: number;
  readonly package: string;
  readonly transform: string;
  readonly name: string;
  readonly skip?: PageSkip;
}

export interface PageSkip {
  readonly reason: string;
  /** What the finding's message adds to its reason's sentence. */
  readonly detail: string;
  readonly unlock: string | undefined;
  readonly isByDesign: boolean;
  /** The way from the site to its evidence, which comes last. */
  readonly steps: readonly { readonly at: string; readonly code: string }[];
}
