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
  return slashed(fs.realpathSync(file));
}

export function parentOf(file: string): string {
  return path.posix.dirname(file);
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
  return path.sep === '/' ? file : file.replaceAll(path.sep, '/');
}
