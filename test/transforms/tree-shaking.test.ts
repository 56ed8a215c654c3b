import { buildSync } from 'esbuild';
import { rollup } from 'rollup';
import { expect, test } from 'vitest';
import { project } from '../support/project.ts';

const BUNDLERS = {
  esbuild: (entry) =>
    buildSync({ entryPoints: [entry], bundle: true, write: false, format: 'esm' }).outputFiles[0].text,
  rollup: async (input) => (await (await rollup({ input })).generate({})).output[0].code,
};

test.each(Object.keys(BUNDLERS))('%s still drops unused constants once they are frozen', async (bundler) => {
  const sample = project({
    'lib.js':
      "export const USED = ['used'];\nexport const NESTED = { rows: [['dropped']] };\nconst INNER = ['dropped'];\nexport const size = () => INNER.length;\nexport class Unused { static LIST = ['dropped']; }\n",
    'main.js': "import { USED } from './lib.js';\nconsole.log(USED);\n",
  });
  expect((await sample.report('--write')).summary.changed).toBe(4);
  const bundle = await BUNDLERS[bundler](sample.path('main.js'));
  expect(bundle).toMatch(/Object\.freeze\(\[.used/);
  expect(bundle).not.toContain('dropped');
});
