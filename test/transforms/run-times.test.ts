import path from 'node:path';
import { expect, test } from 'vitest';
import { repositoryRoot } from '../support/folders.ts';
import { STRICT, project } from '../support/project.ts';

const before = `const scores = [3, 1];
function lowest(times: number[]) { return times.sort()[0]; }
console.log([...scores].sort(), lowest([2, 1]));
`;
const spread = before.replace('times.sort', '[...times].sort');
const modern = before.replace('times.sort', 'times.toSorted').replace('[...scores].sort', 'scores.toSorted');

test.each([
  ['es2023', {}, modern],
  ['es2022', {}, spread],
  ['es2023', { engines: { node: '^18 || >=20' } }, spread],
  ['es2023', { engines: { node: '>=20.11' }, browserslist: ['chrome 120', 'safari 17'] }, modern],
  ['es2023', { browserslist: ['chrome 120', 'safari 15'] }, spread],
])('toSorted needs lib, engines and browserslist to allow it: %s %j', async (target, manifest, after) => {
  const sample = project({
    'package.json': { private: true, ...manifest },
    'tsconfig.json': { compilerOptions: { ...STRICT.compilerOptions, target } },
    'main.ts': before,
  }).link('node_modules/browserslist', path.join(repositoryRoot, 'node_modules/browserslist'));
  await sample.run('--write', '-t', 'copying-methods');
  expect(sample.read('main.ts')).toBe(after);
});
