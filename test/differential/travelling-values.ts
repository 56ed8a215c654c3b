// Programs in which a value travels and is then read, written or compared: the ground of the freezes and the copies.
import { programsFrom } from './choices.ts';
import { HELPERS, HELPER_NAMES, OTHER, SAME } from './hops.ts';

const KINDS = {
  array: {
    literals: ['[3, 1, 2]', '[3, [1, 2]]', '[3, { n: 1 }]', '[3, , 2]'],
    change: '$.push(9)',
    writes: [
      '$.push(4)',
      '$.sort()',
      '$.length = 1',
      '$[0] = 8',
      '$[0]++',
      'delete $[0]',
      '[$[0]] = [6]',
      '$.extra = 1',
      '$.fill(0)',
      '[].pop.call($)',
      '$.forEach((item, index, all) => (all[index] = 0))',
      'Object.assign($, [5])',
    ],
    reads: ['log($.length)', 'log([...$])', 'log($.map(String))', 'log(Object.keys($))', 'log([...$].reverse())'],
  },
  object: {
    literals: [
      '{ n: 1 }',
      '{ n: 1, inner: [1] }',
      '{ n: 1, inner: { n: 2 } }',
      '{ n: 1, bump() { return ++this.n; } }',
    ],
    change: '$.n = 9',
    writes: [
      '$.n = 2',
      '$.n += 2',
      '$.m ??= 3',
      'delete $.n',
      "$['n' + ''] = 4",
      'Object.assign($, { n: 5 })',
      "Reflect.set($, 'n', 6)",
      "Object.defineProperty($, 'n', { value: 7 })",
      'for ($.n of [8]);',
      '$.bump?.()',
      'Object.setPrototypeOf($, null)',
    ],
    reads: ['log($.n)', 'log({ ...$ })', 'log(Object.entries($).length)', "log('n' in $)"],
  },
  Map: {
    literals: ['new Map([[1, 2]])'],
    change: '$.set(9, 9)',
    writes: ['$.set(3, 4)', '$.clear()', '$.delete(1)', '$.tag = 1'],
    reads: ['log($.size)', 'log($.get(1))', 'log([...$])'],
  },
  Set: {
    literals: ['new Set([1])'],
    change: '$.add(9)',
    writes: ['$.add(3)', '$.clear()'],
    reads: ['log($.size)', 'log($.has(9))', 'log([...$])'],
  },
  Date: {
    literals: ['new Date(5)'],
    change: '$.setTime(9)',
    writes: ['$.setUTCFullYear(2001)'],
    reads: ['log($.getTime())'],
  },
};

const on = (template, name) => `${template.replaceAll('$', name)};`;

/** Each gives the owning module's code, the statements that obtain `value`, and how to see and change the original. */
const ORIGINS = [
  (literal) => ({
    owner: `const subject = ${literal};`,
    obtain: 'const value = subject;',
    again: 'subject',
    kinds: ['array', 'object'],
  }),
  (literal) => ({
    owner: `class subject { static table = ${literal}; }`,
    obtain: 'const value = subject.table;',
    again: 'subject.table',
    kinds: ['array', 'object'],
  }),
  (literal, kind, c) => {
    const [field, isGetter] = [c.pick(['#items', 'items']), c.chance(50)];
    const read = isGetter ? 'store.all' : 'store.all()';
    const body = c.pick([
      `return this.${field};`,
      `const own = this.${field}; return own;`,
      `return log(1) ? this.${field} : null;`,
    ]);
    return {
      owner: `class subject { ${field} = ${literal}; ${isGetter ? 'get ' : ''}all() { ${body} } grow() { ${on(kind.change, `this.${field}`)} } show() { log(this.${field}); } }`,
      obtain: `const store = new subject(); const value = ${read};`,
      again: read,
      change: 'store.grow();',
      show: 'store.show();',
    };
  },
  (literal, kind) => ({
    owner: `const state = ${literal};\nconst subject = { all() { return state; }, grow() { ${on(kind.change, 'state')} }, show() { log(state); } };`,
    obtain: 'const value = subject.all();',
    again: 'subject.all()',
    change: 'subject.grow();',
    show: 'subject.show();',
  }),
  (literal, kind, c) => {
    const [keeps, gives] = c.pick([
      ['constructor(items) { this.items = items; }', 'const store = new subject(value);'],
      ['setItems(items) { this.items = items; }', 'const store = new subject(); store.setItems(value);'],
      ['set all(items) { this.items = items; }', 'const store = new subject(); store.all = value;'],
    ]);
    const grows = c.chance(40);
    return {
      owner: `class subject { ${keeps} ${grows ? `grow() { ${on(kind.change, 'this.items')} }` : ''} show() { log(this.items); } }`,
      obtain: `const value = ${literal}; ${gives}`,
      again: 'store.items',
      change: grows ? 'store.grow();' : undefined,
      show: 'store.show();',
    };
  },
  (literal, kind, c) => ({
    owner: `class subject { constructor() { this.n = 1; this.inner = [1]; } ${c.chance(20) ? 'bump() { return ++this.n; }' : ''} }`,
    obtain: 'const value = new subject();',
    again: 'value',
    kinds: ['object'],
  }),
];

function ending(c, kind, origin, name) {
  return c.oneOf(
    () => on(c.pick(kind.reads), name),
    () => on(c.pick(kind.reads), name),
    () => `log(${name});`,
    () => on(c.pick(kind.writes), name),
    () => on(c.pick(kind.writes), name),
    () =>
      c.pick([
        `log(${name} === ${origin.again});`,
        `log([${name}].includes(${origin.again}));`,
        `log(new Set([${name}, ${origin.again}]).size);`,
        `log(Object.isFrozen(${name}));`,
      ]),
  );
}

function build(c) {
  const makeOrigin = c.pick(ORIGINS);
  const allowed = makeOrigin('', KINDS.array, { pick: ([first]) => first, chance: () => false }).kinds ?? [
    'array',
    'array',
    'Map',
    'Set',
    'Date',
  ];
  // Half of the owners never change their collection, which lets a copy of it travel further.
  const kind = { ...KINDS[c.pick(allowed)], ...(c.chance(50) && { change: 'log($)' }) };
  const origin = makeOrigin(c.pick(kind.literals), kind, c);
  const change = () => (origin.change && c.chance(25) ? [origin.change] : []);

  let current = 'value';
  const hops = c.times(0, 3, () => {
    const [input, suffix] = [current, c.name('')];
    current = `out${suffix}`;
    const hop = c
      .pick(c.chance(12) ? OTHER : SAME)
      .replace(/\$(in|out|[a-zA-Z])\b/g, (_, name) => (name === 'in' ? input : name + suffix));
    return [hop, ...change()];
  });
  const end = ending(c, kind, origin, current);
  const steps = [
    origin.obtain,
    ...change(),
    ...hops.flat(),
    c.chance(15) ? `for (const turn of [1, 2]) { ${end} ${change().join('')} }` : end,
  ];

  const isEsm = c.chance(40);
  const strictness = c.pick(['', "'use strict';\n"]);
  const exporting = (code, names) =>
    isEsm ? `${code}\nexport { ${names} };\n` : `${strictness}${code}\nmodule.exports = { ${names} };\n`;
  const extension = isEsm ? 'mjs' : 'cjs';
  const imports = isEsm
    ? "import * as helpers from './helpers.mjs';\nimport { subject } from './barrel.mjs';"
    : `${strictness}const helpers = require('./helpers.cjs');\nconst { subject } = require('./barrel.cjs');`;
  const barrels = isEsm
    ? ["export * from './owner.mjs';", "export { subject } from './owner.mjs';"]
    : [
        "module.exports = require('./owner.cjs');",
        "module.exports = { ...require('./owner.cjs') };",
        "exports.subject = require('./owner.cjs').subject;",
      ];
  const show = origin.show ?? `log(${origin.again});`;
  return {
    [`main.${extension}`]: `${imports}\nasync function main() {\n  try {\n${steps.map((step) => `    ${step}`).join('\n')}\n    ${show}\n  } catch (error) {\n    log(error.name);\n  }\n}\nfinish(main());\n`,
    [`owner.${extension}`]: exporting(origin.owner, 'subject'),
    [`barrel.${extension}`]: `${c.pick(barrels)}\n`,
    [`helpers.${extension}`]: exporting(HELPERS, HELPER_NAMES),
  };
}

// `console.log` is known to only read its arguments. An unknown `log` would leave every value unproven.
const withConsole = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text.replace(/\blog\(/g, 'console.log(')]));

export const travellingValuePrograms = programsFrom((choices) => withConsole(build(choices)));
