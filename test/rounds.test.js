import { expect, onTestFinished, test } from 'vitest';
import { Analyser } from '../dist/src/analysis/analysis.js';
import { Repository } from '../dist/src/project/repository.js';
import { project } from './support/project.js';

test('a later round builds nothing on a text that an edit left unparsable', () => {
  const sample = project({ 'a.js': 'export function f(n) { n++; return n; }\n' });
  const file = sample.path('a.js');
  const analyser = new Analyser(new Repository({ folder: sample.folder, inGit: false }), [file]);
  onTestFinished(() => analyser.close());
  const analysisOf = (text) => analyser.analyse(new Map([[file, text]]))(file);

  expect(analysisOf('export function f(n) { (n = n) { n++; } return n; }\n')).toBeUndefined();
  expect(analysisOf('export function f(n) { n--; return n; }\n').reassignedParameters()).toHaveLength(1);
});
