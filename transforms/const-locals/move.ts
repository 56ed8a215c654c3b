import type { VariableDeclaration, VariableDeclarator } from '@babel/types';
import type { Edit, Range } from '../../src/model/sites.ts';
import { asConditional, choiceIn } from '../../src/syntax/choice.ts';
import { replacement } from '../../src/syntax/layout.ts';
import { rangeOf } from '../../src/syntax/parse.ts';
import type { Source } from '../../src/syntax/source.ts';
import type { Fate } from './sites.ts';

/** Turns the statement that assigns a variable into its declaration. */
export function moveDeclaration(
  source: Source,
  declaration: VariableDeclaration,
  { id }: VariableDeclarator,
  { statement: target, type: inferred }: Extract<Fate, { kind: 'moves' }>,
): Edit[] | undefined {
  const statement = source
    .ancestryOf(target)
    .find(({ type }) => type === 'ExpressionStatement' || type === 'IfStatement');
  if (!statement || id.type !== 'Identifier' || strandsComment(source, declaration, target)) return undefined;
  const annotation = id.typeAnnotation ? source.textOf(id.typeAnnotation) : inferred ? `: ${inferred}` : '';
  if (/[\r\n]/.test(annotation) && source.layout.indentAt(target.start) !== source.layout.indentAt(rangeOf(id).start))
    return undefined;
  const head = `const ${id.name}${annotation}`;
  if (statement.type === 'ExpressionStatement' && statement.expression.type === 'AssignmentExpression') {
    return [replacement(statement.expression.left, head)];
  }
  const choice = choiceIn(statement, id.name);
  return choice && asConditional(source, choice, `${head} = `, '', source.layout.semicolonAmong([declaration]));
}

/** A comment on the declaration would be left describing other code, unless the assignment comes next. */
function strandsComment({ layout, text }: Source, declaration: VariableDeclaration, target: Range): boolean {
  const { start, end } = rangeOf(declaration);
  if (/^\s*\/[/*]/.test(text.slice(end, layout.lineEnd(end)))) return true;
  const isAdjacent = text.slice(end, target.start).trim() === '';
  return !isAdjacent && layout.startOfCommentsAbove(start) !== layout.lineStart(start);
}
