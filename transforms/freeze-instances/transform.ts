import type { Edit, Range } from '../../src/model/sites.ts';
import { insertion } from '../../src/syntax/layout.ts';
import { freezeCall, printNew } from '../../src/syntax/print.ts';
import type { Source } from '../../src/syntax/source.ts';
import { UNSUPPORTED, defineTransform } from '../shared/transform.ts';
import { unfrozenClasses } from './sites.ts';

export const freezeInstances = defineTransform({
  name: 'freeze-instances',
  summary: 'End the constructor of a class that has no subclass and no later write with Object.freeze(this)',
  proof: 'It has no subclass, and nothing writes to an instance after construction.',
  isOptIn: true,
  stage: 'flow',
  sites: unfrozenClasses,
  rewrite: (facts, { source }) => {
    const freeze = printNew((j) => freezeCall(j, j.thisExpression()));
    if ('lastField' in facts)
      return source.layout.isGuarding(facts.lastField)
        ? UNSUPPORTED
        : [[addConstructor(source, facts.lastField, freeze)]];
    const block = source.nodeAt(facts.constructorBody);
    return block?.type === 'BlockStatement'
      ? [[source.layout.appendTo(facts.constructorBody, block.body, freeze)]]
      : UNSUPPORTED;
  },
});

function addConstructor({ layout, text }: Source, { start, end }: Range, statement: string): Edit {
  const hasSemicolon = text[end - 1] === ';';
  const endsLine = /^\s*(?:\/\/.*)?$/.test(text.slice(end, layout.lineEnd(end)));
  if (!endsLine || !layout.startsLine(start))
    return insertion(end, `${hasSemicolon ? '' : ';'} constructor() { ${statement}; }`);
  const [outer, inner] = [layout.newLineAt(start), layout.newLineAt(start, 1)];
  const body = `${inner}${statement}${hasSemicolon ? ';' : ''}`;
  return insertion(layout.lineEnd(end), `${layout.lineBreakAt(end)}${outer}constructor() {${body}${outer}}`);
}
