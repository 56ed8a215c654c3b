import { afterEach, expect, test, vi } from 'vitest';
import { Analyser } from '../../dist/src/analysis/analyser.js';
import { migrate } from '../../dist/src/index.js';
import { STRICT, outcomesOf, project } from '../support/project.ts';

afterEach(() => vi.restoreAllMocks());

/** The compiler does this with some circular types, as in zod 4: it reports in one file while it checks another. */
function outcomesWithErrorInCompany(isCausedBy) {
  const constant = (name) => `const ${name} = [1];\nexport const size${name} = ${name}.length;\n`;
  const sample = project({
    'tsconfig.json': STRICT,
    'a.ts': constant('FIRST'),
    'b.ts': constant('SECOND'),
    'c.ts': constant('THIRD'),
    'z.ts': "import './a';\nimport './b';\nimport './c';\n",
  });
  vi.spyOn(Analyser.prototype, 'findErrors').mockImplementation((overlay, files) => {
    const isChecked = (name) => [...files].includes(sample.path(name));
    const isShown = isChecked('a.ts') && isChecked('z.ts') && isCausedBy((name) => overlay.has(sample.path(name)));
    return isShown ? [{ file: sample.path('z.ts'), offset: 0, code: 2313, message: 'Circular.' }] : [];
  });
  return migrate({ cwd: sample.folder }).then(outcomesOf);
}

test('an old error that shows only beside another file rejects no change', async () => {
  expect(await outcomesWithErrorInCompany(() => true)).toEqual({
    FIRST: 'changed',
    SECOND: 'changed',
    THIRD: 'changed',
  });
});

test('a new error that shows only beside another file rejects its cause, and nothing else', async () => {
  expect(await outcomesWithErrorInCompany((isEdited) => isEdited('b.ts'))).toEqual({
    FIRST: 'changed',
    SECOND: 'type-error',
    THIRD: 'changed',
  });
});
