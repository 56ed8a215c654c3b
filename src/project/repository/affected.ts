import { append, reachableFrom } from '../../model/maps.ts';
import type { Contents } from './contents.ts';

const DECLARES_GLOBALS = /\bdeclare\s+(?:global|module)\b/;

/** Gives a function that finds, among `files`, those whose types can change when some others do. */
export function affectedAmong(
  repository: Contents,
  files: readonly string[],
): (changed: Iterable<string>) => ReadonlySet<string> {
  const importers = new Map<string, string[]>();
  for (const file of files) for (const target of repository.importsOf(file)) append(importers, target, file);
  const isGlobal = (file: string): boolean => {
    const text = repository.files.get(file)?.text ?? '';
    return DECLARES_GLOBALS.test(text) || !/\b(?:import|exports?|require)\b/.test(text);
  };
  return (changed) => {
    const affected = reachableFrom(changed, (file) => importers.get(file) ?? []);
    return [...affected].some(isGlobal) ? new Set(files) : affected;
  };
}
