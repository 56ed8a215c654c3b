const SPECIFIER =
  /(?:\bfrom|\bimport|\brequire|\b(?:import|require)\s*\((?:\s*\/\*.*?\*\/)?|\b(?:src|path)\s*=|\btemplateUrl\s*:)\s*(['"`])([^'"`\s][^'"`\r\n]*)\1/g;
const RELATIVE_ARGUMENT = /\(\s*(['"`])(\.\.?(?:\/[^'"`\r\n$]*)?)(?:\1|\$\{)/g;

export interface ImportMention {
  readonly specifier: string;
  readonly offset: number;
}

/**
 * Every string in a text that may name a module, each once. It needs no parser, so it also serves Vue, Flow and broken
 * files. It finds too much rather than too little: an import in a comment counts.
 */
export function scanImports(text: string): readonly ImportMention[] {
  const offsets = new Map<string, number>();
  for (const pattern of [SPECIFIER, RELATIVE_ARGUMENT]) {
    for (const { 0: match, 2: written, index } of text.matchAll(pattern)) {
      // `/// <reference path="types/a.d.ts" />` is relative, with a dot or without.
      const specifier = match.startsWith('path') && /^\w.*\.d\.ts$/.test(written ?? '') ? `./${written}` : written;
      if (specifier && !offsets.has(specifier)) offsets.set(specifier, index);
    }
  }
  return [...offsets].map(([specifier, offset]) => ({ specifier, offset }));
}

const WORD = /[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;

export function wordsIn(text: string): ReadonlySet<string> {
  return new Set(text.match(WORD));
}

export function wordMatchesIn(text: string): Iterable<RegExpExecArray> {
  return text.matchAll(WORD);
}

/** Each word, and where it first occurs. */
export function wordsAt(text: string): Map<string, number> {
  return new Map([...wordMatchesIn(text)].map(({ 0: word, index }) => [word, index] as const).toReversed());
}
