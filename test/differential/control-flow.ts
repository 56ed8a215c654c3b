// Programs that move values through parameters and locals: the ground of param-reassign and const-locals.
import { programsFrom } from './choices.ts';

const ARGUMENTS = ['0', '1', '2', '7', 'undefined', 'null', "''", "'4'"];

class Writer {
  constructor(choices, flavour) {
    this.c = choices;
    this.flavour = flavour;
    this.end = choices.chance(35) ? '' : ';';
    /** Every `var` so far, so that some are used outside their block or declared twice. */
    this.hoisted = [];
  }

  variable({ names }) {
    return this.hoisted.length > 0 && this.c.chance(8) ? this.c.pick(this.hoisted) : this.c.pick(names);
  }

  target(scope) {
    return this.c.chance(75) ? this.c.pick(scope.parameters) : this.variable(scope);
  }

  expression(scope, depth = 0) {
    const { c } = this;
    const inner = () => this.expression(scope, depth + 1);
    if (depth > 1 || c.chance(45)) return c.chance(75) ? this.variable(scope) : c.pick(ARGUMENTS);
    return c.oneOf(
      () => `${inner()} + ${inner()}`,
      () => `${this.variable(scope)} - 1`,
      () => `(${inner()} || ${inner()})`,
      () => `(${this.variable(scope)} ?? ${this.variable(scope)})`,
      () => `${this.variable(scope)} > 1 ? ${inner()} : ${inner()}`,
      () => `log(${inner()})`,
      () => `String(${inner()}).trim()`,
      () => `JSON.stringify({ ${this.variable(scope)} })`,
      () => `\`\${${this.variable(scope)}}\n!\``,
      () => `typeof ${this.variable(scope)}`,
      () => `(${this.target(scope)} = ${inner()})`,
      () => `(() => ${this.variable(scope)})()`,
      () => (c.chance(30) ? c.pick(['arguments[0]', 'arguments.length']) : inner()),
      () => (scope.isGenerator ? `(yield ${inner()})` : inner()),
    );
  }

  test(scope) {
    const name = this.variable(scope);
    return this.c.pick([
      `!${name}`,
      `${name} > 1`,
      `${name} == null`,
      `!(${name} < 2)`,
      `log(${name})`,
      `${name} === undefined`,
    ]);
  }

  /** Without semicolons, a line that could continue the one before starts with one. */
  line(text) {
    return `${!this.end && /^[([`]/.test(text) ? ';' : ''}${text}${this.end}`;
  }

  write(scope) {
    const { c } = this;
    const [target, value] = [this.target(scope), () => this.expression(scope)];
    return c.oneOf(
      () => `${target} = ${value()}`,
      () => `${target} = ${value()}`,
      () => `${target} = ${target} || ${value()}`,
      () => `${target} ${c.pick(['+=', '-=', '*=', '||=', '??=', '&&='])} ${value()}`,
      () => c.pick([`${target}++`, `--${target}`]),
      () => `[${target}, ${this.target(scope)} = 5] = [${value()}]`,
      () => c.pick([`({ ${target} } = { ${target}: ${value()} })`, `({ ${target} = 3 } = {})`]),
      () => (c.chance(30) ? `${target} = () => 1` : `${target} = ${value()}`),
    );
  }

  declaration(scope) {
    const { c } = this;
    const keyword = c.pick(['var', 'let']);
    const fresh = () => {
      const name = keyword === 'var' && this.hoisted.length > 0 && c.chance(8) ? c.pick(this.hoisted) : c.name('v');
      if (keyword === 'var') this.hoisted.push(name);
      return name;
    };
    const [first, second] = [fresh(), fresh()];
    const [one, other] = [this.expression(scope), this.expression(scope)];
    const early = c.chance(12) ? [this.closure({ ...scope, names: [first] })] : [];
    const between = () => (c.chance(40) ? [this.statement({ ...scope, names: [...scope.names, first] }, 3)] : []);
    const lines = c.oneOf(
      () => [this.line(`${keyword} ${first} = ${one}`)],
      () => [this.line(`${keyword} ${first} = ${one}, ${second} = ${other}`)],
      () => [this.line(`${keyword} [${first}, ${second}] = [${one}, ${other}]`)],
      () => [this.line(`${keyword} ${first}`), ...between(), this.line(`${first} = ${one}`)],
      () => [this.line(`${keyword} ${first}, ${second} = ${other}`), ...between(), this.line(`${first} = ${one}`)],
      () => [
        this.line(`${keyword} ${first}`),
        `if (${this.test(scope)}) {\n${this.line(`${first} = ${one}`)}\n} else {\n${this.line(`${first} = ${other}`)}\n}`,
      ],
    );
    scope.names.push(first, ...(lines[0].includes(second) ? [second] : []));
    return [...early, ...lines].join('\n');
  }

  closure(scope) {
    const { c } = this;
    const inner = { ...scope, names: [...scope.names], isGenerator: false, loops: 0 };
    const name = c.name('inner');
    const body = () =>
      `${c.chance(25) ? this.line(this.write(inner)) : ''}\n${this.line(`return ${this.variable(inner)}`)}`;
    return c.oneOf(
      () => this.line(`later.push(() => ${this.variable(inner)})`),
      () => this.line(`later.push(function () {\n${body()}\n})`),
      () => `${this.line(`log(${name}())`)}\nfunction ${name}() {\n${body()}\n}`,
      () => `function ${name}() {\n${body()}\n}\n${this.line(`later.push(${name})`)}`,
      () =>
        `${this.line(`const ${name} = () => ${this.variable(inner)}`)}\n${this.line(c.pick([`log(${name}())`, `later.push(${name})`]))}`,
      () =>
        this.line(
          `log([1, 2].map((${scope.parameters[0]}) => (${scope.parameters[0]} += ${this.variable(inner)}) + ${this.variable(inner)}))`,
        ),
      () => this.line(`later.push(() => new (class { field = ${this.variable(inner)} })().field)`),
    );
  }

  block(scope, depth, more = {}) {
    const inner = { ...scope, names: [...scope.names], ...more };
    return `{\n${this.c.times(1, 3, () => this.statement(inner, depth + 1)).join('\n')}\n}`;
  }

  loop(scope, depth) {
    const { c } = this;
    const [name, keyword] = [c.name('i'), c.pick(['var', 'let'])];
    const body = (names = []) => this.block(scope, depth, { names: [...scope.names, ...names], loops: 1 });
    return c.oneOf(
      () => `for (${keyword} ${name} of [1, 2]) ${body([name])}`,
      () => `for (${keyword} ${name} in { p: 1, q: 2 }) ${body([name])}`,
      () => `for (${keyword} ${name} = 0; ${name} < 2; ${name}++) ${body()}`,
      () => `for (${this.target(scope)} of [3, 4]) ${body()}`,
      () => `${name}: do ${body()} while (false);`,
    );
  }

  statement(scope, depth) {
    const { c } = this;
    const simple = [
      () => this.line(`log(${this.expression(scope)})`),
      () => this.line(`log(${this.variable(scope)})`),
      () => this.line(this.write(scope)),
      () => this.line(this.write(scope)),
      () => `if (${this.test(scope)}) ${this.target(scope)} = ${this.expression(scope)}${this.end}`,
      () => this.closure(scope),
      () => (c.chance(15) ? this.line(`[${this.variable(scope)}].forEach((item) => log(item))`) : `// note ${depth}`),
    ];
    if (depth > 2) return c.oneOf(...simple);
    const block = () => this.block(scope, depth);
    const exit = () =>
      c.pick([
        `return ${this.variable(scope)}`,
        'throw new RangeError()',
        ...(scope.loops ? ['break', 'continue'] : []),
      ]);
    return c.oneOf(
      ...simple,
      () => this.declaration(scope),
      () => this.declaration(scope),
      () => `if (${this.test(scope)}) ${block()}${c.chance(40) ? ` else ${block()}` : ''}`,
      () =>
        `if (${this.test(scope)}) {\n${this.line(this.write(scope))}\n${this.line(`log(${this.variable(scope)})`)}\n${this.line(exit())}\n}`,
      () => this.loop(scope, depth),
      () => `try ${block()} ${c.pick(['catch', 'finally'])} ${block()}`,
      () => {
        const clauses = ['case 1:', 'case 2:', 'default:'].map(
          (label) => `${label}\n${this.statement(scope, depth + 1)}\n${c.chance(50) ? 'break;' : ''}`,
        );
        return `switch (${this.variable(scope)}) {\n${clauses.join('\n')}\n}`;
      },
      block,
    );
  }

  program() {
    const { c, flavour } = this;
    const isGenerator = c.chance(12);
    const signatures = ['a, b', 'a, b', 'a, b = a', 'a, { b } = {}', 'a, ...b', 'a, b, peek = later.push(() => a)'];
    const signature = flavour === 'ts' ? 'a: number, b: any' : c.pick(signatures);
    const scope = { names: ['a', 'b'], parameters: ['a', 'b'], isGenerator, loops: 0 };
    const body = c.times(2, 6, () => this.statement(scope, 0));
    const result = this.line(`return [${c.times(0, 3, () => this.variable(scope)).join(', ')}]`);
    const calls = c.times(3, 3, () => `f(${flavour === 'ts' ? c.below(4) : c.pick(ARGUMENTS)}, ${c.pick(ARGUMENTS)})`);
    const header = {
      sloppy: 'module.exports = {};',
      strict: "'use strict';\nmodule.exports = {};",
      ts: '// @ts-nocheck\nexport {};',
    }[flavour];
    const text = [
      header,
      'const later = [];',
      `function${isGenerator ? '*' : ''} f(${signature}) {`,
      ...body,
      result,
      '}',
      ...calls.map((call) => `attempt(() => ${isGenerator ? `[...${call}]` : call});`),
      'later.forEach(attempt);',
    ].join('\n');
    // A parameter typed `number` must hold one, or the program would be lying to the compiler.
    const isHonest =
      !/\ba(?:\+\+|--)|(?:\+\+|--)a\b/.test(text) ||
      !/\ba (?:[-+*|?&]*=|of) |[[{] ?a\b/.test(text.slice(text.indexOf('any)')));
    return {
      [flavour === 'ts' ? 'main.ts' : 'main.cjs']: `${isHonest ? text : text.replace('a: number', 'a: any')}\n`,
    };
  }
}

export const controlFlowPrograms = programsFrom((choices) =>
  new Writer(choices, choices.pick(['sloppy', 'strict', 'ts'])).program(),
);
