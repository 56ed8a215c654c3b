import { isReserved } from '../../model/reserved.ts';
import type { Range } from '../../model/sites.ts';
import { type JsonObject, objectIn, stringIn } from '../files/json.ts';
import { nodesOf, numberIn } from './compilers.ts';

/** Where a component's own scripts end, and the code that stands for its template starts. */
export const TEMPLATE_MARK = '\n/* immutify: template */\n';

/**
 * The functions that template code is written in.
 * - `$$hand(value)`: the value goes to code that cannot be seen, and must fit a type that cannot be seen.
 * - `$$show(value)`: it is only read, but must fit such a type.
 * - `$$run(callback)`: the framework calls it.
 * - `$$pass(Child, 'name', value)`: a prop.
 * - `$$each(source)`: what a loop goes over.
 */
const DECLARATIONS = `declare const $$hand: any, $$show: any, $$run: any, $$pass: any, $$unknown: any
declare function $$each<T>(source: Iterable<T> | null | undefined): T[]
declare function $$each<T extends object>(source: T | null | undefined): T[keyof T][]
declare function $$each(source: unknown): number[]
`;

/** A component as one module: its scripts at their own offsets, and after them its template as code. */
export interface Translation {
  readonly text: string;
  readonly extension: string;
  readonly scripts: readonly Range[];
  /** For each piece of template code, where it starts and where it came from. */
  readonly origins: readonly { readonly at: number; readonly from: number }[];
}

export class TemplateCode {
  readonly #scripts: readonly Range[];
  readonly #extension: string;
  readonly #origins: { readonly at: number; readonly from: number }[] = [];
  #text: string;

  /** `preamble` starts with a keyword, so that a script without a last semicolon ends before it. */
  constructor(source: string, scripts: readonly Range[], extension: string, preamble: string) {
    this.#scripts = scripts.toSorted((left, right) => left.start - right.start);
    this.#extension = extension;
    const blank = (start: number, end?: number): string => source.slice(start, end).replace(/[^\r\n]/g, ' ');
    const own = this.#scripts.map(
      ({ start, end }, index, all) => blank(all[index - 1]?.end ?? 0, start) + source.slice(start, end),
    );
    const declarations = extension.startsWith('ts') ? DECLARATIONS : '';
    this.#text = `${own.join('')}${blank(this.#scripts.at(-1)?.end ?? 0)}${TEMPLATE_MARK}${preamble}\n${declarations}$$run(async () => {`;
  }

  /** Adds a statement, or the start of one, that stands for the template at an offset. */
  add(code: string, from: number): void {
    this.#origins.push({ at: this.#text.length, from });
    this.#text += `\n;${code}`;
  }

  within(opening: string, from: number, addInside: () => void, closing = '}'): void {
    this.add(opening, from);
    addInside();
    this.#text += `\n${closing}`;
  }

  finish(hasDefaultExport: boolean): Translation {
    const text = `${this.#text}\n})\n${hasDefaultExport ? '' : 'export default $$unknown\n'}`;
    return { text, extension: this.#extension, scripts: this.#scripts, origins: this.#origins };
  }
}

export function isName(text: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text) && !isReserved(text);
}

/** What a module that stands for a component was made from. */
export interface Component extends Pick<Translation, 'scripts' | 'origins'> {
  readonly path: string;
  readonly text: string;
}

/** Declares each type parameter of a generic component as its constraint, given their nodes and the text that they were parsed from. */
export function aliasesFor(parameters: readonly JsonObject[], text: string): string {
  const textOf = ({ start, end }: JsonObject): string => text.slice(numberIn(start), numberIn(end));
  return parameters
    .map(({ name, constraint }) => {
      const [written] = nodesOf(constraint);
      return `\ntype ${stringIn(name) ?? stringIn(objectIn(name)['name'])} = ${written ? textOf(written) : 'unknown'}`;
    })
    .join('');
}
