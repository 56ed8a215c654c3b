import { expect, test } from 'vitest';
import { STRICT, project } from '../support/project.ts';

async function evidenceFor(name, files, ...args) {
  const { findings } = await project({ 'tsconfig.json': STRICT, ...files }).report(...args);
  const { reason, evidence } = findings.find((finding) => finding.name === name);
  return `${reason} ${evidence.file}:${evidence.line}`;
}

test('a value that an unknown caller receives blames the place where that caller gets the function', async () => {
  const files = {
    'package.json': { name: 'app', private: true, dependencies: { router: '1' } },
    'fill.ts': 'const ROW = [1];\nexport function fill(rows: number[][]) {\n  rows.push(ROW);\n}\n',
    'main.ts':
      "import { on } from 'router';\nimport { fill } from './fill';\nexport function start() {\n  on(fill);\n}\n",
  };
  expect(await evidenceFor('ROW', files)).toBe('escapes main.ts:4');
});
