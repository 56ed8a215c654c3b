import fs from 'node:fs';
import path from 'node:path';
import { measure, median, printTable } from './measure.js';
import { immutify, workFolder, writeFiles } from './workspace.js';

const TSCONFIG = { compilerOptions: { strict: true, target: 'es2022', module: 'esnext', lib: ['es2022'], types: [] } };
const range = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** 25 lines with a site for most of the default transforms. */
const section = (id) => `const SIZES_${id} = [1, 2, 3];
export class Basket${id} {
  private items: number[] = [];
  private label: string;
  total = 0;
  constructor(label: string) {
    this.label = label;
  }
  add(count: number): void {
    if (count < 1) count = 1;
    let size = SIZES_${id}[count % SIZES_${id}.length];
    this.items.push(size);
    this.total += size;
  }
  describe(): string {
    return this.label + this.items.length;
  }
}
export function fill${id}(label: string): string {
  label = label.trim();
  const basket = new Basket${id}(label);
  basket.add(2);
  return basket.describe();
}

`;

const project = (files) => ({ 'package.json': { private: true }, 'tsconfig.json': TSCONFIG, ...files });

/** @type {Record<string, [size: number, generate: (size: number) => object, options?: object]>} */
const SHAPES = {
  'many files': [300, (size) => project(Object.fromEntries(range(size, (id) => [`src/m${id}.ts`, section(id)])))],
  'one huge file': [200, (size) => project({ 'src/all.ts': range(size, section).join('') })],
  'long call chain': [
    500,
    (size) => {
      const links = range(
        size,
        (id) =>
          `const LIST_${id} = [${id}];\nexport function step${id}(list: readonly number[]): number { return step${id + 1}(list) + step0(LIST_${id}); }\n`,
      );
      return project({
        'src/chain.ts': `${links.join('')}function step${size}(list: readonly number[]): number { return list.length; }\n`,
      });
    },
  ],
  'fields and untraced writes': [
    300,
    (size) => {
      const pair = (id) =>
        `export class Counter${id} { count = ${id}; }\nexport function reset${id}(text: string): void { (JSON.parse(text) as { count: number }).count = ${id}; }\n`;
      return project(
        Object.fromEntries(
          range(size / 10, (file) => [`src/f${file}.ts`, range(10, (id) => pair(file * 10 + id)).join('')]),
        ),
      );
    },
  ],
  'a tsconfig in every folder': [
    3,
    (size) =>
      project(
        Object.fromEntries(
          range(size, (folder) => [
            [`src/d${folder}/tsconfig.json`, { extends: '../../tsconfig.json', include: ['.'] }],
            ...range(50, (id) => [`src/d${folder}/m${id}.ts`, section(id)]),
          ]).flat(),
        ),
      ),
  ],
  'one rejection under every file': [
    200,
    (size) =>
      project({
        'src/base.ts': `const NAMES = ['a'];\nexport const count = ((names: string[]) => names.length)(NAMES);\n`,
        ...Object.fromEntries(range(size, (id) => [`src/m${id}.ts`, `import './base';\n${section(id)}`])),
      }),
  ],
  'chains of types, with recommended': [
    100,
    (size) => {
      const chain = (id) =>
        `export interface Row { tags: string[]; log: string[] }
function count(tags: string[]): number { return tags.length; }
function note(log: string[]): void { log.push('${id}'); }
export function visit(row: Row): number { note(row.log); return count(row.tags); }
`;
      return project(Object.fromEntries(range(size, (id) => [`src/t${id}.ts`, chain(id) + section(id)])));
    },
    { args: ['--transform', 'recommended'] },
  ],
  'rejected findings': [
    200,
    (size) => {
      const rejected = (id) =>
        `const NAMES_${id} = ['a'];\nconst alias${id} = NAMES_${id};\nfunction count${id}(names: string[]): number { return names.length; }\nexport const total${id} = count${id}(${id % 2 ? `alias${id}` : `NAMES_${id}`});\n`;
      return project(
        Object.fromEntries(
          range(size / 10, (file) => [`src/r${file}.ts`, range(10, (id) => rejected(file * 10 + id)).join('')]),
        ),
      );
    },
  ],
};

async function timeOn(name, files, runs, { args = ['--public-api'], withMemory = false } = {}) {
  const folder = path.join(workFolder, 'generated', name.replaceAll(' ', '-'));
  fs.rmSync(folder, { recursive: true, force: true });
  writeFiles(folder, files);
  const results = [];
  for (let run = 0; run < runs; run++) results.push(await measure([...immutify, ...args], folder, { withMemory }));
  const failed = results.find(({ code }) => code !== 0);
  if (failed) throw new Error(`immutify failed on ${name}:\n${failed.stderr}`);
  return {
    seconds: median(results.map(({ seconds }) => seconds)),
    megabytes: Math.round(median(results.map(({ megabytes }) => megabytes))),
    stderr: results[0].stderr,
  };
}

export async function measureScaling(runs) {
  const rows = [];
  for (const [name, [size, generate, options]] of Object.entries(SHAPES)) {
    const [small, large] = [
      await timeOn(name, generate(size), runs, options),
      await timeOn(name, generate(size * 10), runs, options),
    ];
    rows.push([
      name,
      `${size} → ${size * 10}`,
      `${small.seconds.toFixed(2)} s`,
      `${large.seconds.toFixed(2)} s`,
      `${(large.seconds / small.seconds).toFixed(1)}×`,
    ]);
  }
  printTable(['Input', 'Size', 'Small', 'Ten times that', 'Ratio'], rows);
}

export async function measureStartUp(runs) {
  const tiny = project({ 'src/one.ts': section(0) });
  const [help, oneFile] = [
    await timeOn('one file', tiny, runs * 3, { args: ['--help'] }),
    await timeOn('one file', tiny, runs * 3),
  ];
  printTable(
    ['Command', 'Time'],
    [
      ['`--help`', `${help.seconds.toFixed(2)} s`],
      ['a one-file project', `${oneFile.seconds.toFixed(2)} s`],
    ],
  );
}

/** 100 packages of 10,000 lines. `dependencyOf` gives the package that each imports, if any. */
function monorepo(dependencyOf) {
  const packages = range(100, (number) => {
    const dependency = dependencyOf(number);
    const uses =
      dependency === undefined
        ? ''
        : `import { fill0 as base } from '@acme/p${dependency}';\nexport const used = base('x');\n`;
    return [
      [`packages/p${number}/package.json`, { name: `@acme/p${number}`, private: true, main: 'src/m0.ts' }],
      [`packages/p${number}/tsconfig.json`, TSCONFIG],
      ...range(40, (file) => [
        `packages/p${number}/src/m${file}.ts`,
        (file === 0 ? uses : '') + range(10, (id) => section(file * 10 + id)).join(''),
      ]),
    ];
  });
  return { 'package.json': { private: true, workspaces: ['packages/*'] }, ...Object.fromEntries(packages.flat()) };
}

export async function measureMonorepos() {
  const layouts = {
    'ten chains of ten': (number) => (number % 10 ? number - 1 : undefined),
    'all depend on one': (number) => (number ? 0 : undefined),
    'one chain of a hundred': (number) => (number ? number - 1 : undefined),
  };
  const rows = [];
  for (const [name, dependencyOf] of Object.entries(layouts)) {
    const { seconds, megabytes, stderr } = await timeOn(name, monorepo(dependencyOf), 1, { withMemory: true });
    rows.push([name, `${seconds.toFixed(0)} s`, `${megabytes} MB`, /Would make (\d+)/.exec(stderr)?.[1]]);
  }
  printTable(['100 packages, 1 million lines', 'Time', 'Peak memory', 'Changes'], rows);
}
