import type { AssignmentExpression, IfStatement, Node } from '@babel/types';
import type { Edit, Range } from '../model/sites.ts';
import { LINE_WIDTH } from './layout.ts';
import { isLintWaiver } from './lint-waivers.ts';
import { rangeOf } from './parse.ts';
import type { Source } from './source.ts';
import { isLooserThanAnOperand, needsParentheses } from './tree.ts';

/** One more test than this would bury the values in a conditional expression. */
const MOST_TESTS = 2;

export interface Branch {
  readonly test: Node;
  readonly assignment: AssignmentExpression;
}

/** An `if`, with its `else if`, whose branches each only assign one variable. */
export interface Choice {
  readonly statement: IfStatement;
  readonly branches: readonly [Branch, ...Branch[]];
  readonly whenFalse: AssignmentExpression | undefined;
}

export function choiceIn(statement: Node, name: string): Choice | undefined {
  if (statement.type !== 'IfStatement') return undefined;
  const { test, consequent, alternate } = statement;
  const assignment = onlyAssignment(consequent, name);
  if (!assignment) return undefined;
  const rest = alternate ? choiceIn(alternate, name) : undefined;
  if (rest)
    return rest.branches.length < MOST_TESTS
      ? { ...rest, statement, branches: [{ test, assignment }, ...rest.branches] }
      : undefined;
  const whenFalse = alternate ? onlyAssignment(alternate, name) : undefined;
  return whenFalse || !alternate ? { statement, branches: [{ test, assignment }], whenFalse } : undefined;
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
  const { statement, branches, whenFalse } = choice;
  const { layout } = source;
  const parts = [
    ...branches.flatMap(({ test, assignment }) => [test, assignment.right]),
    ...(whenFalse ? [whenFalse.right] : []),
  ];
  if (parts.some((part) => isLooserThanAnOperand(part) || !layout.isOneLine(rangeOf(part)))) return undefined;
  const { start } = rangeOf(statement);
  const partsLength = parts.reduce(
    (total, part) => total + source.textOf(part).length + ' ? '.length,
    whenFalse ? 0 : otherwise.length,
  );
  const fits = layout.indentAt(start).length + head.length + partsLength + ';'.length <= LINE_WIDTH;
  if (!fits && branches.length > 1) return undefined;
  const gap = fits ? ' ' : layout.newLineAt(start, 1);
  const whole = extentOf(source, choice);
  const terminator = layout.terminatorAt(whole.end, semicolon);
  const [{ test, assignment }, second] = branches;

  // `size > 9 ? true : false` is its test, and linters report any other choice between the two.
  if (!second && assignment.right.type === 'BooleanLiteral' && whenFalse?.right.type === 'BooleanLiteral') {
    const isTest = assignment.right.value && !whenFalse.right.value && isBoolean(test);
    return isTest ? replaceBetween(source, whole, [test], [head, terminator]) : undefined;
  }
  // `given ? given : title` is `given || title`.
  if (!second && isPlainRead(source, test) && source.textOf(assignment.right) === source.textOf(test)) {
    if (!whenFalse) return replaceBetween(source, whole, [test], [head, ` || ${otherwise}${terminator}`]);
    const [open, close] = needsParentheses(whenFalse.right, '||') ? ['(', ')'] : ['', ''];
    return replaceBetween(source, whole, [test, whenFalse.right], [head, ` || ${open}`, close + terminator]);
  }
  // `isOk(a) ? a : fix(a)` reads better than `!isOk(a) ? fix(a) : a`.
  if (!second && !whenFalse && test.type === 'UnaryExpression' && test.operator === '!') {
    const positive =
      test.argument.type === 'ParenthesizedExpression' && !isLooserThanAnOperand(test.argument.expression)
        ? test.argument.expression
        : test.argument;
    return replaceBetween(
      source,
      whole,
      [positive, assignment.right],
      [head, `${gap}? ${otherwise}${gap}: `, terminator],
    );
  }
  const joints = parts.slice(1).map((_, index) => `${gap}${index % 2 === 0 ? '?' : ':'} `);
  return replaceBetween(source, whole, parts, [
    head,
    ...joints,
    whenFalse ? terminator : `${gap}: ${otherwise}${terminator}`,
  ]);
}

function isBoolean(node: Node): boolean {
  if (node.type === 'LogicalExpression') return isBoolean(node.left) && isBoolean(node.right);
  const operator = node.type === 'BinaryExpression' || node.type === 'UnaryExpression' ? node.operator : '';
  return /^(?:!|[!=]==?|[<>]=?|in|instanceof)$/.test(operator);
}

/** Reading it once gives the same as reading it twice. */
function isPlainRead(source: Source, node: Node): boolean {
  if (node.type !== 'MemberExpression') return node.type === 'Identifier' || node.type === 'ThisExpression';
  return !node.computed && !source.isAccessorName(source.textOf(node.property)) && isPlainRead(source, node.object);
}

/** The statement without a semicolon that only guards the next line, as in `;[a, b] = pair`. */
export function extentOf({ text, layout }: Source, { statement, branches, whenFalse }: Choice): Range {
  const { start, end } = rangeOf(statement);
  return {
    start,
    end:
      text[end - 1] === ';' && layout.startsLine(end - 1)
        ? rangeOf(whenFalse ?? (branches.at(-1) ?? branches[0]).assignment).end
        : end,
  };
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
