import type { Edit } from '../../src/model/sites.ts';
import { rename } from '../shared/renaming.ts';
import { READS_WORSE, defineTransform } from '../shared/transform.ts';
import { writtenArguments } from './sites.ts';

export const copyArguments = defineTransform({
  name: 'copy-arguments',
  summary: 'Build a new object in place of writing into an argument',
  proof: 'Every caller passes a plain object that nobody looks at again.',
  isOptIn: true,
  stage: 'flow',
  redirectsValues: true,
  sites: writtenArguments,
  rewrite: ({ run, properties, onlyFillsGaps, renaming, returnEnd, type, needsType }, { source }) => {
    const { layout } = source;
    if (source.hasCommentAlong({ ...run, end: layout.endBeforeGuard(returnEnd ?? run.end) })) return READS_WORSE;
    const statement = (head: string, last: number): Edit => {
      const end = layout.endBeforeGuard(last);
      const literal = layout.objectLiteral(run.start, head.length, [`...${renaming.name}`, ...properties]);
      const semicolon = layout.terminatorAt(end, source.text[end - 1] === ';' ? ';' : layout.semicolonAmong([]));
      return { start: run.start, end, text: head + literal + semicolon };
    };
    const { name, edits } = rename(
      source,
      renaming,
      onlyFillsGaps ? ['resolved', 'effective', 'adjusted'] : ['updated', 'adjusted', 'revised'],
    );
    const typed = type ? [[statement(`const ${name}: ${type} = `, run.end), ...edits]] : [];
    const plain =
      returnEnd === undefined ? [statement(`const ${name} = `, run.end), ...edits] : [statement('return ', returnEnd)];
    return needsType && type ? typed : [plain, ...typed];
  },
});
