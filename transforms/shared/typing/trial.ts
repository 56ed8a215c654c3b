import type { Overlay } from '../../../src/analysis/compiler/programs.ts';
import type { Knowledge } from '../../../src/analysis/knowledge.ts';
import { inOrder, splice } from '../../../src/model/edits.ts';
import { countAtMost } from '../../../src/model/lines.ts';
import { groupBy } from '../../../src/model/maps.ts';
import type { Edit, Place } from '../../../src/model/sites.ts';
import { isTypeScript } from '../../../src/project/files/file-kinds.ts';
import type { Mark } from './marks.ts';

const ALIAS = /\bMark\$(\d+)/g;

interface Placed extends Edit {
  readonly mark: Mark;
  /** Where its text starts in the trial. */
  readonly at: number;
}

/**
 * The program with an alias of its own in place of each mark. The checker keeps an alias's name through inference and
 * generics, and prints it in errors, so it tells which written type any expression's type came from.
 */
export class Trial {
  readonly #marks: readonly Mark[];
  readonly #base: Overlay;
  readonly #files = new Map<
    string,
    { readonly text: string; readonly edits: readonly Placed[]; readonly numbers: readonly number[] }
  >();

  constructor({ overlay, repository }: Knowledge, marks: readonly Mark[]) {
    this.#marks = marks;
    this.#base = overlay;
    for (const [file, own] of groupBy(marks.entries(), ([, mark]) => fileOf(mark))) {
      let shift = 0;
      const all = own.flatMap(([number, mark]) => mark.asAlias(`Mark$${number}`).map((edit) => ({ ...edit, mark })));
      const edits = inOrder(all).map((edit) => {
        const at = edit.start + shift;
        shift += edit.text.length - (edit.end - edit.start);
        return { ...edit, at };
      });
      const text = splice(overlay.get(file) ?? repository.files.get(file)?.text ?? '', edits);
      this.#files.set(file, { text, edits, numbers: own.map(([number]) => number) });
    }
  }

  /** The aliases come last in each file, so no offset depends on which are read-only. */
  texts(isReadonly: (mark: Mark) => boolean): Overlay {
    const declare = (number: number): readonly string[] => {
      const mark = this.#marks[number];
      if (!mark) return [];
      const parameters = Array.from({ length: mark.arity }, (_, index) => `T${index}`).join(', ');
      const prefix = !isReadonly(mark) ? '' : mark.pattern.endsWith('>') ? 'Readonly' : 'readonly ';
      const [name, type] = [`Mark$${number}`, prefix + mark.pattern];
      return isTypeScript(fileOf(mark))
        ? [`type ${name}<${parameters}> = ${type};`]
        : [`/**\n * @template ${parameters}\n * @typedef {${type}} ${name}\n */;`];
    };
    const own = [...this.#files].map(
      ([file, { text, numbers }]) => [file, [text, ...numbers.flatMap(declare)].join('\n')] as const,
    );
    return new Map([...this.#base, ...own]);
  }

  /** The marks that a printed type or a message names. */
  marksIn(text: string): Mark[] {
    return [...text.matchAll(ALIAS)].flatMap(([, number]) => this.#marks[Number(number)] ?? []);
  }

  /** The place in the analysed text, and the mark if it lies in an alias's own text. */
  locate({ file, offset }: Place): { readonly place: Place; readonly mark?: Mark } {
    const edits = this.#files.get(file)?.edits ?? [];
    const last = edits[countAtMost(edits, offset, ({ at }) => at) - 1];
    if (!last) return { place: { file, offset } };
    const past = offset - last.at - last.text.length;
    return past < 0
      ? { place: { file, offset: last.start }, mark: last.mark }
      : { place: { file, offset: last.end + past } };
  }
}

export function fileOf({ node }: Pick<Mark, 'node'>): string {
  return node.getSourceFile().fileName;
}
