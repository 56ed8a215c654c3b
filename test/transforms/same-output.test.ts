// Programs that a plain rewrite would break. Each prints the same after every transform has run.
import { expect, test } from 'vitest';
import { STRICT, project, start } from '../support/project.ts';

const PROGRAMS = {
  'next-line-opens-with-a-bracket': `const rows = [1, 2]
const copy = [...rows]
copy.reverse()
;[copy].forEach((list) => console.log(list))
const point = {}
point.x = 1
;(() => console.log(point))()`,
  'no-space-after-return': `function sorted(list){return[...list].sort()}
console.log(sorted([2, 1]));`,
  'argument-reads-the-copy': `function without(list, id) {
  const position = () => copy.indexOf(id);
  const copy = [...list];
  copy.splice(position(), 1);
  return copy;
}
console.log(without([1, 2, 3], 2));`,
  'comparator-reads-the-copy': `const names = ['b', 'a', 'c'];
const ranked = [...names];
ranked.sort(byRank);
function byRank(a, b) { return ranked.indexOf(b) - ranked.indexOf(a); }
console.log(ranked);`,
  'set-from-nothing': `function tagsOf(post) {
  const tags = new Set();
  for (const tag of post.tags) tags.add(tag);
  return tags;
}
for (const post of [{ tags: [1] }, {}]) try { console.log(tagsOf(post)); } catch { console.log('rejected'); }`,
  'spread-of-nothing': `function tagsOf(users) {
  const tags = [];
  for (const user of users) tags.push(...user.tags);
  return tags;
}
try { console.log(tagsOf([{ tags: ['a'] }, {}])); } catch { console.log('rejected'); }`,
  'source-is-not-iterable': `function namesIn(text) {
  const body = JSON.parse(text);
  const namesOfEveryone = [];
  for (const user of body) namesOfEveryone.push(user.name);
  return namesOfEveryone;
}
try { console.log(namesIn('{}')); } catch { console.log('rejected'); }`,
  'variable-of-a-loop-head': `function flip(list) { return list.reverse()[0]; }
for (let turn = 0, order = [1, 2]; turn < 2; turn++) console.log(flip(order));`,
  'default-reads-the-argument': `function secure(options) { options.port = 443; return options; }
function main() {
  const config = { port: 80 };
  const { shown = config.port } = secure(config);
  return shown;
}
console.log(main());`,
  'empty-string-for-a-list': `function idsIn(query) {
  const parts = query && query.split(',');
  const ids = [];
  for (const part of parts) ids.push(Number(part));
  return [ids, [...parts].sort()];
}
console.log(idsIn('2,1'), idsIn(''));`,
  'position-of-the-latest-match': `const STICKY = /a/y;
const words = 'aa b'.split(' ');
const ends = [];
for (const word of words) if (word.match(STICKY)) ends.push(STICKY.lastIndex);
console.log(ends);`,
  'getter-reads-a-var-early': `function setUp() {
  var cache = { read: function () { return cached; } };
  var view = { get latest() { return cache.read(); } };
  var cached = view.latest;
  return cached;
}
console.log(setUp());`,
  'kept-from-an-earlier-turn': `class Clock { #now = new Date(0); now() { return this.#now; } tick() { this.#now.setTime(this.#now.getTime() + 1); } }
function run(clock) {
  let started;
  for (let turn = 0; turn < 3; turn++) { clock.tick(); if (turn === 0) started = clock.now(); }
  console.log(started);
}
run(new Clock());`,
  'frozen-prototype-of-a-base': `const SHARED = { label: 'base' };
function Base() {}
Base.prototype = SHARED;
class Heir extends Base { constructor() { super(); this.label = 'heir'; } }
console.log(new Heir().label);`,
  'awaited-literal': `const task = { runs: 0, then: function (resolve) { resolve(++this.runs); } };
console.log(await task);`,
  'store-after-its-value': `class Line { #waiting = [1]; waiting() { return this.#waiting; } grow() { let held; this.#waiting[1] = (held = this.waiting()).length; return held.length; } }
console.log(new Line().grow());`,
  'cloned-holes': `const cloned = structuredClone([1, , 2]);
const filled = [];
for (const value of cloned) filled.push(value ?? 0);
console.log(filled, cloned.slice().reverse());`,
  'rest-parameter': `const ids = [5, 6];
const indexes = [];
ids.forEach((...given) => { if (given[0] > 5) indexes.push(given[1]); });
console.log(indexes);`,
  'counted-holes': `function filled(values) {
  const result = [];
  for (let i = 0; i < values.length; i++) result.push(values[i] ?? 0);
  return result;
}
console.log(filled([1, , 2]));`,
};

test('programs at the edge of a rewrite print the same', async () => {
  const files = Object.fromEntries(Object.entries(PROGRAMS).map(([name, text]) => [`${name}.mjs`, `${text}\n`]));
  const app = project({
    ...files,
    'package.json': { private: true, engines: { node: '>=20' } },
    'tsconfig.json': { compilerOptions: { ...STRICT.compilerOptions, target: 'es2023', allowJs: true } },
  });
  const printed = () =>
    Promise.all(
      Object.keys(files).map(async (name) => {
        const { code, stdout } = await start([process.execPath, name], app.folder).done;
        return { name, code, stdout };
      }),
    );
  const before = await printed();
  expect(before.filter(({ code, stdout }) => code !== 0 || stdout === '')).toEqual([]);
  expect((await app.run('-t', 'all', '--write')).code).toBe(0);
  expect(app.read('next-line-opens-with-a-bracket.mjs')).toContain('toReversed');
  expect(app.read('no-space-after-return.mjs')).toContain('return list.toSorted()');
  expect(await printed()).toEqual(before);
});
