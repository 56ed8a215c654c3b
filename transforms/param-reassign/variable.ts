import type { Node } from '@babel/types';
import type { Edit } from '../../src/model/sites.ts';
import { insertion, replacement } from '../../src/syntax/layout.ts';
import { rangeOf } from '../../src/syntax/parse.ts';
import { holds, isSuperCall } from '../../src/syntax/tree.ts';
import { isEverRead, readsIncomingValue } from './liveness.ts';
import type { Parameter } from './parameter.ts';
import { roleOf } from './roles.ts';
import type { ParameterUse } from './sites.ts';

interface Position {
  readonly statement: Node;
  readonly siblings: readonly Node[];
}

/**
 * Copies the parameter into one `let`, as late as possible so that few lines change.
 * `plainly` puts it first and annotates it, which gives it exactly the parameter's type.
 */
export function asVariable(parameter: Parameter, { plainly }: { readonly plainly: boolean }): Edit[] | undefined {
  const { body, facts, source } = parameter;
  const { nouns, qualifiers } = roleOf(parameter);
  const name = parameter.freshName(qualifiers, [], nouns);
  const declare = (isNarrowed: boolean): string => {
    const isAnnotated = plainly || facts.narrows === 'always' || (isNarrowed && facts.narrows === 'after-use');
    return `let ${name}${parameter.annotation(isAnnotated ? facts.type : undefined)} = ${parameter.name}`;
  };
  if (body.type !== 'BlockStatement') {
    const block = blockAround(parameter, declare(false));
    return block && [block.opening, ...parameter.rename(facts.uses, name), block.closing];
  }
  const position = (plainly ? undefined : latestPosition(parameter, body.body)) ?? firstPosition(parameter, body.body);
  if (!position) return undefined;
  const joined = plainly ? undefined : declareByFirstWrite(parameter, position.statement, name);
  if (joined) return joined;
  const renamed = facts.uses.filter(({ start }) => start >= rangeOf(position.statement).start);
  const isNarrowed = renamed.length < facts.uses.length;
  if (!isEverRead(parameter, renamed)) return undefined;
  const rest = position.siblings.slice(position.siblings.indexOf(position.statement));
  const isUseless = facts.mayBeLinted && !readsIncomingValue(parameter, rest);
  if (isUseless && facts.isTyped && !facts.type) return undefined;
  const declaration = isUseless ? `let ${name}${parameter.annotation(facts.type)}` : declare(isNarrowed);
  return [
    source.layout.insertBefore(position.statement, position.siblings, declaration),
    ...parameter.rename(renamed, name),
  ];
}

/** `text = text.trim()` can be the declaration itself: `let currentText = text.trim()`. */
function declareByFirstWrite(parameter: Parameter, statement: Node, name: string): Edit[] | undefined {
  const { facts } = parameter;
  const assignment = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
  const [target, ...reads] = parameter.usesIn(statement);
  if (
    assignment?.type !== 'AssignmentExpression' ||
    assignment.operator !== '=' ||
    assignment.left.type !== 'Identifier'
  )
    return undefined;
  const later = facts.uses.filter(({ start }) => start >= rangeOf(statement).end);
  const isAlone =
    target &&
    holds(assignment.left, target) &&
    reads.every(isPlainRead) &&
    facts.uses.every(({ closure }) => closure !== 'hoisted');
  // Without its annotation the local would have the type of this first value, and not the parameter's.
  if (!isAlone || !isEverRead(parameter, later) || (facts.isTyped && !facts.type)) return undefined;
  return [replacement(target, `let ${name}${parameter.annotation(facts.type)}`), ...parameter.rename(later, name)];
}

function isPlainRead({ isWrite, closure }: ParameterUse): boolean {
  return !isWrite && closure === 'none';
}

/** Before the first write or closure, in the innermost block that holds every use from there on and runs once. */
function latestPosition(parameter: Parameter, statements: readonly Node[]): Position | undefined {
  const { uses } = parameter.facts;
  const first = uses.findIndex(({ isWrite, closure }) => isWrite || closure !== 'none');
  const [pivot, last] = [uses[first], uses.at(-1)];
  const statement = pivot && statements.find((candidate) => holds(candidate, pivot));
  if (!pivot || !last || !statement || uses.some(({ closure }) => closure === 'hoisted')) return undefined;
  const inner = blocksOf(statement).find((block) => holds(block, pivot) && holds(block, last));
  return (
    (inner?.type === 'BlockStatement' && latestPosition(parameter, inner.body)) || { statement, siblings: statements }
  );
}

function blocksOf(statement: Node): readonly Node[] {
  if (statement.type === 'TryStatement') return [statement.block];
  if (statement.type !== 'IfStatement') return [statement];
  return [statement.consequent, ...(statement.alternate ? blocksOf(statement.alternate) : [])];
}

/** After a leading `super()` if that cannot run code which uses the local: older compilers want it first. */
function firstPosition(parameter: Parameter, siblings: readonly Node[]): Position | undefined {
  const [first, second] = siblings;

  const staysFirst =
    first &&
    isSuperCall(first) &&
    parameter.usesIn(first).every(isPlainRead) &&
    parameter.facts.uses.every(({ closure }) => closure !== 'hoisted');
  const statement = staysFirst ? second : first;
  return statement && { statement, siblings };
}

/** Turns `x => value` into `x => { declaration; return value; }`. */
function blockAround(
  { source, owner, body }: Parameter,
  declaration: string,
): { readonly opening: Edit; readonly closing: Edit } | undefined {
  const { layout, text } = source;
  const { start, end } = rangeOf(body);
  const arrowEnd = text.slice(0, start).trimEnd().length;
  if (
    !text.startsWith('=>', arrowEnd - 2) ||
    source.commentsIn({ start: rangeOf(owner).start, end: start }).some((comment) => comment.end === arrowEnd)
  )
    return undefined;
  const semicolon = layout.semicolonAmong([]);
  const [inner, outer] = [layout.newLineAt(arrowEnd, 1), layout.newLineAt(arrowEnd)];
  // Replacing the arrow makes a second parameter's rewrite wait for the next round, when there is a block.
  const opening = { start: arrowEnd - 2, end: start, text: `=> {${inner}${declaration}${semicolon}${inner}return ` };
  return { opening, closing: insertion(end, `${semicolon}${outer}}`) };
}
