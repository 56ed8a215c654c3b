import fs from 'node:fs';
import { type Problem, messageOf } from '../../model/errors.ts';
import type { Component } from '../components/template-code.ts';
import { type Encoding, decode } from './encoding.ts';
import { isDeclaration, isFlow, isGenerated, isMinified, isScript } from './file-kinds.ts';
import { isMarkdown, withoutExamples } from './markdown.ts';
import { TOO_DEEP, offsetPastNestingLimit } from './nesting.ts';
import { relative } from './paths.ts';

export const MAX_FILE_BYTES = 16 * 1024 * 1024;

/**
 * - `source`: analysed, and may be edited.
 * - `generated`: analysed, never edited.
 * - `declaration`: gives types only.
 * - `opaque`: holds code that is not parsed; only its words and imports are known.
 * - `unreadable`: nothing is known.
 */
export type FileRole = 'source' | 'generated' | 'declaration' | 'opaque' | 'unreadable';

export interface SourceFile {
  readonly path: string;
  readonly role: FileRole;
  readonly text: string;
  readonly encoding: Encoding;
  readonly problem?: Problem;
  /** What the user could do to have it read. */
  readonly notice?: string;
  /** For a module that is not on disk, and stands for a component. */
  readonly component?: Component;
}

const PLAIN = /* @__PURE__ */ Object.freeze<Encoding>({ charset: 'utf8', bom: new Uint8Array() });

export function readSourceFile(root: string, path: string): SourceFile {
  const failed = (role: FileRole, cause: string): SourceFile => {
    const problem = { file: path, offset: 0, message: `Cannot be read: ${cause}.` };
    return { path, role, text: '', encoding: PLAIN, problem };
  };
  let bytes: Buffer;
  try {
    if (fs.statSync(path).size > MAX_FILE_BYTES) return failed('unreadable', 'it is larger than the limit of 16 MiB');
    bytes = fs.readFileSync(path);
  } catch (error) {
    return failed('unreadable', messageOf(error).replace(/, \w+ '.*$/s, ''));
  }
  try {
    const { text, encoding } = decode(bytes);
    const offset = isScript(path) ? offsetPastNestingLimit(text) : undefined;
    if (offset !== undefined)
      return { path, role: 'opaque', text, encoding, problem: { file: path, offset, message: TOO_DEEP } };
    if (isMarkdown(path)) return { path, role: 'opaque', text: withoutExamples(text), encoding };
    return { path, role: roleOf(relative(root, path), text), text, encoding };
  } catch (error) {
    // A binary file cannot run, but a damaged one may still show what it imports.
    return { ...failed('opaque', messageOf(error)), text: bytes.toString('latin1').replaceAll('\0', '') };
  }
}

function roleOf(name: string, text: string): FileRole {
  if (isDeclaration(name)) return 'declaration';
  if (!isScript(name) || isFlow(name, text) || isMinified(text)) return 'opaque';
  return isGenerated(name, text) ? 'generated' : 'source';
}
