import type { Node } from '@babel/types';
import { splice } from '../model/edits.ts';
import type { Edit } from '../model/sites.ts';
import { parseFragment, rangeOf } from './parse.ts';
import { childrenOf } from './tree.ts';

/** Which array types a package writes as `Array<T>`. Its linter may insist, with a preset that cannot be read. */
export type GenericArrays = 'all' | 'complex' | 'none';

/** A rule leaves few exceptions, and one or two uses show no rule. */
const CLEAR_LEAD = 2;
const OWN_ARRAY = /\b(?:type|interface|class|as|import)\s+(?:Readonly)?Array\b|[{,]\s*(?:Readonly)?Array\s*[,}]/;

/** A count by looks is enough, since either spelling means the same. */
export function genericArraysIn(texts: readonly string[]): GenericArrays {
  const count = (form: RegExp): number => texts.reduce((total, text) => total + (text.match(form)?.length ?? 0), 0);
  const isHabit = (generic: RegExp, bracketed: RegExp): boolean => count(generic) > CLEAR_LEAD * (count(bracketed) + 1);
  if (isHabit(/\b(?:Readonly)?Array<[\w.]+>/g, /\w\[\]/g)) return 'all';
  return isHabit(/\b(?:Readonly)?Array<(?![\w.]+>)/g, /[>)}]\[\]/g) ? 'complex' : 'none';
}

/** Whether `Array` and `ReadonlyArray` mean the standard types in a file. */
export function hasStandardArrays(text: string): boolean {
  return !OWN_ARRAY.test(text);
}

/** The code `after` a rewrite with its arrays spelled that way, if all of them were `before`. */
export function respelled(before: string, after: string, generic: GenericArrays, path: string): string {
  const editsFor = (text: string): readonly Edit[] => {
    const whole = { start: 0, end: text.length, isClassMember: false };
    const root = text.includes('[]') ? parseFragment(text, whole, path)?.root : undefined;
    return root ? respellingsIn(root, generic) : [];
  };
  const edits = editsFor(after);
  return edits.length > 0 && editsFor(before).length === 0 ? splice(after, edits) : after;
}

function respellingsIn(node: Node, generic: GenericArrays): readonly Edit[] {
  const isReadonly = node.type === 'TSTypeOperator' && node.operator === 'readonly';
  const array = isReadonly ? node.typeAnnotation : node;
  const element = array.type === 'TSArrayType' ? withoutParentheses(array.elementType) : undefined;
  if (!element || (generic === 'complex' && isSimple(element)))
    return childrenOf(node).flatMap((child) => respellingsIn(child, generic));
  const [outer, inner] = [rangeOf(node), rangeOf(element)];
  return [
    { start: outer.start, end: inner.start, text: isReadonly ? 'ReadonlyArray<' : 'Array<' },
    ...respellingsIn(element, generic),
    { start: inner.end, end: outer.end, text: '>' },
  ];
}

function withoutParentheses(type: Node): Node {
  return type.type === 'TSParenthesizedType' ? withoutParentheses(type.typeAnnotation) : type;
}

/** As the `array-simple` setting of typescript-eslint has it. */
function isSimple(type: Node): boolean {
  return type.type === 'TSTypeReference'
    ? !type.typeParameters
    : /^TS(?:\w+Keyword|ArrayType|ThisType)$/.test(type.type);
}
