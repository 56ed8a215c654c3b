import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { listTransforms, migrate } from '../../dist/src/index.js';
import { repositoryRoot } from '../support/folders.ts';
import { STRICT, project, start } from '../support/project.ts';

const JSCODESHIFT = path.join(repositoryRoot, 'node_modules/jscodeshift/bin/jscodeshift.js');

function runStock(sample, transform, ...args) {
  const entry = path.join(repositoryRoot, 'dist/transforms', `${transform}.js`);
  const command = [process.execPath, JSCODESHIFT, '--run-in-band', '-t', entry, 'src', ...args];
  return start(command, sample.folder, { NO_COLOR: '1' }).done;
}

test.each(listTransforms().map(({ name }) => name))(
  'stock jscodeshift gives the same result for %s',
  async (transform) => {
    const folder = path.join(repositoryRoot, '__testfixtures__', transform);
    const inputs = fs.readdirSync(folder).filter((name) => name.includes('.input.'));
    const sample = project({
      'tsconfig.json': STRICT,
      ...Object.fromEntries(inputs.map((name) => [`src/${name}`, fs.readFileSync(path.join(folder, name))])),
    });
    const { files } = await migrate({ cwd: sample.folder, transforms: [transform] });
    const { stdout } = await runStock(sample, transform, '--extensions=js,jsx,cjs,mjs,ts');
    expect(stdout).toMatch(new RegExp(`\\b0 errors[^]*\\b${files.length} ok`));
    expect(files.map(({ file }) => sample.read(file))).toEqual(files.map(({ after }) => after));
  },
);

test('it reads the whole repository, takes the verdict flags, and leaves other encodings alone', async () => {
  const legacy = Buffer.from('// café\nexport const OLD = [1];\n', 'latin1');
  const sample = project({
    'package.json': { name: 'library', main: 'src/index.js' },
    'src/index.js': '\ufeffexport const A = [1];\r\nexport const B = [1];\r\n',
    'src/legacy.js': legacy,
    'test/poke.js': "import { B } from '../src/index.js';\nB.pop();\n",
  });
  const { stdout } = await runStock(sample, 'freeze-constants', '--public-api=true', '--explain=true');
  expect(stdout).toContain('2:14 B: mutated.');
  expect(sample.read('src/index.js')).toBe(
    '\ufeffexport const A = /* @__PURE__ */ Object.freeze([1]);\r\nexport const B = [1];\r\n',
  );
  expect(fs.readFileSync(sample.path('src/legacy.js'))).toEqual(legacy);
});
