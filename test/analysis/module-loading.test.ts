import { expect, test } from 'vitest';
import { project } from '../support/in-process.ts';

const WHOLE = 'const X = {};\nmodule.exports = X;\n';

test.each([
  ["require(path.join(__dirname, '..', 'lib', 'config')).seen = true;", WHOLE],
  ["require(path.join(process.cwd(), 'lib', process.argv[2])).seen = true;", WHOLE],
  ['require(path.resolve(__dirname, process.argv[2])).seen = true;', WHOLE],
  ['require(process.argv[2])().seen = true;', 'const X = {};\nmodule.exports = () => X;\n'],
  [
    'import(process.argv[2]).then((loaded) => loaded.default.names.push(1));',
    'const X = [];\nexport default { names: X };\n',
  ],
])('%s may write to a module in another folder', async (code, config) => {
  const outcomes = await project({
    'bin/main.js': `const path = require('node:path');\n${code}\n`,
    'lib/index.js': "require('./config.js');\nconst OWN = [1];\nconsole.log(OWN);\n",
    'lib/config.js': config,
  }).outcomes();
  expect(outcomes).toEqual({ X: expect.stringMatching(/^(?:unanalysed-file|possibly-mutated)$/), OWN: 'changed' });
});

test('exports that a require cycle sees early are not frozen', async () => {
  const outcomes = await project({
    'main.cjs': "const early = { a: 1 };\nmodule.exports = early;\nrequire('./helper.cjs');\n",
    'helper.cjs': "const late = { a: require('./main.cjs').a };\nmodule.exports = late;\n",
  }).outcomes();
  expect(outcomes).toEqual({ early: 'frozenness-observed', late: 'changed' });
});

test('an import whose query is computed still leads to its module', async () => {
  const outcomes = await project({
    'main.mjs': 'const { LIST } = await import(`./state.mjs?t=${Date.now()}`);\nLIST.push(1);\n',
    'state.mjs': 'export const LIST = [];\nexport const OTHER = [];\n',
  }).outcomes();
  expect(outcomes).toEqual({ LIST: 'mutated', OTHER: 'changed' });
});

test.each([
  'for (const rule of Object.values(require(process.argv[2]))) rule.tags.push(1);',
  'require(process.argv[2]).rule.run();',
  'process.argv.slice(2).map(require);',
  "require.context('.');",
  "import.meta.glob('**/*.cjs');",
])('%s may load a module that nothing else does', async (code) => {
  const outcomes = await project({
    'main.js': `${code}\n`,
    'rules/a.cjs': 'const X = { tags: [], run: function () { return this.tags; } };\nmodule.exports = { rule: X };\n',
  }).outcomes('-t', 'freeze-constants');
  expect(outcomes).toEqual({ X: expect.stringMatching(/^(?:unanalysed-file|possibly-mutated)$/) });
});
