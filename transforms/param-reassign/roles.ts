import type { Node } from '@babel/types';
import { rangeOf } from '../../src/syntax/parse.ts';
import { holds, unwrapped } from '../../src/syntax/tree.ts';
import type { Parameter } from './parameter.ts';
import { DEFAULTED, VARYING, qualifiersFor } from './qualifiers.ts';

/** What a value that keeps changing is for: names that say it whole, and words to put before the parameter's name. */
export interface Role {
  readonly nouns: readonly string[];
  readonly qualifiers: readonly string[];
}

export function roleOf(parameter: Parameter): Role {
  const { source, name, writes, facts } = parameter;
  const updates = writes.map((write) => source.ancestryOf(write)[1]);
  const isEach = (test: (update: Node) => boolean): boolean =>
    updates.every((update) => update !== undefined && test(update));
  const assigned = (update: Node): string =>
    update.type === 'AssignmentExpression' && update.operator === '=' ? source.textOf(unwrapped(update.right)) : '';
  const step = (update: Node): string => assigned(update).replace(`${name}?.`, '.').replace(`${name}.`, '.');
  const isIndex = facts.uses.some((use) => {
    const [, parent, outer] = source.ancestryOf(use);
    const holder = parent?.type === 'UpdateExpression' ? outer : parent;
    if (holder?.type === 'MemberExpression') return holder.computed && rangeOf(holder.property).start <= use.start;
    return (
      holder?.type === 'CallExpression' && /\.(?:charAt|charCodeAt|codePointAt|at)$/.test(source.textOf(holder.callee))
    );
  });
  const operatorOf = (update: Node): string =>
    update.type === 'UpdateExpression' || update.type === 'AssignmentExpression' ? update.operator : '';

  if (isIndex && isEach((update) => /^[-+]/.test(operatorOf(update))))
    return {
      nouns: /^(?:[a-z]|start|from|begin)$/.test(name) ? ['index', 'position', 'cursor'] : [],
      qualifiers: VARYING,
    };
  if (isEach((update) => /^\.parent(?:Node|Element)?$/.test(step(update))))
    return { nouns: ['ancestor'], qualifiers: VARYING };
  const repeated = updates.filter(
    (update, index) => update && (writes[index]?.closure !== 'none' || isInLoop(parameter, update)),
  );
  if (repeated.length === 0) {
    // It is being put in shape, and then stays.
    const [only] = updates;
    const isOne =
      updates.length === 1 &&
      only?.type === 'AssignmentExpression' &&
      only.operator === '=' &&
      source.ancestryOf(rangeOf(only)).find(({ type }) => !/^(?:Assignment)?Expression/.test(type)) === parameter.body;
    return { nouns: [], qualifiers: isOne ? qualifiersFor(only.right, (node) => source.textOf(node)) : DEFAULTED };
  }
  const isUsedUp = repeated.every(
    (update) =>
      update &&
      (operatorOf(update).startsWith('-') || /^\.(?:slice|substring|substr|subarray)\([^,]*\)$/.test(step(update))),
  );
  const isLoopTest = facts.uses.some((use) =>
    source
      .ancestryOf(use)
      .some(
        (node) =>
          (node.type === 'WhileStatement' || node.type === 'DoWhileStatement' || node.type === 'ForStatement') &&
          node.test &&
          holds(node.test, use),
      ),
  );
  const isPosition = /(?:^|[a-z])(?:[Ii]ndex|[Ii]dx|[Pp]os(?:ition)?|[Ee]nd|[Oo]ffset|[Ll]ine)$/.test(name);
  return { nouns: [], qualifiers: isUsedUp && isLoopTest && !isPosition ? ['remaining', ...VARYING] : VARYING };
}

function isInLoop({ source, body }: Parameter, node: Node): boolean {
  return source
    .ancestryOf(rangeOf(node))
    .some((outer) => /^(?:For|While|DoWhile)/.test(outer.type) && holds(body, rangeOf(outer)));
}
