import type { Node } from '@babel/types';
import { countAtMost } from '../../src/model/lines.ts';
import type { Edit, Range } from '../../src/model/sites.ts';
import { replacement } from '../../src/syntax/layout.ts';
import { candidateNames, capitalized, qualified } from '../../src/syntax/names.ts';
import { rangeOf } from '../../src/syntax/parse.ts';
import { withQuotes } from '../../src/syntax/print.ts';
import type { Source } from '../../src/syntax/source.ts';
import { covers } from '../../src/syntax/tree.ts';
import type { ParameterFacts, ParameterUse } from './sites.ts';

const FUNCTION = /Function|Method/;

/** A reassigned parameter, joined to the syntax of its function. */
export class Parameter {
  readonly name: string;
  readonly writes: readonly ParameterUse[];
  /** The outermost function around it: a new name must be unknown in all of that. */
  readonly #namespace: Range;

  private constructor(
    readonly source: Source,
    readonly facts: ParameterFacts,
    readonly owner: Node,
    readonly body: Node,
    outermost: Node,
  ) {
    this.writes = facts.uses.filter(({ isWrite }) => isWrite);
    this.name = source.textOf(facts.uses[0] ?? facts.body);
    this.#namespace = rangeOf(outermost);
  }

  static of(source: Source, facts: ParameterFacts): Parameter | undefined {
    const ancestry = source.ancestryOf(facts.body);
    const isBodyOf = (node: Node): boolean => FUNCTION.test(node.type) && !covers(facts.body, rangeOf(node));
    const index = ancestry.findIndex(isBodyOf);
    const [body, owner, outermost] = [ancestry[index - 1], ancestry[index], ancestry.findLast(isBodyOf)];
    return body && owner && outermost && new Parameter(source, facts, owner, body, outermost);
  }

  usesIn(node: Node): ParameterUse[] {
    const { start, end } = rangeOf(node);
    const before = (offset: number): number => countAtMost(this.facts.uses, offset - 1, (use) => use.start);
    return this.facts.uses.slice(before(start), before(end));
  }

  freshName(qualifiers: readonly string[], avoiding: readonly string[] = [], nouns: readonly string[] = []): string {
    // In JSX, a tag that starts with a lower-case letter is an element, and no variable.
    const isTag =
      this.name.startsWith('_') && this.facts.uses.some((use) => this.source.nodeAt(use)?.type === 'JSXIdentifier');
    const candidates = isTag
      ? qualifiers.map((qualifier) => qualified(capitalized(qualifier), this.name))
      : candidateNames(this.name, qualifiers, nouns);
    // Beside `g` and `b`, the new `r` needs its letter.
    const letters =
      'params' in this.owner
        ? this.owner.params.filter((node) => node.type === 'Identifier' && node.name.length === 1)
        : [];
    const bare = letters.length > 1 ? qualifiers : [];
    return this.source.names.firstFree(this.name, candidates, this.#namespace, [...avoiding, ...bare]);
  }

  annotation(type: string | undefined): string {
    return type ? `: ${withQuotes(type, this.source.layout.quote())}` : '';
  }

  rename(uses: readonly ParameterUse[], name: string): Edit[] {
    if (name === this.name) return [];
    // `__proto__: value` would set the prototype, which the shorthand does not.
    const key = this.name === '__proto__' ? `['${this.name}']` : this.name;
    return uses.map((use) => replacement(use, this.#isShorthand(use) ? `${key}: ${name}` : name));
  }

  #isShorthand(use: Range): boolean {
    const property = this.source
      .ancestryOf(use)
      .slice(1, 3)
      .find((node) => node.type === 'ObjectProperty');
    return property?.shorthand === true && rangeOf(property).start === use.start;
  }
}
