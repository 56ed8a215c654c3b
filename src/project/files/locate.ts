import fs from 'node:fs';
import { LineIndex } from '../../model/lines.ts';
import type { Place } from '../../model/sites.ts';
import { decode } from './encoding.ts';

/** The line and column of a place in a file that is not held in memory, such as a tsconfig. */
export function locateInFile({ file, offset }: Place): { readonly line: number; readonly column: number } {
  try {
    return new LineIndex(offset === 0 ? '' : decode(fs.readFileSync(file)).text).locate(offset);
  } catch {
    return { line: 1, column: 1 };
  }
}
