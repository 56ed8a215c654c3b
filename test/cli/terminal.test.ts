import { spawn } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { BIN, ENV, STRICT, project, start } from '../support/project.ts';

/** Runs the command in a real pseudo-terminal, made by util-linux's `script`, and types an answer at each prompt. */
function inTerminal(sample, args, answers = [], env = {}) {
  const command = [process.execPath, BIN, ...args].map((word) => `'${word}'`).join(' ');
  const child = spawn('script', ['--quiet', '--return', '--command', command, '/dev/null'], {
    cwd: sample.folder,
    env: { ...ENV, TERM: 'xterm', ...env },
  });
  let [screen, answered] = ['', 0];
  child.stdout.on('data', (chunk) => {
    screen += chunk;
    if (screen.split('Accept this change [').length - 1 > answered) child.stdin.write(answers[answered++] ?? '\x04');
  });
  return new Promise((resolve) => child.on('close', (code) => resolve({ code, screen, answered })));
}

const constants = (...names) =>
  `${names.map((name) => `const ${name} = [1];\n`).join('')}console.log(${names.join(', ')});\nexport {};\n`;
const frozenIn = (text) => text.match(/\w+(?= = Object\.freeze)/g) ?? [];

test.each([{ CI: 'true' }, { FORCE_COLOR: '1' }])(
  'a pipe gets plain text, and a patch that applies, with %o',
  async (env) => {
    const sample = project({ 'a.js': constants('A'), 'b.js': 'class B { x = 1; }\n' }).committed();
    const run = (...args) => start([process.execPath, BIN, ...args], sample.folder, env).done;
    const [patch, audit] = [await run('--explain'), await run('audit')];
    expect(audit.stdout).toContain('mutable');
    expect(patch.stdout + patch.stderr + audit.stdout + audit.stderr).not.toContain('\x1b');
    sample.write({ 'changes.patch': patch.bytes });
    sample.git('apply', 'changes.patch');
    expect(frozenIn(sample.read('a.js'))).toEqual(['A']);
  },
);

describe.runIf(process.platform === 'linux')('on a terminal', () => {
  test('there is colour and a progress bar, and NO_COLOR removes the colour', async () => {
    const sample = project({ 'a.js': constants('A') });
    const [coloured, plain] = [await inTerminal(sample, []), await inTerminal(sample, [], [], { NO_COLOR: '1' })];
    expect(coloured.screen).toContain('\x1b[32m+const A');
    expect(coloured.screen).toContain('░ Analysing');
    expect(plain.screen.replaceAll('\x1b[K', '')).not.toContain('\x1b');
  });

  test('--interactive accepts, rejects, ignores for good, takes the rest of a file, and quits', async () => {
    const sample = project({
      'a.js': constants('A', 'B', 'C'),
      'b.js': constants('D', 'E'),
      'c.js': constants('F', 'G'),
    });
    const { code, screen, answered } = await inTerminal(
      sample,
      ['--interactive'],
      ['?\r', 'y\r', 'n\r', 'i\r', 'a\r', 'q\r'],
    );
    expect([code, answered]).toEqual([0, 6]);
    expect(screen).toContain('Why it is safe: Nothing mutates it');
    expect(screen).toContain('i - reject it for good');
    expect(['a.js', 'b.js', 'c.js'].map((name) => frozenIn(sample.read(name)))).toEqual([['A'], ['D', 'E'], []]);
    expect(await sample.outcomes()).toEqual({ B: 'changed', C: 'ignored', F: 'changed', G: 'changed' });
  });

  test('it shows all hunks of one rename, and takes the rest of a transform', async () => {
    const long = `export function f(n) {\n  n = n || 1;\n${'  console.log(0);\n'.repeat(10)}  return n;\n}\n`;
    const sample = project({ 'a.js': long, 'b.js': long });
    const { screen, answered } = await inTerminal(sample, ['-i'], ['t\r']);
    expect([answered, screen.match(/@@ -/g).length]).toEqual([1, 2]);
    expect(sample.read('b.js')).toContain('return resolved;');
  });

  test('what is accepted is verified again', async () => {
    const source =
      "const count = (list: string[]) => list.length;\nconst NAMES = ['a'];\nexport const size = count(NAMES);\n";
    const sample = project({ 'tsconfig.json': STRICT, 'a.ts': source });
    const { screen } = await inTerminal(sample, ['-i', '-t', 'all'], ['n\r', 'y\r']);
    expect(screen).toContain('type-error 1');
    expect(sample.read('a.ts')).toBe(source);
  });

  test('Ctrl-C leaves without writing', async () => {
    const sample = project({ 'a.js': constants('A', 'B') });
    const { code } = await inTerminal(sample, ['-i'], ['y\r', '\x03']);
    expect([code, frozenIn(sample.read('a.js'))]).toEqual([130, []]);
  });
});
