import { replacement } from '../../src/syntax/layout.ts';
import type { Source } from '../../src/syntax/source.ts';
import { READS_WORSE, defineTransform } from '../shared/transform.ts';
import { filledCollections } from './sites.ts';

/** A formatter can lay out a line of this length. A longer one says too much at once. */
const LONGEST_LINE = 140;
/** One statement in place of three may take a few more characters, as `Object.fromEntries` does. */
const LEEWAY = 1.1;

export const collectLoops = defineTransform({
  name: 'collect-loops',
  summary: 'Build a collection in one expression, in place of a loop or a run of assignments that fills it',
  proof: 'The same values are worked out in the same order, and nothing reads the result before it is complete.',
  isOptIn: true,
  stage: 'flow',
  redirectsValues: true,
  sites: filledCollections,
  rewrite: ({ declaration, head, filling: statements, value }, { source }) => {
    const { layout, text } = source;
    const filling = { ...statements, end: layout.endBeforeGuard(statements.end) };
    const isAdjacent = text.slice(declaration.end, filling.start).trim() === '';
    const losesComment =
      !isAdjacent && layout.startOfCommentsAbove(declaration.start) !== layout.lineStart(declaration.start);
    if (
      source.hasCommentAlong(declaration) ||
      source.hasCommentAlong(filling) ||
      losesComment ||
      (!isAdjacent && layout.isGuarding(declaration))
    )
      return READS_WORSE;

    const expression =
      'members' in value ? literalFor(source, filling.start, head, value) : unindented(source, value, filling.start);
    const isLong = expression
      ?.split('\n')
      .some((line, index) => line.length + (index === 0 ? head.length : 0) > LONGEST_LINE);
    if (expression === undefined || isLong) return READS_WORSE;
    const statement =
      head + expression + layout.terminatorAt(filling.end, text[declaration.end - 1] === ';' ? ';' : '');
    if (statement.length > (source.textOf(declaration).length + source.textOf(filling).length) * LEEWAY)
      return READS_WORSE;
    return [
      isAdjacent
        ? [{ start: declaration.start, end: filling.end, text: statement }]
        : [replacement(layout.withOwnLine(declaration), ''), replacement(filling, statement)],
    ];
  },
});

function literalFor(
  { layout }: Source,
  at: number,
  head: string,
  { members, isTall }: { readonly members: readonly string[]; readonly isTall: boolean },
): string | undefined {
  return members.some((member) => member.includes('\n'))
    ? undefined
    : layout.objectLiteral(at, head.length, members, isTall);
}

/** A value of several lines moves out to the statement's own depth. A template literal would change with it. */
function unindented(
  { layout }: Source,
  { expression, writtenAt }: { readonly expression: string; readonly writtenAt: number },
  at: number,
): string | undefined {
  if (!expression.includes('\n')) return expression;
  const isMovable = !/`|\\\r?\n/.test(expression) && !expression.includes('.filter(');
  return isMovable ? expression.replaceAll(`\n${layout.indentAt(writtenAt)}`, `\n${layout.indentAt(at)}`) : undefined;
}
