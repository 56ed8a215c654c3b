import type { AssignmentExpression, Node, UpdateExpression } from '@babel/types';
import type { Edit } from '../../src/model/sites.ts';
import { type Branch, type Choice, asConditional, extentOf, replaceBetween } from '../../src/syntax/choice.ts';
import { insertion, replacement } from '../../src/syntax/layout.ts';
import { rangeOf } from '../../src/syntax/parse.ts';
import { wrap } from '../../src/syntax/print.ts';
import type { Source } from '../../src/syntax/source.ts';
import { needsParentheses } from '../../src/syntax/tree.ts';
import type { Parameter } from './parameter.ts';
import { CONDITIONAL, DEFAULTED, STEPPED, qualifiersFor } from './qualifiers.ts';

/** A statement turned into a declaration. */
export interface Step {
  readonly name: string;
  readonly edits: readonly Edit[];
}

export function isAbsenceTest(test: Node): boolean {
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
export class Declaring {
  readonly current: string;
  readonly #parameter: Parameter;
  readonly #names: readonly string[];
  readonly #annotation: string;
  readonly #isReturned: boolean;

  constructor(parameter: Parameter, names: readonly string[], type: string | undefined, isReturned: boolean) {
    this.#isReturned = isReturned;
    this.#parameter = parameter;
    this.#names = names;
    this.#annotation = parameter.annotation(type);
    this.current = names[0] ?? parameter.name;
  }

  /** `text = text.trim()`, `total += 1` or `options ??= {}`. */
  fromAssignment({ left, right, operator }: AssignmentExpression): Step | undefined {
    const { source } = this.#parameter;
    const described = qualifiersFor(right, (node) => source.textOf(node));
    const gap = { start: rangeOf(left).start, end: rangeOf(right).start };
    if (operator === '=')
      return this.#step(described, (head) => [
        this.#isReturned ? replacement(gap, head) : replacement(left, head.slice(0, -' = '.length)),
      ]);
    const binary = operator.slice(0, -1);
    const isText = binary === '+' && /^(?:String|Template)Literal$/.test(right.type);
    if (source.commentsIn(gap).length > 0 || (isText && !this.#parameter.facts.mayConcatenate)) return undefined;
    let qualifiers = /^[|?&]{2}$/.test(binary) ? DEFAULTED : qualifiersFor(left, (node) => source.textOf(node));
    if (binary === '+' && source.textOf(right) === '1') qualifiers = STEPPED;
    const parentheses = needsParentheses(right, binary) ? wrap(rangeOf(right), ['(', ')']) : [];
    return this.#step(qualifiers, (head) => [replacement(gap, `${head}${this.current} ${binary} `), ...parentheses]);
  }

  /** `page++` is `page + 1` only for a number: it converts a string, and keeps a BigInt. */
  fromUpdate(update: UpdateExpression, statement: Node): Step | undefined {
    const { source, facts } = this.#parameter;
    if (!facts.isNumber || source.commentsIn(rangeOf(update)).length > 0) return undefined;
    const { end } = rangeOf(update);
    const guard = rangeOf(statement).end === end ? [insertion(end, source.layout.terminatorAt(end, ''))] : [];
    const qualifiers = update.operator === '++' ? STEPPED : ['decremented', ...STEPPED.slice(1)];
    return this.#step(qualifiers, (head) => [
      replacement(update, `${head}${this.current} ${update.operator[0]} 1`),
      ...guard,
    ]);
  }

  /** `if (limit < 100) limit = 100`, and `if (!options) options = {}` as `options || {}`. */
  fromChoice(choice: Choice, semicolon: string): Step | undefined {
    const { source, name } = this.#parameter;
    const { statement, branches, whenFalse } = choice;
    const [{ assignment: whenTrue }, second] = branches;
    if (whenFalse || second || source.textOf(statement.test) !== `!${name}`) {
      const isClamped =
        second !== undefined && !whenFalse && branches.every((branch) => assignsItsBound(source, branch));
      const qualifiers = isClamped
        ? ['clamped', ...CONDITIONAL]
        : isAbsenceTest(statement.test)
          ? DEFAULTED
          : CONDITIONAL;
      return this.#step(qualifiers, (head) => asConditional(source, choice, head, this.current, semicolon));
    }
    if (!source.layout.isOneLine(rangeOf(whenTrue.right))) return undefined;
    const [open, close] = needsParentheses(whenTrue.right, '||') ? ['(', ')'] : ['', ''];
    const whole = extentOf(source, choice);
    const end = close + source.layout.terminatorAt(whole.end, semicolon);
    return this.#step(DEFAULTED, (head) =>
      replaceBetween(source, whole, [whenTrue.right], [`${head}${this.current} || ${open}`, end]),
    );
  }

  #step(qualifiers: readonly string[], build: (head: string) => readonly Edit[] | undefined): Step | undefined {
    const name = this.#isReturned ? '' : this.#parameter.freshName(qualifiers, this.#names);
    const edits = build(this.#isReturned ? 'return ' : `const ${name}${this.#annotation} = `);
    return edits && { name, edits };
  }
}

/** `if (size > 9) size = 9`. */
function assignsItsBound(source: Source, { test, assignment }: Branch): boolean {
  return (
    test.type === 'BinaryExpression' &&
    /^[<>]=?$/.test(test.operator) &&
    source.textOf(test.right) === source.textOf(assignment.right)
  );
}
