import type { Node } from '@babel/types';
import { rangeOf } from '../../src/syntax/parse.ts';
import { holds } from '../../src/syntax/tree.ts';
import type { Parameter } from './parameter.ts';
import type { ParameterUse } from './sites.ts';

// Linters excuse a parameter for what they reject in a local: a value, or the whole variable, that nothing reads.

/** What becomes of the value that the parameter has on the way into some code. */
type Fate = 'read' | 'overwritten' | 'kept';

/** Whether the statements may read the value that the parameter has before them. */
export function readsIncomingValue(parameter: Parameter, statements: readonly Node[]): boolean {
  // A closure may run at any time.
  return parameter.facts.uses.some(({ closure }) => closure !== 'none') || fateIn(parameter, statements) === 'read';
}

/** Whether any of these uses, other than in its own updates, reads a value that was assigned. */
export function isEverRead(parameter: Parameter, uses: readonly ParameterUse[]): boolean {
  const updates = uses.flatMap((use) => (use.isWrite ? (statementWriting(parameter, use) ?? []) : []));
  const isInLoop = (use: ParameterUse): boolean =>
    parameter.source.ancestryOf(use).some(({ type }) => /^(?:For|While|DoWhile)/.test(type));
  const firstWrite = parameter.writes[0]?.start ?? 0;
  const seesNewValue = (use: ParameterUse): boolean => use.start > firstWrite || use.closure !== 'none';
  return uses.some((use) => {
    if (use.isWrite) return isValueUsed(parameter, use);
    return isInLoop(use) || (seesNewValue(use) && !updates.some((update) => holds(update, use)));
  });
}

function fateIn(parameter: Parameter, statements: readonly Node[]): Fate {
  for (const statement of statements) {
    const fate = fateOf(parameter, statement);
    if (fate !== 'kept') return fate;
  }
  return 'kept';
}

function fateOf(parameter: Parameter, node: Node): Fate {
  const mayRead = (part: Node): boolean => parameter.usesIn(part).some((use) => !isPlainWrite(parameter, use));
  if (node.type === 'BlockStatement') return fateIn(parameter, node.body);
  if (node.type === 'IfStatement') {
    const test = fateOf(parameter, node.test);
    if (test !== 'kept') return test;
    return eitherOf([fateOf(parameter, node.consequent), node.alternate ? fateOf(parameter, node.alternate) : 'kept']);
  }
  if (node.type === 'SwitchStatement' && !mayRead(node)) {
    const isWhole = node.cases.some(({ test }) => !test);
    const clauses = node.cases.filter(
      ({ consequent }, index) => consequent.length > 0 || index === node.cases.length - 1,
    );
    const untilBreak = (body: readonly Node[]): readonly Node[] =>
      body.filter((_, index) => !body.slice(0, index + 1).some(({ type }) => type === 'BreakStatement'));
    return isWhole ? eitherOf(clauses.map(({ consequent }) => fateIn(parameter, untilBreak(consequent)))) : 'kept';
  }
  // Where these lead is not followed.
  if (node.type === 'BreakStatement' || node.type === 'ContinueStatement' || mayRead(node)) return 'read';
  if (node.type === 'ReturnStatement' || node.type === 'ThrowStatement') return 'overwritten';
  const isSure = parameter.usesIn(node).some((use) => {
    const between = parameter.source.ancestryOf(use).filter((outer) => holds(node, rangeOf(outer)));
    return between.every(({ type }) => !MAY_SKIP.test(type));
  });
  return isSure ? 'overwritten' : 'kept';
}

const MAY_SKIP = /^(?:Logical|Conditional|Optional|For|While|DoWhile|Try|Switch|Labeled|AssignmentPattern|With)/;

function eitherOf(fates: readonly Fate[]): Fate {
  if (fates.includes('read')) return 'read';
  return fates.includes('kept') ? 'kept' : 'overwritten';
}

function isPlainWrite({ source }: Parameter, use: ParameterUse): boolean {
  const parent = source.ancestryOf(use)[1];
  const isCompound =
    parent?.type === 'UpdateExpression' || (parent?.type === 'AssignmentExpression' && parent.operator !== '=');
  return use.isWrite && !isCompound;
}

/** `count = count + 1;` as a statement of its own. */
function statementWriting({ source }: Parameter, write: ParameterUse): Node | undefined {
  const [, , statement] = source.ancestryOf(write);
  return statement?.type === 'ExpressionStatement' ? statement : undefined;
}

/** `while (count--)` and `cache ??= make()` read it as they write. */
function isValueUsed(parameter: Parameter, write: ParameterUse): boolean {
  const parent = parameter.source.ancestryOf(write)[1];
  const isLogical = parent?.type === 'AssignmentExpression' && /^[|&?]{2}=$/.test(parent.operator);
  return isLogical || (!isPlainWrite(parameter, write) && !statementWriting(parameter, write));
}
