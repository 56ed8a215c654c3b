import { ancestors, parentOf } from '../files/paths.ts';
import type { Packages } from '../packages/packages.ts';

/** One formatter, set up for one file. */
export interface Style {
  /** Undefined if the formatter leaves this file alone. */
  readonly format: (text: string) => Promise<string | undefined>;
  readonly width: number;
  /** Whether a statement that it lays out one way on its own is meant to be laid out that way. */
  readonly takesPieces?: boolean;
}

export type Warn = (file: string, message: string) => void;

export const DEFAULT_WIDTH = 80;

/** Nearest first, as far as the repository's root. */
export function foldersAbove(file: string, { root }: Packages): readonly string[] {
  const above = [...ancestors(parentOf(file))];
  return above.slice(0, above.indexOf(root.folder) + 1);
}
