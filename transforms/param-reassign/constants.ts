import type { AssignmentExpression, Node, UpdateExpression } from '@babel/types';
import type { ParameterUse } from './sites.ts';
import type { Edit } from '../../src/model/sites.ts';
import { type Choice, asConditional, choiceIn, extentOf, replaceBetween } from '../../src/syntax/choice.ts';
import { insertion, replacement } from '../../src/syntax/layout.ts';
import { rangeOf } from '../../src/syntax/parse.ts';
import { wrap } from '../../src/syntax/print.ts';
import { holds, needsParentheses } from '../../src/syntax/tree.ts';
import type { Parameter } from './parameter.ts';
import { CONDITIONAL, DEFAULTED, STEPPED, qualifiersFor } from './qualifiers.ts';

/** Past this, the names stop meaning anything, and one `let` reads better. */
const LONGEST_CHAIN = 4;

/** A statement turned into a declaration. */
interface Step {
  readonly name: string;
  readonly edits: readonly Edit[];
}

/** Makes each write the declaration of a new constant; undefined if control flow does not allow it. */
export function asConstants(
  parameter: Parameter,
  { annotateAll }: { readonly annotateAll: boolean },
): Edit[] | undefined {
  const { body, facts } = parameter;
  const lastWrite = parameter.writes.at(-1);
  const lastStatement =
    lastWrite && parameter.source.ancestryOf(lastWrite).find(({ type }) => type.endsWith('Statement'));
  if (body.type !== 'BlockStatement' || !lastStatement) return undefined;
  // A closure made before the last write would go on seeing an earlier constant.
  const seesOldValue = ({ closure, start }: ParameterUse): boolean =>
    closure === 'hoisted' || (closure === 'expression' && start < rangeOf(lastStatement).end);
  // A constant may already have the type that the code casts to, and linters report a needless cast.
  const isCast = (use: ParameterUse): boolean =>
    facts.mayBeLinted &&
    !(annotateAll && facts.type) &&
    use.start >= rangeOf(lastStatement).end &&
    /^TS(?:As|TypeAssertion)/.test(parameter.source.ancestryOf(use)[1]?.type ?? '');
  return facts.uses.some((use) => seesOldValue(use) || isCast(use))
    ? undefined
    : new Chain(parameter, annotateAll).rewrite(body.body, parameter.name);
}

class Chain {
  readonly #parameter: Parameter;
  readonly #annotateAll: boolean;

  constructor(parameter: Parameter, annotateAll: boolean) {
    this.#parameter = parameter;
    this.#annotateAll = annotateAll;
  }

  /** `names` is the parameter's name so far: the current one, and the earlier ones that are still in scope. */
  rewrite(statements: readonly Node[], ...names: readonly string[]): Edit[] | undefined {
    const parameter = this.#parameter;
    const inScope = [...names];
    const edits: Edit[] = [];
    let isRead = true;
    for (const statement of statements) {
      const uses = parameter.usesIn(statement);
      const current = inScope[0] ?? parameter.name;
      const step = uses.some(({ isWrite }) => isWrite) ? this.#declare(statement, statements, inScope) : undefined;
      const made =
        step?.edits ??
        (uses.some(({ isWrite }) => isWrite) ? this.#descend(statement, inScope) : parameter.rename(uses, current));
      const readsCurrent = uses.some(({ isWrite }) => !isWrite) || (step !== undefined && !overwrites(statement));
      // A constant that nothing reads would only trade one lint error for another.
      if (!made || (step && !isRead && !readsCurrent)) return undefined;
      for (const edit of made) edits.push(edit);
      if (step) inScope.unshift(step.name);
      isRead = !step && (isRead || readsCurrent);
    }
    return isRead ? edits : undefined;
  }

  /** Constants inside a branch will do if their value cannot get out of it. */
  #descend(statement: Node, names: readonly string[]): readonly Edit[] | undefined {
    const parameter = this.#parameter;
    const current = names[0] ?? parameter.name;
    const uses = parameter.usesIn(statement);
    if (!uses.some(({ isWrite }) => isWrite)) return parameter.rename(uses, current);
    if (statement.type === 'BlockStatement')
      return this.#isDeadEnd(statement) ? this.rewrite(statement.body, ...names) : undefined;
    if (statement.type !== 'IfStatement' || parameter.usesIn(statement.test).some(({ isWrite }) => isWrite))
      return undefined;
    const parts = [statement.test, statement.consequent, ...(statement.alternate ? [statement.alternate] : [])];
    const edits = parts.map((part) => this.#descend(part, names));
    return edits.includes(undefined) ? undefined : edits.flatMap((made) => made ?? []);
  }

  /** The block leaves the function, or the parameter is only used again in the other branches of the same `if`. */
  #isDeadEnd(block: Node & { readonly body: readonly Node[] }): boolean {
    const { source, facts } = this.#parameter;
    const last = block.body.at(-1)?.type;
    if (last === 'ReturnStatement' || last === 'ThrowStatement') return true;
    const ancestry = source.ancestryOf(rangeOf(block));
    const chain = ancestry[ancestry.findIndex(({ type }, index) => index > 0 && type !== 'IfStatement') - 1] ?? block;
    return facts.uses.every(({ start }) => start < rangeOf(chain).end);
  }

  #declare(statement: Node, siblings: readonly Node[], names: readonly string[]): Step | undefined {
    const parameter = this.#parameter;
    const uses = parameter.usesIn(statement);
    const writes = uses.filter(({ isWrite }) => isWrite);
    const [write] = writes;
    const choice = choiceIn(statement, parameter.name);
    const expression = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
    // With no way to write the type that it needs, only a `let` can inherit that type from the parameter.
    if (writes.some(({ needsType }) => needsType) && !parameter.facts.type) return undefined;
    if (!write || names.length > LONGEST_CHAIN || writes.length > (choice?.whenFalse ? 2 : 1)) return undefined;

    const declaring = new Declaring(
      parameter,
      names,
      this.#annotateAll ? parameter.facts.type : typeFor(parameter, writes, choice),
    );
    const semicolon = parameter.source.layout.semicolonAmong(siblings);
    let step: Step | undefined;
    if (choice) step = declaring.fromChoice(choice, semicolon);
    else if (expression?.type === 'AssignmentExpression' && isTarget(expression.left, write))
      step = declaring.fromAssignment(expression);
    else if (expression?.type === 'UpdateExpression' && isTarget(expression.argument, write))
      step = declaring.fromUpdate(expression, statement);
    const isKept = (use: ParameterUse): boolean =>
      !step?.edits.some(({ start, end }) => start < use.end && use.start < end);
    return step && { ...step, edits: [...step.edits, ...parameter.rename(uses.filter(isKept), declaring.current)] };
  }
}

function isTarget(node: Node, write: ParameterUse): boolean {
  return node.type === 'Identifier' && holds(node, write);
}

/** Whether the statement's new value owes nothing to the old one, other than through reads that it spells out. */
function overwrites(statement: Node): boolean {
  if (statement.type === 'IfStatement') return Boolean(statement.alternate);
  return (
    statement.type === 'ExpressionStatement' &&
    statement.expression.type === 'AssignmentExpression' &&
    statement.expression.operator === '='
  );
}

function typeFor(
  { facts }: Parameter,
  writes: readonly ParameterUse[],
  choice: Choice | undefined,
): string | undefined {
  const needed = writes.find(({ neededType }) => neededType)?.neededType;
  // Beside the old value, `{}` or `[value]` melts into the parameter's own type.
  const value = choice && !choice.whenFalse ? choice.whenTrue.right : undefined;
  if (value?.type === 'ArrayExpression' || (value?.type === 'ObjectExpression' && value.properties.length === 0))
    return undefined;
  // Where the old value may stay, so may its `undefined`, unless the test is about just that.
  return needed && choice && !isAbsenceTest(choice.statement.test) ? facts.type : needed;
}

function isAbsenceTest(test: Node): boolean {
  if (test.type === 'UnaryExpression') return test.operator === '!' && test.argument.type === 'Identifier';
  if (test.type !== 'BinaryExpression' || !test.operator.startsWith('==')) return false;
  const { right } = test;
  return (
    right.type === 'NullLiteral' ||
    (right.type === 'Identifier' && right.name === 'undefined') ||
    (right.type === 'StringLiteral' && right.value === 'undefined')
  );
}

/** Writes the declaration for each form of write. */
class Declaring {
  readonly current: string;
  readonly #parameter: Parameter;
  readonly #names: readonly string[];
  readonly #annotation: string;

  constructor(parameter: Parameter, names: readonly string[], type: string | undefined) {
    this.#parameter = parameter;
    this.#names = names;
    this.#annotation = parameter.annotation(type);
    this.current = names[0] ?? parameter.name;
  }

  /** `text = text.trim()`, `total += 1` or `options ??= {}`. */
  fromAssignment({ left, right, operator }: AssignmentExpression): Step | undefined {
    const { source } = this.#parameter;
    const described = qualifiersFor(right, (node) => source.textOf(node));
    if (operator === '=') return this.#step(described, (head) => [replacement(left, head)]);
    const binary = operator.slice(0, -1);
    const gap = { start: rangeOf(left).start, end: rangeOf(right).start };
    if (source.commentsIn(gap).length > 0) return undefined;
    let qualifiers = /^[|?&]{2}$/.test(binary) ? DEFAULTED : qualifiersFor(left, (node) => source.textOf(node));
    if (binary === '+' && source.textOf(right) === '1') qualifiers = STEPPED;
    const parentheses = needsParentheses(right, binary) ? wrap(rangeOf(right), ['(', ')']) : [];
    return this.#step(qualifiers, (head) => [replacement(gap, `${head} = ${this.current} ${binary} `), ...parentheses]);
  }

  /** `page++` is `page + 1` only for a number: it converts a string, and keeps a BigInt. */
  fromUpdate(update: UpdateExpression, statement: Node): Step | undefined {
    const { source, facts } = this.#parameter;
    if (!facts.isNumber || source.commentsIn(rangeOf(update)).length > 0) return undefined;
    const { end } = rangeOf(update);
    const guard = rangeOf(statement).end === end ? [insertion(end, source.layout.terminatorAt(end, ''))] : [];
    const qualifiers = update.operator === '++' ? STEPPED : ['previous', ...STEPPED.slice(1)];
    return this.#step(qualifiers, (head) => [
      replacement(update, `${head} = ${this.current} ${update.operator[0]} 1`),
      ...guard,
    ]);
  }

  /** `if (limit < 100) limit = 100`, and `if (!options) options = {}` as `options || {}`. */
  fromChoice(choice: Choice, semicolon: string): Step | undefined {
    const { source, name } = this.#parameter;
    const { statement, whenTrue, whenFalse } = choice;
    if (whenFalse || source.textOf(statement.test) !== `!${name}`) {
      const qualifiers = isAbsenceTest(statement.test) ? DEFAULTED : CONDITIONAL;
      return this.#step(qualifiers, (head) => asConditional(source, choice, `${head} = `, this.current, semicolon));
    }
    if (!source.layout.isOneLine(rangeOf(whenTrue.right))) return undefined;
    const [open, close] = needsParentheses(whenTrue.right, '||') ? ['(', ')'] : ['', ''];
    const whole = extentOf(source, choice);
    const end = close + source.layout.terminatorAt(whole.end, semicolon);
    return this.#step(DEFAULTED, (head) =>
      replaceBetween(source, whole, [whenTrue.right], [`${head} = ${this.current} || ${open}`, end]),
    );
  }

  #step(qualifiers: readonly string[], build: (head: string) => readonly Edit[] | undefined): Step | undefined {
    const name = this.#parameter.freshName(qualifiers, this.#names);
    const edits = build(`const ${name}${this.#annotation}`);
    return edits && { name, edits };
  }
}
