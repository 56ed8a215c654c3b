import { type Problem, messageOf } from '../../model/errors.ts';
import { countAtMost } from '../../model/lines.ts';
import { isGenerated } from '../files/file-kinds.ts';
import { objectIn } from '../files/json.ts';
import { kindOf } from '../files/paths.ts';
import type { SourceFile } from '../files/source-file.ts';
import { translateAstro } from './astro.ts';
import { FrameworkCompiler, NotFollowed, adviceToInstall, numberIn } from './compilers.ts';
import { translateMdx } from './mdx.ts';
import { translateSvelte } from './svelte.ts';
import type { Component } from './template-code.ts';
import { translateVue } from './vue.ts';

const TRANSLATORS = [
  { extension: '.vue', framework: 'Vue', translate: translateVue },
  { extension: '.svelte', framework: 'Svelte', translate: translateSvelte },
  { extension: '.mdx', framework: 'MDX', translate: translateMdx },
] as const;

/**
 * Gives the module that stands for a component, such as `Picker.vue.ts`, which the compiler can read like any other.
 * A component that cannot be translated stays as it was, with a problem if the user can do something about that.
 */
export function asModule(file: SourceFile): SourceFile {
  const { path, text, role, problem } = file;
  if (role !== 'opaque' || problem || ['ts', 'js'].some((extension) => kindOf(`${path}.${extension}`))) return file;
  const translator = TRANSLATORS.find(({ extension }) => path.endsWith(extension));
  const compiler = translator && FrameworkCompiler.for(translator.framework, path);
  // Most pages hold no code, so their compiler is not asked for.
  const isPage = translator?.framework === 'MDX';
  if (translator && !compiler) return isPage ? file : { ...file, notice: adviceToInstall(translator.framework) };
  try {
    const {
      text: code,
      extension,
      scripts,
      origins,
    } = translator && compiler ? translator.translate(compiler, text) : translateAstro(text);
    const isEditable = translator !== undefined && !isPage && !isGenerated(path, code.trimStart());
    return {
      ...file,
      path: `${path}.${extension}`,
      role: isEditable ? 'source' : 'generated',
      text: code,
      component: { path, text, scripts, origins },
    };
  } catch (error) {
    return error instanceof NotFollowed ? file : { ...file, problem: problemIn(path, error) };
  }
}

export function isTranslatable(path: string): boolean {
  return /\.(?:vue|svelte|astro|mdx)$/.test(path);
}

/** `start` is where the text that did not parse begins in the file. */
export function problemIn(file: string, error: unknown, start = 0): Problem {
  const [offset] = Object.values(objectIn(error)['position'] ?? []);
  const message = messageOf(error).split('\n')[0] ?? '';
  // Without a position, the fault is not the component's.
  return offset === undefined
    ? { file, offset: start, message: `It cannot be followed: ${message}`, isWarning: true }
    : { file, offset: start + numberIn(offset), message };
}

/** An offset in template code leads to the part of the template that it stands for. */
export function offsetInComponent({ text, origins }: Component, offset: number): number {
  return offset < text.length
    ? offset
    : (origins[Math.max(0, countAtMost(origins, offset, ({ at }) => at) - 1)]?.from ?? 0);
}
