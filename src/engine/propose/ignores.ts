import { TRANSFORM_NAMES, type TransformName } from '../../../transforms/names.ts';
import type { FileAnalysis } from '../../analysis/analyser.ts';
import { type Edit, type Range, contains } from '../../model/sites.ts';
import { Layout, insertion } from '../../syntax/layout.ts';
import type { Target } from '../changes.ts';

const DIRECTIVE = /(?:\/\/|\/\*+|^[ \t]*\*)[ \t]*immutify-ignore(-file)?(?![\w-])([^:\r\n]*)/gm;

interface Directive {
  readonly offset: number;
  readonly covers: Range;
  /** Empty for all of them. */
  readonly transforms: readonly string[];
}

/** The `immutify-ignore` comments of one file. */
export class Ignores {
  readonly #directives: readonly Directive[];

  constructor({ text, codeAfterComment }: FileAnalysis) {
    const matches = text.includes('immutify-ignore') ? [...text.matchAll(DIRECTIVE)] : [];
    this.#directives = matches.flatMap(({ 1: wholeFile, 2: named = '', index: offset }) => {
      const next = codeAfterComment(offset);
      const transforms = TRANSFORM_NAMES.filter((name) => named.split(/[^\w-]+/).includes(name));
      return next ? [{ offset, covers: wholeFile ? { start: 0, end: text.length + 1 } : next, transforms }] : [];
    });
  }

  /** The offset of the comment that covers any of these offsets, or that sits among a declaration's modifiers. */
  find(transform: TransformName, offsets: readonly number[], head?: Range): number | undefined {
    const applies = ({ offset, covers, transforms }: Directive): boolean =>
      (transforms.length === 0 || transforms.includes(transform)) &&
      (offsets.some((at) => contains(covers, at)) || (head !== undefined && contains(head, offset)));
    return this.#directives.find(applies)?.offset;
  }
}

export function ignoreComment(text: string, { transform, declarationStart: start }: Target): Edit {
  const layout = new Layout(text);
  const directive = `immutify-ignore ${transform.name}: declined in review`;
  if (!layout.startsLine(start)) return insertion(start, `/* ${directive} */ `);
  // Above any comment that must stay directly before the code.
  const above = /(?:^[ \t]*\/\/.*(?:@ts-|-next-line|prettier-ignore).*\r?\n)+(?![^])/m.exec(
    text.slice(Math.max(0, start - 1000), layout.lineStart(start)),
  );
  return insertion(
    layout.lineStart(start) - (above?.[0].length ?? 0),
    `${layout.indentAt(start)}// ${directive}${layout.lineBreakAt(start)}`,
  );
}
