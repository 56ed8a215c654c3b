import type { Node } from '@babel/types';
import { rangeOf } from '../../src/syntax/parse.ts';
import { keyNameOf, typeNameOf } from '../../src/syntax/readonly-types.ts';
import { unwrapped } from '../../src/syntax/tree.ts';
import type { RewriteContext } from '../shared/transform.ts';
import type { LiteralFacts } from './sites.ts';

/** A literal to freeze, and those inside it that can be frozen too. */
export interface Frozen {
  /** The literal with any `as` or `satisfies` around it. */
  readonly value: Node;
  readonly literal: Node;
  readonly facts: LiteralFacts;
  /** Its index or property name in the literal around it. */
  readonly key: string | number;
  /** It is under an `as const`, its own or an outer one. */
  readonly isConst: boolean;
  readonly nested: readonly Frozen[];
}

export function frozenTree(
  value: Node,
  facts: LiteralFacts,
  permits: RewriteContext['permits'],
  key: string | number = '',
  isUnderConst = false,
): Frozen {
  const literal = unwrapped(value);
  const isConst = isUnderConst || assertsConst(value);
  const provedAt = new Map(
    facts.nested.filter(({ obstacles }) => permits(obstacles)).map((inner) => [inner.start, inner]),
  );
  const nested = membersOf(literal).flatMap(([innerKey, member]) => {
    const inner = provedAt.get(rangeOf(unwrapped(member)).start);
    return inner ? [frozenTree(member, inner, permits, innerKey, isConst)] : [];
  });
  // Beneath an assertion to some other type, a read-only part would no longer fit that type.
  const isOtherwiseTyped = value !== literal && !assertsConst(value) && value.type !== 'ParenthesizedExpression';
  return { value, literal, facts, key, isConst, nested: isOtherwiseTyped ? [] : nested };
}

export function flatten(tree: Frozen): Frozen[] {
  return [tree, ...tree.nested.flatMap(flatten)];
}

export function assertsConst(value: Node): boolean {
  return (
    (value.type === 'TSAsExpression' || value.type === 'TSTypeAssertion') &&
    typeNameOf(value.typeAnnotation) === 'const'
  );
}

function membersOf(literal: Node): readonly (readonly [string | number, Node])[] {
  if (literal.type === 'ArrayExpression')
    return literal.elements.flatMap((element, index) => (element ? [[index, element] as const] : []));
  const properties = literal.type === 'ObjectExpression' ? literal.properties : [];
  return properties.flatMap((member) =>
    member.type === 'ObjectProperty'
      ? [[(!member.computed && keyNameOf(member.key)) || '', member.value] as const]
      : [],
  );
}

/** Every literal inside it is proved, so that a deep read-only type is true. */
export function isWhole({ facts, nested }: Frozen): boolean {
  return nested.length === facts.nested.length && nested.every(isWhole);
}
