import { bestTimeOf } from './freezing.js';
import { printTable } from './measure.js';

const ROWS = 'Array.from({ length: 50 }, (_, id) => ({ id: (id * 37) % 50, name: `n${id}`, tags: [1, 2] }))';
const loop = (empty, body) => `const made = ${empty}; for (const row of table) ${body}; globalThis.kept = made`;
const kept = (expression) => `globalThis.kept = ${expression}`;

/** The code before and after, over fifty rows. */
const REWRITES = {
  '`toSorted`': [kept('[...table].sort((a, b) => a.id - b.id)'), kept('table.toSorted((a, b) => a.id - b.id)')],
  '`toReversed`': [kept('[...table].reverse()'), kept('table.toReversed()')],
  '`toSpliced`': [`const made = [...table]; made.splice(9, 1); ${kept('made')}`, kept('table.toSpliced(9, 1)')],
  '`with`': [`const made = [...table]; made[9] = null; ${kept('made')}`, kept('table.with(9, null)')],
  '`map`': [loop('[]', 'made.push(row.name)'), kept('table.map((row) => row.name)')],
  '`filter` and `map`': [
    loop('[]', 'if (row.id > 9) made.push(row.name)'),
    kept('table.filter((row) => row.id > 9).map((row) => row.name)'),
  ],
  '`new Map`': [loop('new Map()', 'made.set(row.id, row)'), kept('new Map(table.map((row) => [row.id, row]))')],
  '`Object.fromEntries`': [
    loop('{}', 'made[row.name] = row'),
    kept('Object.fromEntries(table.map((row) => [row.name, row]))'),
  ],
  '`Array.from`': [loop('[]', 'made.push(row.name)'), kept('Array.from(table, (row) => row.name)')],
  '`flatMap`': [loop('[]', 'made.push(...row.tags)'), kept('table.flatMap((row) => row.tags)')],
  'a frozen instance': ['', 'Object.freeze(this);'].map(
    (last) => `table.Made ??= class { constructor(id) { this.id = id; ${last} } }; ${kept('new table.Made(turn)')}`,
  ),
  'a spread argument': [
    `const given = { host: turn }; given.port ??= 80; ${kept('given')}`,
    `const given = { host: turn }; ${kept('{ ...given, port: given.port ?? 80 }')}`,
  ],
};

export async function measureRewrites() {
  const rows = [];
  for (const [name, [before, after]] of Object.entries(REWRITES))
    rows.push([name, `${((await bestTimeOf(ROWS, after, 5e4)) / (await bestTimeOf(ROWS, before, 5e4))).toFixed(1)}×`]);
  printTable(['Form', 'After ÷ before'], rows);
}
