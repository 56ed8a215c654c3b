import fs from 'node:fs';
import Ajv from 'ajv';
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { CONFIG_KEYS, OVERRIDE_KEYS } from '../../dist/src/engine/scope/config.js';
import { configSchema } from '../../dist/src/engine/scope/schema.js';
import { listTransforms } from '../../dist/src/index.js';
import { project } from '../support/project.ts';

const source = (name) => `export const ${name} = [1];\nglobalThis.keep(${name});\n`;
const FILES = { 'src/a.js': source('MAIN'), 'legacy/b.js': source('LEGACY'), 'extra/c.js': source('EXTRA') };
const CONFIG = {
  transforms: ['freeze-constants'],
  unsafe: true,
  exclude: ['extra'],
  overrides: [{ files: ['legacy/**'], unsafe: false }],
};

test.each([
  [
    'its own file, with a byte-order mark and CRLF',
    { 'immutify.config.json': `\ufeff${JSON.stringify(CONFIG, undefined, 2).replaceAll('\n', '\r\n')}` },
  ],
  ['package.json', { 'package.json': { private: true, immutify: CONFIG } }],
])('a config is read from %s', async (_, config) => {
  expect(await project({ ...FILES, ...config }).outcomes()).toEqual({ MAIN: 'changed', LEGACY: 'escapes' });
});

test('flags win over the config and its overrides', async () => {
  const sample = project({ ...FILES, 'immutify.config.json': CONFIG });
  expect(await sample.outcomes('--no-unsafe')).toEqual({ MAIN: 'escapes', LEGACY: 'escapes' });
  expect(await sample.outcomes('--unsafe')).toEqual({ MAIN: 'changed', LEGACY: 'changed' });
  expect(await sample.outcomes('-t', 'const-locals')).toEqual({});
});

test.each([
  [{ exlude: [] }, '"exlude" is not a known key. Did you mean "exclude"?'],
  [
    { overrides: [{ files: ['a'], publicAPI: true }] },
    '"overrides[0].publicAPI" is not a known key. Did you mean "publicApi"?',
  ],
  [{ overrides: [{}] }, '"overrides[0].files" is missing.'],
  [{ unsafe: 'yes' }, '"unsafe" must be true or false.'],
  [{ transforms: ['const-local'] }, 'Did you mean "const-locals"?'],
  ['{\n  "unsafe": }', 'immutify.config.json:2:13: Invalid JSON'],
])('%j is refused', async (config, complaint) => {
  const { code, stderr } = await project({ ...FILES, 'immutify.config.json': config }).run();
  expect(code).toBe(2);
  expect(stderr).toContain('immutify.config.json');
  expect(stderr).toContain(complaint);
});

test('the JSON schema describes what is accepted', () => {
  const schema = JSON.parse(fs.readFileSync('schema.json', 'utf8'));
  expect(Object.keys(schema.properties)).toEqual(CONFIG_KEYS);
  expect(Object.keys(schema.properties.overrides.items.properties)).toEqual(OVERRIDE_KEYS);
  expect(schema.definitions.transforms.items.enum).toEqual([
    ...listTransforms().map(({ name }) => name),
    'default',
    'recommended',
    'all',
  ]);
  const validate = new Ajv({ extendRefs: true }).compile(schema);
  expect([validate(CONFIG), validate({ exlude: [] })]).toEqual([true, false]);
});

test('the nearest config governs each file, wherever the run starts', async () => {
  const sample = project({ ...FILES, 'legacy/immutify.config.json': { unsafe: true } });
  expect(await sample.outcomes()).toEqual({ MAIN: 'escapes', LEGACY: 'changed', EXTRA: 'escapes' });
});

test('schema.json follows from the registry', async () => {
  const options = { ...(await resolveConfig('schema.json')), parser: 'json' };
  await expect(await format(JSON.stringify(configSchema()), options)).toMatchFileSnapshot('../../schema.json');
});
