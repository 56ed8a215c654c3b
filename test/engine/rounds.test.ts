import { expect, onTestFinished, test } from 'vitest';
import { Analyser } from '../../dist/src/analysis/analyser.js';
import { Repository } from '../../dist/src/project/repository/repository.js';
import { STRICT, project } from '../support/project.ts';

test('a later round builds nothing on a text that an edit left unparsable', () => {
  const sample = project({ 'a.js': 'export function f(n) { n++; return n; }\n' });
  const file = sample.path('a.js');
  const analyser = new Analyser(new Repository({ folder: sample.folder, inGit: false }), [file]);
  onTestFinished(() => analyser.close());
  const analysisOf = (text) => analyser.analyse(new Map([[file, text]]))(file);

  expect(analysisOf('export function f(n) { (n = n) { n++; } return n; }\n')).toBeUndefined();
  expect(analysisOf('export function f(n) { n--; return n; }\n').scopes.functions).toHaveLength(1);
});

test('a parameter gets its local and its read-only type in one run', async () => {
  const sample = project({
    'tsconfig.json': STRICT,
    'a.ts': `export function count(isShort: boolean, names?: string[]) {
  const all: string[] = [];
  if (names && names.length > 9) all.push('many');
  if (isShort) {
    all.push('short');
  } else if (names) {
    names = names.filter(Boolean);
  }
  if (names) all.push(...names);
  return all;
}
`,
  });
  await sample.run('--write', '-t', 'all');
  expect(sample.read('a.ts')).toMatch(/names\?: readonly string\[\][^]*let resolvedNames: readonly string\[\]/);
  expect((await sample.run('--check', '-t', 'all')).code).toBe(0);
});
