import { expect, test } from 'vitest';
import { audit } from '../../dist/src/index.js';
import { STRICT, project } from '../support/project.ts';

const CLASSES = `export class Money {
  private readonly notes: readonly number[];
  constructor(readonly cents: number, notes: number[]) { this.notes = [...notes]; }
  count() { return this.notes.length; }
}
export class Leaky {
  constructor(private readonly rows: number[], readonly when: Date) {}
  all() { return this.rows; }
}
export class Counter {
  private label = 'c';
  private count = 0;
  private readonly log: string[] = [];
  constructor(register: (counter: Counter) => void) { register(this); }
  bump() { this.count++; this.log.push(this.label); }
}
export class Base { readonly id = 1; }
export class Derived extends Base { hits = 0; }
`;
const PLAIN =
  'export class Open { constructor(x) { this.x = x; } }\nexport class Closed { constructor(x) { this.x = x; Object.freeze(this); } }\n';
const sample = () => project({ 'tsconfig.json': STRICT, 'a.ts': CLASSES, 'b.js': PLAIN });

test('each class is rated, with what stands in the way and its fix', async () => {
  const { classes } = await audit({ cwd: sample().folder });
  const described = classes.map(({ name, rating, items }) => [
    name,
    rating,
    ...items.map(({ line, kind, fix }) => `${line} ${kind} ${fix.transform ?? 'by hand'}`),
  ]);
  expect(described).toEqual([
    ['Money', 'immutable'],
    [
      'Leaky',
      'shallowly-immutable',
      '7 captured-collection copy-inputs',
      '7 public-field private-fields',
      '7 captured-collection copy-inputs',
      '8 leaked-collection copy-returns',
    ],
    [
      'Counter',
      'mutable',
      '11 writable-field readonly-fields',
      '14 this-escapes by hand',
      '15 mutator by hand',
      '15 content-mutator by hand',
    ],
    ['Base', 'mutable', '18 mutable-subclass by hand'],
    ['Derived', 'mutable', '18 writable-field readonly-fields'],
    ['Open', 'mutable', '1 writable-field freeze-instances'],
    ['Closed', 'immutable'],
  ]);
});

test('the command prints text or JSON, leads with totals, and writes nothing', async () => {
  const files = sample();
  const { code, stdout } = await files.run('audit');
  expect(stdout).toContain('a private constructor and a static factory');
  expect(stdout).toMatch(/^package +immutable +shallowly immutable +mutable\nsample +2 +1 +4\n/);
  expect([code, files.read('a.ts')]).toEqual([0, CLASSES]);
  expect((await files.report('audit', 'b.js')).summary.packages).toEqual({
    sample: { immutable: 1, 'shallowly-immutable': 0, mutable: 1 },
  });
});
