import path from 'node:path';
import type { MigrateResult } from '../../engine/migrate.ts';
import type { ChangedFile } from '../../engine/report/types.ts';
import { type Colors, printable } from '../terminal.ts';
import { headerOf, hunksBetween, withoutBreak } from './hunks.ts';

/** A patch that `git apply` takes. It is bytes, since each file's lines are in that file's own encoding. */
export function formatPatch(result: MigrateResult): Buffer {
  const isFromRoot = result.isInGit || result.files.some(({ file }) => file.startsWith('../'));
  return Buffer.concat(
    result.files.flatMap((changed) => {
      const name = isFromRoot ? pathFromRoot(result, changed.file) : changed.file;
      if (isWide(changed)) return [Buffer.from(commentedOut(name, changed))];
      const [before, after] = [quoted(`a/${name}`), quoted(`b/${name}`)];
      // git ends a name that holds a space with a tab.
      const end = name.includes(' ') ? '\t' : '';
      const header = `${result.isInGit ? `diff --git ${before} ${after}\n` : ''}--- ${before}${end}\n+++ ${after}${end}\n`;
      return [
        Buffer.from(header),
        Buffer.from(patchBody(asBytes(changed.bytes.before), asBytes(changed.bytes.after)), 'latin1'),
      ];
    }),
  );
}

/** For people: decoded, coloured, and with control characters made visible. */
export function readableDiff(
  { file, before, after }: Pick<ChangedFile, 'file' | 'before' | 'after'>,
  colors: Colors,
): string {
  const paint = { '-': colors.red, '+': colors.green, ' ': String };
  const hunks = hunksBetween(before, after).flatMap((hunk) => [
    colors.cyan(headerOf(hunk)),
    ...hunk.lines.map(({ sign, text }) => paint[sign](sign + printable(withoutBreak(text)))),
  ]);
  return [colors.bold(`--- a/${printable(file)}`), colors.bold(`+++ b/${printable(file)}`), ...hunks, ''].join('\n');
}

/** git treats UTF-16 as binary, and would refuse the whole patch over it. */
export function isWide({ bytes, before }: ChangedFile): boolean {
  return bytes.before.includes(0) && !before.includes('\0');
}

function commentedOut(name: string, { before, after }: ChangedFile): string {
  const lines = [
    `${printable(name)} is UTF-16, which git apply cannot patch. --write makes this change:`,
    ...patchBody(before, after).trimEnd().split(/\r?\n/),
  ];
  return lines.map((line) => `# ${line}\n`).join('');
}

function patchBody(before: string, after: string): string {
  const lines = hunksBetween(before, after).flatMap((hunk) => [
    `${headerOf(hunk)}\n`,
    ...hunk.lines.map(
      ({ sign, text }) => sign + text + (text.endsWith('\n') ? '' : '\n\\ No newline at end of file\n'),
    ),
  ]);
  return lines.join('');
}

function asBytes(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString('latin1');
}

/** From the repository's root: what git, SARIF viewers and GitHub all expect. */
export function pathFromRoot({ cwd, root }: MigrateResult, file: string): string {
  return path.relative(root, path.resolve(cwd, file)).replaceAll(path.sep, '/');
}

/** git puts a name in quotes if it has a control character, a quote or a backslash. */
function quoted(name: string): string {
  const octal = (character: string): string => `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  const escaped = name.replace(/[^ !#-[\]-~\u0080-\uffff]/g, octal);
  return escaped === name ? name : `"${escaped}"`;
}
