import fs from 'node:fs';
import path from 'node:path';

/** A longer string is data, such as Base64, and would take long to look for. */
export const LONGEST_PATH = 4096;

/** Paths are absolute and use forward slashes everywhere, as the compiler's do. */
export function absolute(...segments: readonly string[]): string {
  return slashed(path.resolve(...segments));
}

export function relative(from: string, to: string): string {
  return slashed(path.relative(from, to));
}

export function realPath(file: string): string {
  // Only the native call gives the letter case that is on disk, which git and the compiler use.
  return slashed(fs.realpathSync.native(file));
}

/** A root is its own parent: `/`, `C:/` or `//server/share/`. */
export function parentOf(file: string): string {
  return path.dirname(file);
}

export function isAbsolute(file: string): boolean {
  return path.isAbsolute(file);
}

export function isInside(folder: string, file: string): boolean {
  return file === folder || file.startsWith(folder.endsWith('/') ? folder : `${folder}/`);
}

/** The folder itself, then each folder above it. */
export function* ancestors(folder: string): Generator<string> {
  let current = folder;
  for (; current !== parentOf(current); current = parentOf(current)) yield current;
  if (current !== '.') yield current;
}

/** Follows links; a broken or looping link is nothing. */
export function kindOf(file: string): 'file' | 'folder' | undefined {
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    if (stats?.isFile()) return 'file';
    return stats?.isDirectory() ? 'folder' : undefined;
  } catch {
    return undefined;
  }
}

function slashed(file: string): string {
  if (path.sep === '/') return file;
  // Shells and editors differ in the case of a drive's letter.
  return file.replaceAll(path.sep, '/').replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}
