import fs from 'node:fs';
import { expect, test } from 'vitest';
import { BIN, project, start } from '../support/project.ts';

const DIRTY = 'export const LIST = [1];\n// not committed\n';

function withUncommittedWork() {
  const sample = project({ 'app/package.json': { private: true }, 'app/a.js': 'export const LIST = [1];\n' });
  sample.committed().write({ 'app/a.js': DIRTY });
  return sample;
}

const write = (cwd, env, ...args) => start([process.execPath, BIN, '--write', ...args], cwd, env).done;

test.each([
  ['another owner', () => ({ GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' }), /dubious ownership/],
  ['a ceiling', (sample) => ({ GIT_CEILING_DIRECTORIES: sample.folder }), /uncommitted changes in a\.js/],
  [
    'a ceiling and another owner',
    () => ({ GIT_CEILING_DIRECTORIES: '/nowhere', GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' }),
    /cannot say what is uncommitted[^]*dubious ownership/,
  ],
  ['no git to run', () => ({ PATH: '/nowhere' }), /cannot say what is uncommitted[^]*ENOENT/],
  ['a damaged repository', (sample) => fs.rmSync(sample.path('.git/HEAD')), /git cannot read/],
])('with %s, uncommitted work is not written over', async (_, prepare, cause) => {
  const sample = withUncommittedWork();
  const { code, stderr } = await write(sample.path('app'), prepare(sample));
  expect([code, sample.read('app/a.js')]).toEqual([2, DIRTY]);
  expect(stderr).toMatch(cause);
});

test('nor in a linked worktree that git refuses', async () => {
  const [sample, other] = [withUncommittedWork(), project({})];
  sample.git('worktree', 'add', '--quiet', other.path('linked'));
  other.write({ 'linked/app/a.js': DIRTY });
  const { code } = await write(other.path('linked'), { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' });
  expect([code, other.read('linked/app/a.js')]).toEqual([2, DIRTY]);
});

test('nor in a checkout below a folder that is in none', async () => {
  const [sample, outer] = [withUncommittedWork(), project({})];
  fs.cpSync(sample.folder, outer.path('clone'), { recursive: true });
  expect([(await write(outer.folder)).code, outer.read('clone/app/a.js')]).toEqual([2, DIRTY]);
});

test('--allow-dirty writes without git', async () => {
  const sample = withUncommittedWork();
  await write(sample.path('app'), { PATH: '/nowhere' }, '--allow-dirty');
  expect(sample.read('app/a.js')).toContain('Object.freeze');
});
