import { withoutLintWaivers } from '../../src/syntax/lint-waivers.ts';
import { type Refusal, UNSUPPORTED, WAIVED, defineTransform } from '../shared/transform.ts';
import { withWideTypes } from '../shared/widening.ts';
import { moveDeclaration } from './move.ts';
import { regroup } from './regroup.ts';
import { assignedOnce } from './sites.ts';

const CANNOT_MOVE: Refusal = {
  refused: 'late-assignment',
  detail: 'Joining them would strand a comment or read badly.',
};

export const constLocals = defineTransform({
  name: 'const-locals',
  summary: 'Turn let and var that are assigned once into const',
  proof: 'It is assigned once, before any use, and used only inside its block.',
  stage: 'local',
  standsAlone: true,
  sites: assignedOnce,
  rewrite: ({ list, fates }, { source }) => {
    const ancestry = source.ancestryOf(list);
    const index = ancestry.findIndex(({ type }) => type === 'VariableDeclaration');
    const [declaration, parent] = [ancestry[index], ancestry[index + 1]];
    if (declaration?.type !== 'VariableDeclaration' || !parent) return UNSUPPORTED;

    const moves = declaration.declarations.map((declarator, position) => {
      const fate = fates[position];
      return fate?.kind === 'moves' ? moveDeclaration(source, declaration, declarator, fate) : [];
    });
    const edits = moves.includes(undefined) ? undefined : regroup(source, declaration, parent, fates);
    if (!edits) return CANNOT_MOVE;
    const widenings = fates.flatMap((fate) => (fate.kind === 'constant' && fate.widening ? [fate.widening] : []));
    const all = [...edits, ...moves.flatMap((move) => move ?? [])];
    const staying = declaration.declarations.filter((_, position) => fates[position]?.kind === 'stays');
    const mended = withoutLintWaivers(source, all, {
      rules: ['prefer-const', 'no-var', 'vars-on-top', 'block-scoped-var'],
      related: [
        'no-undef-init',
        'init-declarations',
        'one-var',
        'no-mutable-exports',
        'no-let',
        'no-inner-declarations',
      ],
      mended: [list.start, ...fates.flatMap((fate) => (fate.kind === 'moves' ? fate.statement.start : []))],
      others: () => (staying.length > 0 ? [list.start] : []),
    });
    return mended ? withWideTypes(source, mended, widenings) : WAIVED;
  },
});
