// Each X is written at run time, by way of code that the analysis cannot follow. Each SAFE beside it is not.
import { expect, test } from 'vitest';
import { project } from '../support/in-process.ts';
import { STRICT } from '../support/project.ts';

const CROWD = 'fill({}, {});'.repeat(17);
const WRITER = '(given) { given.seen = true; }';
const COLUMN = 'function Column() { return null; }\n';

const WRITTEN = {
  'a hook that is assigned from options': `class Job { constructor(o) { host.assign(this, o); } run() { (this.onStart ?? (() => {}))(X); } }
new Job({ onStart${WRITER} }).run();`,
  'a method that options replace': `class View { constructor(o) { host.assign(this, o); this.init(X); } init() {} }
new View({ init${WRITER} });`,
  'a method that a crowded helper replaces': `function fill(to, from) { for (const key in from) to[key] = from[key]; }
${CROWD}
class View { constructor(o) { fill(this, o); this.init(X); } init() {} }
new View({ init${WRITER} });`,
  'a method that a listener replaces': `class Job { hook() {} run() { this.hook(X); } }
host.on((job) => { job.hook = function ${WRITER}; });
const job = new Job();
host.emit(job);
job.run();`,
  'an override behind a mixin': `class Base { run() { this.prepare(X); } prepare(_given) {} }
class Job extends host.mix(Base) { prepare${WRITER} }
new Job().run();`,
  'an override behind an annotation': `class Plugin { setup(_given) {} }
class Auth extends Plugin { setup${WRITER} }
host.on((plugin: Plugin) => plugin.setup(X));
host.emit(new Auth());`,
  'a static, through an instance that came back': `class User { static saved = X; }
host.on((model) => { model.constructor.saved.seen = true; });
host.emit(new User());`,
  'a static, through the decorator of a method': 'class Users { static routes = X; @host.get list() {} }',
  'a static, through the decorator of a parameter': 'class Users { static needs = X; constructor(@host.inject db) {} }',
  'the receiver of a decorator': `const registry = { all: X, add: function () { this.all.seen = true; } };
class Users { @registry.add list() {} }`,
  'a static, through new.target': 'function Widget() { new.target.made.seen = true; }\nWidget.made = X;\nnew Widget();',
  'a private member, in brackets': `class Queue { private jobs = X; }
host.wrap(new Queue())['jobs'].seen = true;`,
  'a private member, behind a cast': `class Queue { private jobs = X; }
(host.wrap(new Queue()) as any).jobs.seen = true;`,
  'a key that starts with #': "const BY_CHANNEL = { '#all': X };\nBY_CHANNEL[host.channel].seen = true;",
  'a default on the prototype of a declared field': `class Layer { declare private options; zoom() { this.options.seen = true; } }
Object.assign(Layer.prototype, { options: X });
new Layer().zoom();`,
  'a default that an early return leaves': `class Item { constructor(tags) { if (!tags) return; this.tags = tags; } }
Item.prototype.tags = X;
new Item().tags.seen = true;`,
  'default props': `function Picker({ sizes }) { sizes.seen = true; return null; }
Object.assign(Picker, { defaultProps: { sizes: X } });
const picker = <Picker />;`,
  'what is sent into a generator': `host.run(function* () { const { onDone = () => {} } = yield 1; onDone(X); });`,
  'a property named constructor': 'host.emit({ constructor: X });',
  'a length that is no number': `const BY_LENGTH = { short: X };
function file(video) { BY_LENGTH[video.length].seen = true; }`,
  'what pick inherits': `class Shelf { get top() { return X; } }
pick(new Shelf(), 'top').top.seen = true;`,
  'a callback that is injected into an element': `function Option({ onSelect = () => {} }) { onSelect(X); return null; }
const option = cloneElement(<Option />, { onSelect${WRITER} });`,
  'props that are destructured from an element': `${COLUMN}const column = <Column meta={X} />;
host.each(({ props }) => { props.meta.seen = true; });`,
  'a value deep in spread props': `${COLUMN}const given = { meta: { inner: X } };
const column = <Column {...given} />;
[host.child].map((child) => child.props).forEach((props) => { props.meta.inner.seen = true; });`,
  'props that unseen code hands back': `${COLUMN}const column = <Column meta={X} />;
host.children.map((child) => child.props).forEach((props) => { props.meta.seen = true; });`,
};

test.each(Object.entries(WRITTEN))('a constant is not frozen where it reaches %s', async (_, code) => {
  const { X, SAFE } = await project({
    'package.json': { private: true, dependencies: { host: '1', lodash: '4', react: '19' } },
    'tsconfig.json': { compilerOptions: { ...STRICT.compilerOptions, strict: false, jsx: 'react-jsx' } },
    'a.tsx': `import host from 'host';
import { pick } from 'lodash';
import { cloneElement } from 'react';
const X: any = {};
const SAFE = { length: 1 };
class Reader { show(list) { return list.length; } }
new Reader().show(SAFE);
export function main() {
${code}
}
`,
  }).outcomes('-t', 'freeze-constants');
  expect([X, SAFE]).toEqual([expect.stringMatching(/^(?:escapes|untraceable|(?:possibly-)?mutated)$/), 'changed']);
});

test.each([
  ["import { uniqBy } from 'lodash';", "uniqBy([shift, new Shift(day)], 'day')"],
  ["import { writeFile } from 'node:fs/promises';", "writeFile('days', shift.getDays()); shift.add(day)"],
])('after %s, nothing is copied that it can tell apart', async (load, use) => {
  const { findings } = await project({
    'package.json': { private: true, dependencies: { lodash: '4' } },
    'a.mjs': `${load}
class Shift {
  #days = [];
  constructor(day) { this.day = day; }
  add(day) { this.#days.push(day); }
  getDays() { return this.#days; }
}
const day = new Date(0);
const shift = new Shift(day);
${use};
`,
  }).report('-t', use.startsWith('uniqBy') ? 'copy-inputs' : 'copy-returns');
  expect(findings.map(({ status }) => status)).toEqual(['skipped']);
});

test.each([
  ['a decorator', 'function Listed(made: object) { names.push(made); }', '@Listed class Build {}'],
  ['a static block', 'function define() { return class { static { names.push(this); } }; }', 'define();'],
])('a result that is held while %s adds to it is not copied', async (_, declaration, use) => {
  const outcomes = await project({
    'tsconfig.json': STRICT,
    'a.ts': `const names: object[] = [];
export function getNames() { return names; }
${declaration}
const all = getNames();
${use}
console.log(all.length);
`,
  }).outcomes('-t', 'copy-returns');
  expect(Object.values(outcomes)).toEqual(['held-across-change']);
});

test.each([
  [
    'copy-inputs',
    'not-copyable',
    'class Rows extends Array<number> { private names: string[]; constructor(names: string[]) { super(); this.names = names; } }\nnew Rows([]).filter(Boolean);',
  ],
  [
    'copy-returns',
    'held-across-change',
    `class Client { private own: Record<string, string> = {}; headers() { return this.own; } set(key: string) { this.own[key] = ''; } }
class Log { all: Record<string, string>[] = []; watch(client: Client) { this.all = this.all.concat(client.headers()); } }
const client = new Client();
new Log().watch(client);
client.set('a');`,
  ],
])('%s allows for what a built-in does: %s', async (transform, reason, code) => {
  const outcomes = await project({ 'tsconfig.json': STRICT, 'a.ts': `${code}\nexport {};\n` }).outcomes(
    '-t',
    transform,
  );
  expect(Object.values(outcomes)).toEqual([reason]);
});
