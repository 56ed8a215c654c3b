import type { Node } from '@babel/types';
import type { Edit } from '../../src/model/sites.ts';
import { type Choice, choiceIn } from '../../src/syntax/choice.ts';
import { replacement } from '../../src/syntax/layout.ts';
import { rangeOf } from '../../src/syntax/parse.ts';
import { holds } from '../../src/syntax/tree.ts';
import { Declaring, type Step, isAbsenceTest } from './declaring.ts';
import type { Parameter } from './parameter.ts';
import type { ParameterUse } from './sites.ts';

/** Past this, the names stop meaning anything, and one `let` reads better. */
const LONGEST_CHAIN = 4;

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
    for (const [index, statement] of statements.entries()) {
      const returned = this.#returnAtOnce(statement, statements[index + 1], statements, inScope);
      if (returned && (isRead || !overwrites(statement) || parameter.usesIn(statement).some(({ isWrite }) => !isWrite)))
        return [...edits, ...returned];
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

  /** `text = text.trim(); return text;` needs no name. */
  #returnAtOnce(
    statement: Node,
    next: Node | undefined,
    siblings: readonly Node[],
    names: readonly string[],
  ): readonly Edit[] | undefined {
    const { source, facts, name } = this.#parameter;
    const isLast =
      next?.type === 'ReturnStatement' &&
      next === siblings.at(-1) &&
      next.argument?.type === 'Identifier' &&
      next.argument.name === name;
    if (!isLast || this.#annotateAll || facts.uses.some(({ closure }) => closure !== 'none')) return undefined;
    // Without a declared result, the parameter's own type is what callers get.
    if (!facts.hasReturnType && this.#parameter.usesIn(statement).some(({ needsType }) => needsType)) return undefined;
    const tail = { start: rangeOf(statement).end, end: rangeOf(next).end };
    const hasComment =
      source.commentsIn({ start: rangeOf(statement).start, end: source.layout.lineEnd(tail.end) }).length > 0;
    const step = hasComment ? undefined : this.#declare(statement, siblings, names, true);
    return step && [...step.edits, replacement(tail, '')];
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

  /** After `href = cleanHref`, the value has a name already. */
  #reuse(statement: Node, { constant, needsType }: ParameterUse): Step | undefined {
    const { source, facts } = this.#parameter;
    const range = rangeOf(statement);
    const line = source.layout.withOwnLine(range);
    // The line before may lack a semicolon.
    const isSeparator = /[^\w$}]/.test(source.text.charAt(source.layout.nextTokenAt(range.end)));
    const hasComment =
      source.commentsIn({
        start: source.layout.startOfCommentsAbove(range.start),
        end: source.layout.lineEnd(range.end),
      }).length > 0;
    // A lower-case tag would be an element.
    const isTag = facts.uses.some((use) => source.nodeAt(use)?.type === 'JSXIdentifier');
    return constant && !needsType && !this.#annotateAll && !isSeparator && !hasComment && !isTag
      ? { name: constant, edits: [replacement(line, '')] }
      : undefined;
  }

  #declare(statement: Node, siblings: readonly Node[], names: readonly string[], isReturned = false): Step | undefined {
    const parameter = this.#parameter;
    const uses = parameter.usesIn(statement);
    const writes = uses.filter(({ isWrite }) => isWrite);
    const [write] = writes;
    const choice = choiceIn(statement, parameter.name);
    const expression = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
    // With no way to write the type that it needs, only a `let` can inherit that type from the parameter.
    if (writes.some(({ needsType }) => needsType) && !parameter.facts.type) return undefined;
    if (
      !write ||
      names.length > LONGEST_CHAIN ||
      writes.length > (choice ? choice.branches.length + Number(choice.whenFalse !== undefined) : 1)
    )
      return undefined;
    if (choice && choice.branches.length > 1 && !parameter.facts.mayNestConditionals) return undefined;

    if (expression?.type === 'AssignmentExpression' && isTarget(expression.left, write) && !isReturned) {
      const reuse = this.#reuse(statement, write);
      if (reuse) return reuse;
    }

    const declaring = new Declaring(
      parameter,
      names,
      this.#annotateAll ? parameter.facts.type : typeFor(parameter, writes, choice),
      isReturned,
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
  if (statement.type === 'IfStatement')
    return statement.alternate?.type === 'IfStatement' ? overwrites(statement.alternate) : Boolean(statement.alternate);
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
  const value =
    choice && !choice.whenFalse && choice.branches.length === 1 ? choice.branches[0].assignment.right : undefined;
  if (value?.type === 'ArrayExpression' || (value?.type === 'ObjectExpression' && value.properties.length === 0))
    return undefined;
  // Where the old value may stay, so may its `undefined`, unless the test is about just that.
  return needed && choice && (choice.branches.length > 1 || !isAbsenceTest(choice.statement.test))
    ? facts.type
    : needed;
}
