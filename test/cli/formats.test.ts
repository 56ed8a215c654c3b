import fs from 'node:fs';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { project } from '../support/project.ts';

const ODD_NAME = 'src/a,b: `c` | <i>100%\n::error::.js';
const sample = () =>
  project({
    [ODD_NAME]: 'export const KEPT = [1];\nconst USED = ["</script><b>"];\nUSED.push("</script><b>");\n',
    'src/broken.js': 'const = 1;\n',
  });

test('json has exactly the fields of the contract', async () => {
  const { stdout, code } = await sample().run('--format', 'json');
  const { summary, ...report } = JSON.parse(stdout);
  const common = { transform: 'freeze-constants', file: ODD_NAME };
  expect(report).toEqual({
    version: 1,
    findings: [
      { ...common, line: 1, column: 14, name: 'KEPT', status: 'changed' },
      {
        ...common,
        line: 2,
        column: 7,
        name: 'USED',
        status: 'skipped',
        reason: 'mutated',
        category: 'by-design',
        message: 'It reaches code that mutates it.',
        evidence: { file: ODD_NAME, line: 3, column: 1 },
      },
    ],
    errors: [{ file: 'src/broken.js', line: 1, column: 7, message: 'Variable declaration expected.' }],
  });
  expect(summary).toMatchObject({
    changed: 1,
    skipped: 1,
    filesChanged: 1,
    written: false,
    packages: { sample: { changed: 1, skipped: 1 } },
  });
  expect(code).toBe(2);
});

test('sarif is valid against the 2.1.0 schema', async () => {
  const schema = JSON.parse(
    fs.readFileSync('node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json', 'utf8'),
  );
  const validate = new Ajv({ schemaId: 'auto', validateSchema: false }).compile(schema);
  const log = JSON.parse((await sample().run('--format', 'sarif', '--explain')).stdout);
  expect([validate(log), validate.errors]).toEqual([true, null]);
  expect(validate({ ...log, version: '3' })).toBe(false);
  const [changed, skipped] = log.runs[0].results;
  expect(decodeURIComponent(changed.locations[0].physicalLocation.artifactLocation.uri)).toBe(ODD_NAME);
  expect(skipped.relatedLocations[0].physicalLocation.region.startLine).toBe(3);
});

test('a file name cannot start a workflow command of its own', async () => {
  const lines = (await sample().run('--format', 'github')).stdout.trimEnd().split('\n');
  expect(lines).toHaveLength(2);
  expect(lines[0]).toBe('::error file=src/broken.js,line=1,col=7,title=immutify::Variable declaration expected.');
  expect(lines[1]).toMatch(
    /^::warning file=src\/a%2Cb%3A `c` \| <i>100%25%0A%3A%3Aerror%3A%3A\.js,line=1,col=14,title=immutify freeze-constants::KEPT: /,
  );
});

test('markdown keeps names inside code spans', async () => {
  const { stdout } = await sample().run('--format', 'markdown');
  expect(stdout).toMatch(/^## Migrate toward immutability\n/);
  expect(stdout).toMatch(/\| `freeze-constants` \| .* \| 1 \| 1 \|/);
  expect(stdout).toContain('- `KEPT` at `` src/a,b: `c` | <i>100%\\u{a}::error::.js:1 `` (freeze-constants)');
});

test('html is one page in which source text cannot end a script', async () => {
  const { stdout } = await sample().run('--format', 'html');
  expect(stdout.match(/<\/script>/g)).toHaveLength(2);
  expect(stdout).not.toMatch(/\b(?:src|href)="(?!#)/);
  const data = JSON.parse(/type="application\/json">(.*)<\/script>/.exec(stdout)[1]);
  expect(data.findings[1].skip.steps.at(-1).code).toBe('USED.push("</script><b>");');
  expect(data.hunks[0].lines[1].parts.filter((_, index) => index % 2 === 1).join('')).toContain('Object.freeze(');
});

test('control characters in names and source never reach the terminal', async () => {
  const { stderr } = await project({ 'a\x1b[2J.js': 'export const A = [];\nA.push("\x1b[31m");\n' }).run('--explain');
  expect(stderr).toContain('a\\u{1b}[2J.js:2:1  A.push("\\u{1b}[31m");');
  expect(stderr).not.toContain('\x1b');
});
