import fs from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { migrate } from '../../dist/src/index.js';
import { BIN, project, start } from '../support/project.ts';

const OLD = 'const LIST = [1];\nconsole.log(LIST);\nexport {};\n';
const NEW = OLD.replace('[1]', 'Object.freeze([1])');
const many = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`f${String(index).padStart(4, '0')}.js`, OLD]));
const textsOf = (sample, files) => new Set(Object.keys(files).map(sample.read));
const PATIENCE = { timeout: 60_000, interval: 2 };

function childrenOf(pid) {
  return fs
    .readdirSync(`/proc/${pid}/task`)
    .flatMap((task) =>
      fs.readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').split(' ').filter(Boolean).map(Number),
    );
}

function commandOf(pid) {
  try {
    return fs.readFileSync(`/proc/${pid}/cmdline`, 'utf8');
  } catch {
    // It has ended since it was listed.
    return '';
  }
}

function untilWatching({ pid }) {
  return vi.waitUntil(() => childrenOf(pid).some((child) => commandOf(child).includes('watchdog')), PATIENCE);
}

function isRunning(pid) {
  return fs.existsSync(`/proc/${pid}`) && !/^State:\s+Z/m.test(fs.readFileSync(`/proc/${pid}/status`, 'utf8'));
}

test('mode and links survive, and a file with two paths is edited once', async () => {
  const sample = project({ 'src/real.js': OLD, 'elsewhere/target.js': OLD });
  fs.chmodSync(sample.path('src/real.js'), 0o751);
  sample.link('src/alias.js', 'src/real.js').link('src/outside.js', 'elsewhere/target.js');
  expect((await sample.report('--write', 'src')).summary.changed).toBe(1);
  expect([sample.read('src/real.js'), sample.read('elsewhere/target.js')]).toEqual([NEW, OLD]);
  expect(fs.statSync(sample.path('src/real.js')).mode & 0o777).toBe(0o751);
  expect(fs.lstatSync(sample.path('src/alias.js')).isSymbolicLink()).toBe(true);
});

describe('all or nothing', () => {
  test('a file that changed since it was read stops the run', async () => {
    const sample = project({ 'a.js': OLD, 'b.js': OLD });
    const onProgress = ({ phase }) => phase === 'Writing' && sample.write({ 'b.js': '// edited meanwhile\n' });
    await expect(migrate({ cwd: sample.folder, write: true, onProgress })).rejects.toThrow(
      /b\.js changed after it was read/,
    );
    expect([sample.read('a.js'), sample.read('b.js')]).toEqual([OLD, '// edited meanwhile\n']);
  });

  test('a read-only file', async () => {
    const sample = project({ 'a.js': OLD, 'b.js': OLD });
    fs.chmodSync(sample.path('b.js'), 0o444);
    expect(await sample.run('--write')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('b.js cannot be written: it is read-only'),
    });
    expect(sample.read('a.js')).toBe(OLD);
  });

  test('a write that runs out of room', async () => {
    const large = OLD + '// padding\n'.repeat(20_000);
    const sample = project({ 'a.js': OLD, 'b.js': large });
    const { code, stderr } = await start(
      ['sh', '-c', 'ulimit -f 64; exec "$0" "$1" --write', process.execPath, BIN],
      sample.folder,
    ).done;
    expect(stderr).toMatch(/b\.js cannot be written: .*\n.*were restored/);
    expect([code, sample.read('a.js'), sample.read('b.js') === large]).toEqual([2, OLD, true]);
    expect(fs.readdirSync(sample.folder).toSorted()).toEqual(['a.js', 'b.js', 'package.json']);
  });

  test('Ctrl-C while writing', async () => {
    const files = many(1500);
    const sample = project(files);
    const { child, done } = sample.start('--write');
    await vi.waitUntil(() => sample.read('f0000.js') === NEW, PATIENCE);
    child.kill('SIGINT');
    expect(await done).toMatchObject({ code: 130, stderr: expect.stringContaining('restored') });
    expect(textsOf(sample, files)).toEqual(new Set([OLD]));
  });

  test('after a hard kill each file is old or new, and a rerun finishes', async () => {
    const files = many(1500);
    const sample = project(files).committed();
    const { child, done } = sample.start('--write');
    await vi.waitUntil(() => sample.read('f0000.js') === NEW, PATIENCE);
    child.kill('SIGKILL');
    await done;
    expect(textsOf(sample, files)).toEqual(new Set([OLD, NEW]));
    expect((await sample.run('--write')).code).toBe(0);
    expect(textsOf(sample, files)).toEqual(new Set([NEW]));
  });
});

describe('--test', () => {
  const names = ['A', 'B', 'C', 'D', 'E'];
  const guarded = () =>
    project({
      'node_modules/grow/index.js': 'module.exports = (list, does) => does && list.push(1);\n',
      'main.cjs': `const grow = require('grow');\n${names.map((name) => `const ${name} = [0];\ngrow(${name}, ${name === 'B' || name === 'E'});\n`).join('')}`,
    });

  test('bisects to the guilty changes and keeps the rest', async () => {
    const sample = guarded();
    const outcomes = await sample.outcomes('--write', '--unsafe', '--test', `"${process.execPath}" main.cjs`);
    expect(outcomes).toEqual({ A: 'changed', B: 'test-failure', C: 'changed', D: 'changed', E: 'test-failure' });
    expect(sample.read('main.cjs').match(/\w(?= = Object\.freeze)/g)).toEqual(['A', 'C', 'D']);
  });

  test('writes nothing if the tests already fail', async () => {
    const sample = project({ 'a.js': OLD });
    const { code, stderr } = await sample.run('--write', '--test', 'echo "it is broken"; exit 1');
    expect(stderr).toMatch(/fails before any change[^]*\nit is broken/);
    expect([code, sample.read('a.js')]).toEqual([2, OLD]);
  });

  test.runIf(process.platform === 'linux')('Ctrl-C restores the files and stops the command', async () => {
    const sample = project({ 'a.js': OLD });
    const { child, done } = sample.start(
      '--write',
      '--test',
      'if grep -q freeze a.js; then sleep 600 & echo $! > pid; wait; fi',
    );
    await vi.waitUntil(() => fs.existsSync(sample.path('pid')) && sample.read('pid') !== '', PATIENCE);
    child.kill('SIGINT');
    expect([(await done).code, sample.read('a.js')]).toEqual([130, OLD]);
    await vi.waitUntil(() => !isRunning(Number(sample.read('pid'))), PATIENCE);
  });

  test.runIf(process.platform === 'linux')('a hard kill stops the command too', async () => {
    const sample = project({ 'a.js': OLD });
    const { child } = sample.start('--write', '--test', 'sleep 600 & echo $! > pid; wait');
    await vi.waitUntil(() => fs.existsSync(sample.path('pid')) && sample.read('pid') !== '', PATIENCE);
    await untilWatching(child);
    const sleeper = Number(sample.read('pid'));
    child.kill('SIGKILL');
    await expect.poll(() => isRunning(sleeper), PATIENCE).toBe(false);
  });
});

describe.runIf(process.platform === 'linux')("the compiler's process", () => {
  async function runUntilCompiling() {
    const sample = project(many(3000));
    const running = sample.start('--write');
    const isCompiler = (pid) => commandOf(pid).includes('--api');
    const find = () => {
      try {
        return childrenOf(running.child.pid).find(isCompiler);
      } catch {
        // A short-lived child, such as git, ended between the two reads.
        return undefined;
      }
    };
    return { ...running, sample, compiler: await vi.waitUntil(find, PATIENCE) };
  }

  test('crashing is a clear error', async () => {
    const { compiler, done, sample } = await runUntilCompiling();
    process.kill(compiler, 'SIGKILL');
    const { code, stderr } = await done;
    expect(stderr).toMatch(/^immutify: The TypeScript compiler's process ended unexpectedly.*\n$/);
    expect([code, sample.read('f0000.js')]).toEqual([2, OLD]);
  });

  test.each(['SIGKILL', 'SIGTERM'])('does not outlive a run that gets %s, however busy it is', async (signal) => {
    const { compiler, child } = await runUntilCompiling();
    onTestFinished(() => isRunning(compiler) && process.kill(compiler, 'SIGKILL'));
    // Stopped, it stands for a compiler that is too busy to notice anything.
    process.kill(compiler, 'SIGSTOP');
    await untilWatching(child);
    child.kill(signal);
    await expect.poll(() => isRunning(compiler), PATIENCE).toBe(false);
  });
});
