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

test('a path that is built for a helper that reads files keeps that file as it is', async () => {
  const files = {
    'src/config.ts': 'let port = 80;\nexport const portOf = () => port;\n',
    'src/main.ts': "import { portOf } from './config';\nportOf();\n",
    'setup.mjs': `import fs from 'node:fs';
import path from 'node:path';
const show = ({ file }) => console.log(fs.readFileSync(file, 'utf8'));
show({ file: path.join(process.cwd(), 'src', 'config.ts') });
`,
  };
  expect(await evidenceFor('port', files)).toBe('read-as-text setup.mjs:4');
});
