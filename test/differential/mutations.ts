// Programs for the three transforms that remove mutation: with aliases, holes, exceptions and sources that change.
import { programsFrom } from './choices.ts';

const HELPERS = `let ticks = 0;
const tick = (value) => { log(['tick', ++ticks, value]); return value; };
const risky = (value) => { if (value === 2) throw new RangeError(); return value; };
const double = (value) => value * 2;
class Stack extends Array {}
`;

function list(c) {
  return c.oneOf(
    ...Array.from({ length: 6 }, () => () => `[${c.times(0, 4, () => c.below(5)).join(', ')}]`),
    () => '[3, , 1]',
    () => 'new Array(2)',
    () => 'new Array(3).fill(1)',
    () => '[2, , 1].map(double)',
    () => '[4, 2].concat([1, , 0])',
    () => '[5, 1, 3].filter((n) => n > 1)',
    () => 'Stack.from([2, 1])',
    () => 'new Set([2, 1])',
    () => "'ba'",
    () => 'unseen([2, , 1])',
  );
}

function spoil(c, name) {
  return c.chance(15)
    ? c.pick([`${name}[6] = 1;`, `${name}.length = 5;`, `delete ${name}[0];`, `${name}.push(9);`])
    : '';
}

/** A call with a value that the caller gives away, keeps, aliases, or passes again. */
function calls(c, make, wrap = (value) => value) {
  return c
    .times(1, 2, () => {
      const name = c.name('held');
      const call = `subject(${wrap(name)})`;
      const body = c.oneOf(
        ...Array.from({ length: 8 }, () => () => `return subject(${wrap(make())});`),
        () => `const ${name} = ${make()}; return ${call};`,
        () => `const ${name} = ${make()}; return [${call}, ${name}];`,
        () => `const ${name} = ${make()}; const alias = ${name}; log(${call}); return alias;`,
        () => `const ${name} = ${make()}; const box = { ${name} }; return [${call}, box];`,
        () => `const ${name} = ${make()}; const peek = () => ${name}; log(${call}); return peek();`,
        () => `const ${name} = ${make()}; for (let turn = 0; turn < 2; turn++) log(${call});`,
        () => `const ${name} = ${make()}; try { ${call}; } finally { log(${name}); }`,
        () => `const ${name} = ${make()}; return ${call} === ${name};`,
        () => `const pass = (given) => subject(${wrap('given')}); return pass(${make()});`,
        () =>
          `const pass = (given) => subject(${wrap('given')}); const ${name} = ${make()}; return [pass(${name}), ${name}];`,
      );
      return `attempt(() => { ${body} });`;
    })
    .join('\n');
}

const program = (subject, callers) => ({ 'main.mjs': `${HELPERS}${subject}\n${callers}\nexport {};\n` });

export const copyingPrograms = programsFrom((c) => {
  const isPart = c.chance(25);
  const items = isPart ? 'given.items' : 'given';
  const copy = c.pick([`[...${items}]`, `${items}.slice()`, `Array.from(${items})`]);
  const order = c.pick([
    'sort()',
    'sort((a, b) => b - a)',
    'reverse()',
    'sort((a, b) => tick(a) - risky(b))',
    `sort((${items}.push(7), undefined))`,
  ]);
  const body = c.oneOf(
    () => `return ${copy}.${order};`,
    () =>
      `const copy = ${copy};\ncopy.${c.pick([order, 'splice(1, 1)', 'splice(copy.length - 1, 0, 8)', `splice(0, 1, ${items}.pop())`, 'splice(-1)'])};\nreturn [copy, ${items}];`,
    () => `const copy = ${copy};\ncopy[${c.pick(['0', '7', '-1'])}] = 8;\nreturn copy;`,
    () =>
      `const at = ${items}.indexOf(1);\n${c.pick(['if (at === -1) return;', 'if (at < 0) return;', ''])}\n${spoil(c, items)}\nconst copy = ${copy};\ncopy[at] = 8;\nreturn copy;`,
    () => `return ${items}.${order};`,
    () => `return ${items}.${order}[${items}.length >> 1];`,
    () => `return [${items}.${order}.pop(), ${c.pick([items, `${items}.length`, 'given'])}];`,
    () =>
      `${c.pick(['', `const before = ${items};`, `log(${items}.length);`])}\n${items}.${order};\nreturn [${items}, typeof before === 'undefined' || before];`,
    () => `if (ticks === 0) {\n${items}.${order};\nlog(${items});\n}\nreturn ${c.pick([items, '1'])};`,
  );
  return program(
    `function subject(given) {\n${spoil(c, items)}\n${body}\n}`,
    calls(
      c,
      () => list(c),
      (value) => (isPart ? `{ items: ${value} }` : value),
    ),
  );
});

export const collectingPrograms = programsFrom((c) => {
  const value = () =>
    c.pick([
      'item',
      'item',
      'item + 1',
      'double(item)',
      'tick(item)',
      'risky(item)',
      '{ item }',
      'ticks',
      'size()',
      'grow(item)',
      'given.pop()',
      '++item',
    ]);
  const test = () =>
    c.pick(['item > 1', 'item !== 2', '!item', 'tick(item)', 'risky(item)', 'ticks < 2', 'grow(item)', 'size() < 2']);
  const [empty, add] = c.oneOf(
    () => ['[]', `result.push(${value()})`],
    () => ['[]', `result.push(${value()})`],
    () => ['[]', `result.push(...${c.pick(['[item, item]', '[item, , 1]', "'ab'", '[[item]]'])})`],
    () => ['new Set()', `result.add(${value()})`],
    () => ['new Map()', `result.set(${value()}, ${value()})`],
    () => ['{}', `result[${c.pick(['item', 'tick(item)', '`k${item}`'])}] = ${value()}`],
  );
  const isForEach = c.chance(20);
  const body = c.oneOf(
    () => `${add};`,
    () => `${add};`,
    () => `if (${test()}) ${add};`,
    () => `if (${test()}) ${isForEach ? 'return' : c.pick(['continue', 'continue', 'break'])};\n${add};`,
  );
  const counting = () => {
    const indexed = body.replaceAll('{ item }', '{ at }').replaceAll('item', 'given[at]');
    return `for (let at = 0; at < given.length; at++) {\n${indexed}\n}`;
  };
  const loop = isForEach
    ? `given.forEach(${c.pick(['(item) =>', 'function (item)'])} {\n${body}\n});`
    : c.chance(25)
      ? counting()
      : `for (let item of given) {\n${body}\n}`;
  const run = c
    .times(
      1,
      3,
      () =>
        `result.${c.pick(['a', 'b', 'c'])} = ${c.pick(['tick(1)', 'risky(2)', 'result.a', 'size()', '() => 1', 'given'])};`,
    )
    .join('\n');
  const filling = c.chance(15)
    ? `const result = ${c.pick(['{}', '{ a: 0 }', '{ set b(value) { tick(value); } }'])};\n${run}`
    : `const result = ${empty};\n${c.pick(['', '', 'tick(0);'])}\n${c.chance(10) ? `try {\n${loop}\n} catch {}` : loop}`;
  const helpers = [
    filling.includes('size()') ? 'function size() { return result.length ?? result.size; }' : '',
    filling.includes('grow(') ? 'function grow(item) { if (given.length < 6) given.push(1); return item; }' : '',
  ];
  return program(
    `function subject(given) {\n${spoil(c, 'given')}\n${filling}\nreturn result;\n${helpers.join('\n')}\n}`,
    calls(c, () => list(c)),
  );
});

export const argumentPrograms = programsFrom((c) => {
  const object = () =>
    c.chance(75)
      ? c.pick(['{}', '{ a: 1 }', '{ c: 0, a: null }', '{ b: undefined, a: 2 }'])
      : c.pick([
          '{}',
          '{ a: 1 }',
          '{ b: 0, a: null }',
          '{ c: undefined, ...{ a: 2 } }',
          '{ a: 1, b: 2, c: 3 }',
          '{ a: 0 }',
          '{ get a() { return tick(1); } }',
          '{ set b(value) { tick(value); } }',
          '{ __proto__: { a: 5 } }',
          'Object.freeze({ a: 1 })',
          'new Stack()',
          'null',
          'unseen({ a: 1 })',
        ]);
  const key = () => `given.${c.pick(['a', 'b', 'c'])}`;
  const value = () =>
    c.pick(['1', '2 + 3', 'tick(4)', 'risky(2)', key(), 'Object.keys(given).length', '() => 1', 'ticks ? 1 : 2']);
  const write = () => {
    const target = key();
    return c.oneOf(
      () => `${target} ${c.pick(['=', '=', '??=', '||=', '&&=', '+=', '*='])} ${value()};`,
      () => `${target} = ${value()};`,
      () =>
        `if (${c.pick([`!${target}`, `${target} === undefined`, `${target} == null`, target])}) ${target} = ${value()};`,
      () => c.pick([`delete ${target};`, 'tick(0);', `${target}++;`]),
    );
  };
  const before = c.pick([
    '',
    '',
    '',
    '',
    '',
    '',
    `log(${key()});`,
    'const before = given;',
    'const before = () => given;',
  ]);
  const after = c.pick([
    'return given;',
    'return given;',
    `return [${key()}, { given }];`,
    'return Object.keys(given);',
    'return peek();\nfunction peek() { return given; }',
  ]);
  const report = before.includes('before') ? "log(typeof before === 'function' ? before() : before);" : '';
  return program(
    `function subject(given${c.pick(['', '', ' = {}'])}) {\n${before}\n${c.times(1, 3, write).join('\n')}\n${report}\n${after}\n}`,
    calls(c, object),
  );
});
