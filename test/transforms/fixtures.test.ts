// A case is `<case>.input.ext`, with `<case>.output.ext` if it changes. `// skips name: reason` lists each site left alone.
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { listTransforms, migrate } from '../../dist/src/index.js';
import { makeFolder, removeFolder, repositoryRoot } from '../support/folders.ts';
import { STRICT, typeErrorsIn } from '../support/project.ts';

describe.each(listTransforms().map(({ name }) => name))('%s', (transform) => {
  const folder = path.join(repositoryRoot, '__testfixtures__', transform);
  const read = (name) => fs.readFileSync(path.join(folder, name), 'utf8');
  const inputs = fs.readdirSync(folder).filter((name) => name.includes('.input.'));
  const run = {};

  beforeAll(async () => {
    const files = Object.fromEntries(inputs.map((name) => [name, read(name)]));
    run.cwd = makeFolder({
      'package.json': { private: true },
      'tsconfig.json': { compilerOptions: { ...STRICT.compilerOptions, target: 'es2023' } },
      'empty.ts': 'export {};',
      ...files,
    });
    run.errorsBefore = await typeErrorsIn(run.cwd);
    run.first = await migrate({ cwd: run.cwd, transforms: [transform], write: true });
  });
  afterAll(() => removeFolder(run.cwd));

  test.each(inputs)('%s', (input) => {
    const output = input.replace('.input.', '.output.');
    const migrated = fs.readFileSync(path.join(run.cwd, input), 'utf8');
    if (process.env.UPDATE_FIXTURES && migrated !== read(input)) fs.writeFileSync(path.join(folder, output), migrated);
    const hasOutput = fs.existsSync(path.join(folder, output));
    expect(migrated).toBe(read(hasOutput ? output : input));

    const expectedSkips = [...read(input).matchAll(/^\/\/ skips (.*)$/gm)].map(([, skip]) => skip);
    const skips = run.first.findings.filter(({ file, status }) => file === input && status === 'skipped');
    expect(skips.map(({ name, reason }) => `${name}: ${reason}`).toSorted()).toEqual(expectedSkips.toSorted());
    expect(hasOutput || expectedSkips.length > 0).toBe(true);
  });

  test('the cases type-check before and after', async () => {
    expect([...run.errorsBefore, ...run.first.errors, ...(await typeErrorsIn(run.cwd))]).toEqual([]);
  });

  test('a second run changes nothing', async () => {
    expect((await migrate({ cwd: run.cwd, transforms: [transform] })).files).toEqual([]);
  });
});
