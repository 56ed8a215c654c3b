import { printTable } from './measure.js';

const WORDS = '["a", "bb", "c", "d", "e", "f", "g", "h"]';
const NUMBERS = '[3, 1, 4, 1, 5, 9, 2, 6]';

/** A literal, and an expression or statement that reads it as `table`. */
const READS = {
  'an array, by index': [NUMBERS, 'sum = (sum + table[turn & 7]) | 0'],
  '`for...of`': [WORDS, 'for (const word of table) sum += word.length'],
  'an array pattern': ['[1, 2]', 'const [first, second] = table; sum += first + second'],
  '`some`': [WORDS, 'sum += table.some((word) => word === keys[turn & 1])'],
  '`map`': [NUMBERS, 'sum += table.map((number) => number + turn).length'],
  '`slice`': [NUMBERS, 'sum += table.slice().length'],
  'an object, by number': ['{ 0: 1, 1: 2 }', 'sum += table[turn & 1]'],
  'spreading an object': ['{ a: 1, b: 2, c: 3 }', 'sum += { ...table }.a'],
  '`includes`': [WORDS, 'sum += table.includes(keys[turn & 1])'],
  '`join`': [WORDS, 'sum += table.join().length'],
  'spreading an array': [NUMBERS, 'sum += [...table].length'],
  'an object, by name': ['{ h: 1, z: 2 }', 'sum += table[keys[turn & 1]]'],
};

/** Each variant gets code of its own, so that V8 sees one kind of value at each place. */
export async function bestTimeOf(value, read, turns = 2e6) {
  const code = `const keys = ['h', 'z'], table = ${value};
    export function run() { let sum = 0; for (let turn = 0; turn < ${turns}; turn++) { ${read}; } return sum; }`;
  const { run } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  const times = Array.from({ length: 7 }, () => {
    const start = performance.now();
    run();
    return performance.now() - start;
  });
  return Math.min(...times);
}

export async function measureFreezing() {
  const rows = [];
  for (const [name, [literal, read]] of Object.entries(READS)) {
    const [plain, frozen] = [await bestTimeOf(literal, read), await bestTimeOf(`Object.freeze(${literal})`, read)];
    rows.push([name, `${(frozen / plain).toFixed(1)}×`]);
  }
  printTable(['Read', 'Frozen ÷ plain'], rows);
}
