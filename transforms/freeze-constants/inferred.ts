import type { Node } from '@babel/types';
import { splice } from '../../src/model/edits.ts';
import { reachableFrom } from '../../src/model/maps.ts';
import type { Edit } from '../../src/model/sites.ts';
import { insertion, replacement } from '../../src/syntax/layout.ts';
import { parseFragment, rangeOf } from '../../src/syntax/parse.ts';
import { withQuotes } from '../../src/syntax/print.ts';
import { bareType } from '../../src/syntax/readonly-types.ts';
import type { Source } from '../../src/syntax/source.ts';
import { childrenOf } from '../../src/syntax/tree.ts';
import type { ConstantFacts } from './sites.ts';
import { type Frozen, flatten } from './tree.ts';
import { pruneToType, readonlyAnnotation } from './wrap.ts';

const PREFIX = 'type T = ';
const ONE_LINE = 60;
/** Past these sizes the annotation would bury the constant that it describes. */
const LONGEST_MEMBER = 100;
const MOST_MEMBERS = 24;

/** `Object.freeze({ low: 1 })` types `low` as `1`. This writes out the type that the constant had, made read-only. */
export function annotateWide(source: Source, tree: Frozen, { inferredType, nameEnd }: ConstantFacts): Edit | undefined {
  const printed = inferredType()?.replaceAll('; }', ' }');
  // `{ a: number; b?: undefined } | ...` is the compiler's way to join unlike elements, and nobody else's.
  if (printed === undefined || printed.includes('?: undefined')) return undefined;
  const text = spelledLike(source, tree.literal, PREFIX + withQuotes(printed, source.layout.quote()));
  const type = parseType(text);
  const typed = type && pruneToType(tree, type);
  if (!type || !typed || flatten(typed).length < flatten(tree).length) return undefined;
  const annotation = splice(text, readonlyAnnotation(typed, type));
  const laidOut =
    annotation.length - PREFIX.length <= ONE_LINE ? annotation : breakMembers(source, annotation, nameEnd);
  return laidOut === undefined ? undefined : insertion(nameEnd, `: ${laidOut.slice(PREFIX.length)}`);
}

/** Keys are quoted as in the literal. Code without semicolons puts commas between the members on one line. */
function spelledLike(source: Source, literal: Node, text: string): string {
  const type = parseType(text);
  const quoted = new Map(
    nodesUnder(literal).flatMap((node) =>
      node.type === 'ObjectProperty' && node.key.type === 'StringLiteral'
        ? [[node.key.value, source.textOf(node.key)]]
        : [],
    ),
  );
  const delimiter = source.layout.semicolonAmong([]) || ',';
  const edits = (type ? nodesUnder(type) : []).flatMap((member): readonly Edit[] => {
    if (member.type !== 'TSPropertySignature') return [];
    const key = member.key.type === 'Identifier' && !member.computed ? quoted.get(member.key.name) : undefined;
    const { end } = rangeOf(member);
    return [
      ...(key ? [replacement(member.key, key)] : []),
      ...(text[end - 1] === ';' ? [{ start: end - 1, end, text: delimiter }] : []),
    ];
  });
  return splice(text, edits);
}

function nodesUnder(root: Node): readonly Node[] {
  return [...reachableFrom([root], childrenOf)];
}

function parseType(text: string): Node | undefined {
  const root = parseFragment(text, { start: 0, end: text.length, isClassMember: false }, 'type.ts')?.root;
  const alias = root?.type === 'Program' ? root.body[0] : undefined;
  return alias?.type === 'TSTypeAliasDeclaration' ? alias.typeAnnotation : undefined;
}

/** Puts each member of `Readonly<{ ... }>` on a line of its own. */
function breakMembers({ layout }: Source, text: string, at: number): string | undefined {
  const type = parseType(text);
  const body = type && bareType(type);
  if (body?.type !== 'TSTypeLiteral') return text.length <= LONGEST_MEMBER ? text : undefined;
  const members = body.members.map((member) =>
    text.slice(rangeOf(member).start, rangeOf(member).end).replace(/[;,]$/, ''),
  );
  if (members.length > MOST_MEMBERS || members.some(({ length }) => length > LONGEST_MEMBER)) return undefined;
  const lines = members.map((member) => layout.newLineAt(at, 1) + member + layout.semicolonAmong([]));
  return splice(text, [{ ...rangeOf(body), text: `{${lines.join('')}${layout.newLineAt(at)}}` }]);
}
