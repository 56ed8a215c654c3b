import fs from 'node:fs';
import picomatch from 'picomatch';
import { decode } from './encoding.ts';
import { isInside, parentOf, relative } from './paths.ts';

interface Rule {
  readonly matches: (file: string) => boolean;
  /** As written: `name`, `-name`, `!name` or `name=value`. */
  readonly settings: readonly string[];
}

/** Reads the `.gitattributes` among the files, since they count outside a git repository too. */
export function attributesIn(files: readonly string[]): (file: string, attribute: string) => boolean | undefined {
  // Deeper files win over those above, and later lines over earlier ones.
  const rules = files
    .filter((file) => file.endsWith('/.gitattributes'))
    .toSorted((left, right) => left.length - right.length)
    .flatMap(rulesIn);
  return (file, attribute) => {
    const isAbout = (setting: string): boolean => setting.replace(/^[-!]|=.*/g, '') === attribute;
    const rule = rules.findLast(({ settings, matches }) => settings.some(isAbout) && matches(file));
    const setting = rule?.settings.findLast(isAbout);
    if (setting === undefined || setting.startsWith('!')) return undefined;
    return !setting.startsWith('-') && !setting.endsWith('=false');
  };
}

function rulesIn(source: string): readonly Rule[] {
  const folder = parentOf(source);
  return linesOf(source).flatMap((line) => {
    const [written = '#', ...settings] = line.match(/"[^"]*"|\S+/g) ?? [];
    const pattern = written.replace(/^"|"$/g, '');
    if (pattern === '' || pattern.startsWith('#')) return [];
    const glob = pattern.includes('/') ? pattern.replace(/^\/(?=.)/, '') : `**/${pattern}`;
    const matches = picomatch(glob, { dot: true, nonegate: true, nobrace: true, noextglob: true });
    return { settings, matches: (file) => isInside(folder, file) && matches(relative(folder, file)) };
  });
}

function linesOf(file: string): readonly string[] {
  try {
    return decode(fs.readFileSync(file)).text.split(/[\r\n]+/);
  } catch {
    // Git does without one that it cannot read, too.
    return [];
  }
}
