import { unescape } from 'node:querystring';

export function isRelative(specifier: string): boolean {
  return /^\.\.?(?:\/|$)/.test(specifier);
}

export function packageNameOf(specifier: string): string {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}

/** To `require` and the compiler a specifier is a path. To an ES module it is a URL, with a query, a fragment and escapes. */
export function readingsOf(specifier: string): readonly string[] {
  return [...new Set([specifier, unescape(specifier.replace(/(?<=.)[?#].*$/, ''))])];
}
