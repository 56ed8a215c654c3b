import type { Node } from '@babel/types';
import { rangeOf } from '../../src/syntax/parse.ts';
import { type Refusal, type RewriteContext, UNSUPPORTED, type Variants, defineTransform } from '../shared/transform.ts';
import { annotateWide } from './inferred.ts';
import { type ConstantFacts, unfrozenConstants } from './sites.ts';
import { type Frozen, flatten, frozenTree, isWhole } from './tree.ts';
import { freezeAnnotated, freezeUnannotated } from './wrap.ts';

const UNWRITABLE: Refusal = { refused: 'unwritable-type' };

export const freezeConstants = defineTransform({
  name: 'freeze-constants',
  summary: 'Freeze static and module-level array and object literals that nothing mutates',
  proof: 'Nothing mutates it, through any alias, callee or import.',
  stage: 'flow',
  sites: unfrozenConstants,
  rewrite: (facts, context) => {
    const ancestry = context.source.ancestryOf(facts.value);
    const index = ancestry.findIndex(({ type }) =>
      /^(?:VariableDeclarator|Class(?:Private|Accessor)?Property)$/.test(type),
    );
    const [value, holder] = [ancestry[index - 1], ancestry[index]];
    if (!value || !holder) return UNSUPPORTED;
    const deep = frozenTree(value, facts.literal, context.permits);
    const trees = deep.nested.length > 0 ? [deep, { ...deep, nested: [] }] : [deep];
    const variants = trees.flatMap((tree) => waysToFreeze(tree, annotationOf(holder), facts, context));
    return variants.length > 0 ? variants : UNWRITABLE;
  },
  adviceFor: (message) =>
    /readonly/.test(message) && /parameter|mutable type/.test(message)
      ? 'If a mutable parameter type is the cause, --transform readonly-params,freeze-constants changes both.'
      : undefined,
});

function annotationOf(holder: Node): Node | undefined {
  const declared = holder.type === 'VariableDeclarator' ? holder.id : holder;
  const annotation = 'typeAnnotation' in declared ? declared.typeAnnotation : undefined;
  return annotation?.type === 'TSTypeAnnotation' ? annotation.typeAnnotation : undefined;
}

/** Past this many nested literals, a call around each would bury the data. */
const MOST_NESTED_CALLS = 3;

function waysToFreeze(
  tree: Frozen,
  annotation: Node | undefined,
  facts: ConstantFacts,
  { source }: RewriteContext,
): Variants {
  const style = { source, purity: facts.purity };
  const isTable = Math.max(flatten(tree).length - 1, tree.facts.nested.length) > MOST_NESTED_CALLS;
  const outside = { ...tree, nested: [] };
  const called = isTable ? outside : tree;
  if (annotation) return freezeAnnotated(tree, annotation, style, isTable);
  if (!facts.isTyped) return [freezeUnannotated(called, style)];
  // Under `as` or `satisfies` the literal's type is settled inside the call; only `as const` can be passed down.
  if (rangeOf(tree.value).end !== rangeOf(tree.literal).end || tree.value.type === 'TSTypeAssertion')
    return [freezeUnannotated(tree.isConst ? called : outside, style)];

  const plain = freezeUnannotated(called, style);
  const narrows = flatten(called).some(
    ({ facts: literal, value, literal: node }) => value === node && literal.narrows(),
  );
  if (!narrows && !isTable) return [plain];
  const annotated = annotateWide(source, tree, facts);
  const wide = annotated ? [[annotated, ...plain]] : [];
  const unannotated = narrows && facts.needsWideType() ? [] : [plain];
  if (!isTable) return [...unannotated, ...wide];
  const asConst =
    isWhole(tree) && !facts.needsWideType() ? [freezeUnannotated({ ...outside, isConst: true }, style)] : [];
  return [...asConst, ...wide, ...unannotated];
}
