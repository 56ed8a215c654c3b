import type { Node, VariableDeclaration } from '@babel/types';
import type { Edit, Range } from '../../src/model/sites.ts';
import { insertion, replacement } from '../../src/syntax/layout.ts';
import { rangeOf } from '../../src/syntax/parse.ts';
import type { Source } from '../../src/syntax/source.ts';
import type { Fate } from './sites.ts';

interface Kept {
  readonly range: Range;
  readonly position: number;
  readonly keyword: string;
}

/** Gives each declarator its keyword, splitting the statement where neighbours differ and dropping those that move. */
export function regroup(
  source: Source,
  declaration: VariableDeclaration,
  parent: Node,
  fates: readonly Fate[],
): Edit[] | undefined {
  const { declarations, kind } = declaration;
  const whole = rangeOf(declaration);
  const kept = declarations.flatMap((declarator, position): readonly Kept[] => {
    const fate = fates[position]?.kind;
    return fate === 'moves'
      ? []
      : [{ range: rangeOf(declarator), position, keyword: fate === 'constant' ? 'const' : kind }];
  });
  const [first, last] = [kept[0], kept.at(-1)];
  const dropsAny = kept.length < declarations.length;
  // Without semicolons, the statement may be all that keeps its neighbours apart, or a string from being a directive.
  const isBeforeString = /['"]/.test(source.text[source.layout.nextTokenAt(whole.end)] ?? '');
  if (dropsAny && (source.commentsIn(whole).length > 0 || source.layout.isGuarding(whole) || isBeforeString))
    return undefined;
  if (!first || !last) return [removal(source, whole)];

  const head =
    first.position === 0
      ? { start: whole.start, end: whole.start + kind.length }
      : { start: whole.start, end: first.range.start };
  const prefix = parent.type === 'ExportNamedDeclaration' ? 'export ' : '';
  const tail = { start: last.range.end, end: rangeOf(declarations.at(-1) ?? declaration).end };
  return [
    replacement(head, first.position === 0 ? first.keyword : `${first.keyword} `),
    ...kept.slice(1).flatMap((next, index) => joint(source, declaration, kept[index] ?? first, next, prefix)),
    replacement(tail, ''),
  ].filter((edit) => source.textOf(edit) !== edit.text);
}

function joint(
  source: Source,
  declaration: VariableDeclaration,
  previous: Kept,
  next: Kept,
  prefix: string,
): readonly Edit[] {
  const { layout } = source;
  const { start } = rangeOf(declaration);
  const gap = { start: previous.range.end, end: next.range.start };
  if (previous.keyword === next.keyword) {
    const follower = declaration.declarations[previous.position + 1];
    const dropped = replacement({ start: follower ? rangeOf(follower).start : gap.end, end: gap.end }, '');
    return [dropped, ...realignment(source, declaration, next)];
  }
  const opening = `${prefix}${next.keyword} `;
  const comments = source
    .commentsIn(gap)
    .map((comment) => (layout.startsLine(comment.start) ? layout.newLineAt(start) : ' ') + source.textOf(comment));
  if (comments.length > 0)
    return [
      replacement(gap, layout.semicolonAmong([declaration]) + comments.join('') + layout.newLineAt(start) + opening),
    ];
  const ownsLine = /^\s*(?:export\s+)?$/.test(source.text.slice(layout.lineStart(start), start));
  return [
    replacement(gap, (ownsLine ? layout.semicolonAmong([declaration]) + layout.newLineAt(start) : '; ') + opening),
  ];
}

/** Names that were lined up under the first one stay lined up after `const`, which is two letters longer. */
function realignment({ layout }: Source, declaration: VariableDeclaration, { range, keyword }: Kept): readonly Edit[] {
  const columnOf = (offset: number): number => offset - layout.lineStart(offset);
  const firstName = rangeOf(declaration.declarations[0] ?? declaration).start;
  const isAligned =
    layout.startsLine(range.start) && !layout.startsLine(firstName) && columnOf(range.start) === columnOf(firstName);
  const isOneIndent = layout.indentAt(range.start) === layout.indentAt(firstName) + layout.indentUnit();
  return keyword === 'const' && isAligned && !isOneIndent ? [insertion(range.start, '  ')] : [];
}

function removal({ layout, text }: Source, whole: Range): Edit {
  const line = layout.withOwnLine(whole);
  // A blank line that only set the declaration apart goes with it.
  const blankEnd = layout.lineEnd(line.end);
  const isBlankAfter =
    layout.lineStart(line.end) === line.end && blankEnd < text.length && text.slice(line.end, blankEnd).trim() === '';
  const opensBlock = /[{\n][ \t]*\r?\n$/.test(text.slice(Math.max(0, line.start - 80), line.start));
  return replacement(
    isBlankAfter && opensBlock ? { start: line.start, end: blankEnd + layout.lineBreakAt(blankEnd).length } : line,
    '',
  );
}
