import type { AssignmentExpression, IfStatement, Node } from '@babel/types';
import type { Edit, Range } from '../model/sites.ts';
import { rangeOf } from './parse.ts';
import type { Source } from './source.ts';
import { isLooserThanAnOperand } from './tree.ts';
import { isLintWaiver } from './lint-waivers.ts';

const LINE_WIDTH = 100;

/** An `if` whose branches each only assign one variable. */
export interface Choice {
  readonly statement: IfStatement;
  readonly whenTrue: AssignmentExpression;
  readonly whenFalse: AssignmentExpression | undefined;
}

export function choiceIn(statement: Node, name: string): Choice | undefined {
  if (statement.type !== 'IfStatement') return undefined;
  const whenTrue = onlyAssignment(statement.consequent, name);
  const whenFalse = statement.alternate ? onlyAssignment(statement.alternate, name) : undefined;
  return whenTrue && (whenFalse || !statement.alternate) ? { statement, whenTrue, whenFalse } : undefined;
}

function onlyAssignment(branch: Node, name: string): AssignmentExpression | undefined {
  const [statement, ...others] = branch.type === 'BlockStatement' ? branch.body : [branch];
  const expression =
    statement?.type === 'ExpressionStatement' && others.length === 0 ? statement.expression : undefined;
  const isPlain = expression?.type === 'AssignmentExpression' && expression.operator === '=';
  return isPlain && expression.left.type === 'Identifier' && expression.left.name === name ? expression : undefined;
}

/**
 * Turns a choice into `head test ? a : b`, where that reads well. Only the text between the three parts is replaced,
 * so edits inside them still apply. `otherwise` is the value when there is no `else`.
 */
export function asConditional(
  source: Source,
  choice: Choice,
  head: string,
  otherwise: string,
  semicolon: string,
): Edit[] | undefined {
  const { statement, whenTrue, whenFalse } = choice;
  const { layout } = source;
  const parts = [statement.test, whenTrue.right, ...(whenFalse ? [whenFalse.right] : [])];
  if (parts.some((part) => isLooserThanAnOperand(part) || !layout.isOneLine(rangeOf(part)))) return undefined;
  const { start } = rangeOf(statement);
  const partsLength = parts.reduce(
    (total, part) => total + source.textOf(part).length,
    whenFalse ? 0 : otherwise.length,
  );
  const fits = layout.indentAt(start).length + head.length + partsLength + ' ?  : ;'.length <= LINE_WIDTH;
  const gap = fits ? ' ' : layout.newLineAt(start, 1);
  const whole = extentOf(source, choice);
  const terminator = layout.terminatorAt(whole.end, semicolon);
  // `isOk(a) ? a : fix(a)` reads better than `!isOk(a) ? fix(a) : a`.
  const { test } = statement;
  if (!whenFalse && test.type === 'UnaryExpression' && test.operator === '!') {
    const positive =
      test.argument.type === 'ParenthesizedExpression' && !isLooserThanAnOperand(test.argument.expression)
        ? test.argument.expression
        : test.argument;
    return replaceBetween(
      source,
      whole,
      [positive, whenTrue.right],
      [head, `${gap}? ${otherwise}${gap}: `, terminator],
    );
  }
  const joints = whenFalse
    ? [head, `${gap}? `, `${gap}: `, terminator]
    : [head, `${gap}? `, `${gap}: ${otherwise}${terminator}`];
  return replaceBetween(source, whole, parts, joints);
}

/** The statement without a semicolon that only guards the next line, as in `;[a, b] = pair`. */
export function extentOf({ text, layout }: Source, { statement, whenTrue, whenFalse }: Choice): Range {
  const { start, end } = rangeOf(statement);
  return { start, end: text[end - 1] === ';' && layout.startsLine(end - 1) ? rangeOf(whenFalse ?? whenTrue).end : end };
}

/** Replaces everything in `whole` but the kept parts; undefined if that would drop a comment. */
export function replaceBetween(
  source: Source,
  whole: Range,
  kept: readonly Node[],
  joints: readonly string[],
): Edit[] | undefined {
  const bounds = [whole.start, ...kept.flatMap((part) => [rangeOf(part).start, rangeOf(part).end]), whole.end];
  const edits = joints.map((text, index) => ({ start: bounds[2 * index] ?? 0, end: bounds[2 * index + 1] ?? 0, text }));
  const hasComment = (range: Range): boolean =>
    source.commentsIn(range).some((comment) => !isLintWaiver(source.textOf(comment), 'no-param-reassign'));
  return edits.some(hasComment) ? undefined : edits;
}
