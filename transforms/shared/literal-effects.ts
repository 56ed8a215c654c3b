import * as ts from 'typescript/ast';
import { unwrap } from '../../src/analysis/ast/nodes.ts';
import type { Effects } from '../../src/analysis/flow/answers/effects.ts';
import type { HeapObject } from '../../src/analysis/flow/base/vocabulary.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import type { Types } from '../../src/analysis/types/types.ts';
import type { Place } from '../../src/model/sites.ts';

/**
 * What can happen to a literal. Where only a crowd of values connects it to a write, and the types say that the write is
 * to something else, that write would be poor evidence: the crowd is the cause.
 */
export function effectsOnLiteral({ effectsOn, types }: Knowledge, { kind, home, node }: HeapObject): Effects {
  const effects = effectsOn(kind, home);
  const guess = effects.has('mutated') ? undefined : effects.get('guessed');
  const crowd = guess?.mixedAt();
  if (!guess || !crowd || !node || !ts.isExpression(node) || mayBeWrittenAt(types, node, guess.at)) return effects;
  const others = [...effects].filter(([found]) => found !== 'guessed');
  return new Map([...others, ['lost', { ...guess, at: crowd, steps: () => [] }]]);
}

function mayBeWrittenAt(types: Types, literal: ts.Expression, at: ts.Node | Place): boolean {
  const write = 'offset' in at ? undefined : ts.isCallExpression(at) ? at.expression : at;
  const access = write && (ts.isMemberName(write) ? write.parent : write);
  if (!access || !ts.isAccessExpression(access) || /^(?:Object|Reflect)$/.test(access.expression.getText()))
    return true;
  const receiver = types.at(unwrap(access.expression));
  const given = types.checker.getContextualType(literal) ?? types.widened(types.at(literal));
  return (
    types.isUninformative(receiver) || types.alternatives(given).some((type) => types.isAssignable(type, receiver))
  );
}
