import { type ParseEntry, parse } from 'shell-quote';
import { objectIn } from '../files/json.ts';
import type { Package } from './packages.ts';

/** One simple command of a script. */
export interface Command {
  /** What it runs, past any `NAME=value`. */
  readonly program: string | undefined;
  readonly words: readonly string[];
}

export function scriptsOf({ manifest }: Package): ReadonlyMap<string, string> {
  const entries = Object.entries(objectIn(manifest['scripts']));
  return new Map(entries.flatMap(([name, text]) => (typeof text === 'string' ? [[name, text] as const] : [])));
}

export function commandsIn(script: string): readonly Command[] {
  const commands: string[][] = [[]];
  for (const token of tokensOf(script)) {
    if (typeof token === 'string') commands.at(-1)?.push(token);
    else if ('pattern' in token) commands.at(-1)?.push(token.pattern);
    else if ('op' in token && !/[<>]/.test(token.op)) commands.push([]);
  }
  return commands
    .filter(({ length }) => length > 0)
    .map((words) => ({ program: words.find((word) => !/^\w+=/.test(word)), words }));
}

function tokensOf(script: string): readonly ParseEntry[] {
  try {
    return parse(script, (name) => `$${name}`);
  } catch {
    // The parser knows no `${name:-value}` with nested braces, which a shell would run.
    return script.split(/\s+/);
  }
}
