import { execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { makeFolder, removeFolder, repositoryRoot, writeFiles } from './folders.ts';

export const BIN = path.join(repositoryRoot, 'dist/bin/immutify.js');
export const TSC = path.join(repositoryRoot, 'node_modules/typescript/bin/tsc');
const GIT_IDENTITY = {
  GIT_AUTHOR_NAME: 'immutify tests',
  GIT_COMMITTER_NAME: 'immutify tests',
  GIT_AUTHOR_EMAIL: 'tests@example.invalid',
  GIT_COMMITTER_EMAIL: 'tests@example.invalid',
};
const { NO_COLOR: _noColor, ...inherited } = process.env;
export const ENV = { ...inherited, ...GIT_IDENTITY, GIT_CONFIG_GLOBAL: '/dev/null' };

export const STRICT = {
  compilerOptions: {
    strict: true,
    target: 'es2022',
    module: 'preserve',
    types: [],
    noEmit: true,
    experimentalDecorators: true,
  },
};

/** Starts a process. `done` gives its exit code and output, and never rejects. */
export function start([command, ...args], cwd, env = {}) {
  const child = spawn(command, args, { cwd, env: { ...ENV, ...env }, stdio: ['ignore', 'pipe', 'pipe'] });
  const [out, err] = [[], []];
  child.stdout.on('data', (chunk) => out.push(chunk));
  child.stderr.on('data', (chunk) => err.push(chunk));
  const done = new Promise((resolve) => {
    child.on('close', (code, signal) => {
      const bytes = Buffer.concat(out);
      resolve({ code, signal, bytes, stdout: String(bytes), stderr: String(Buffer.concat(err)) });
    });
  });
  return { child, done };
}

export async function typeErrorsIn(folder, config = '.') {
  const { stdout } = await start([process.execPath, TSC, '-p', config, '--noEmit'], folder).done;
  return stdout.split('\n').filter((line) => line.includes('error TS'));
}

/** A temporary project that is removed when the test ends. It is a private package unless `files` says otherwise. */
export function project(files) {
  const folder = makeFolder({ 'package.json': { name: 'sample', private: true }, ...files });
  onTestFinished(() => removeFolder(folder));
  const self = {
    folder,
    path: (name) => path.join(folder, name),
    read: (name) => fs.readFileSync(self.path(name), 'utf8'),
    write: (more) => writeFiles(folder, more),
    link(name, target) {
      fs.mkdirSync(path.dirname(self.path(name)), { recursive: true });
      fs.symlinkSync(path.resolve(folder, target), self.path(name));
      return this;
    },
    git: (...args) => execFileSync('git', args, { cwd: folder, env: ENV, encoding: 'utf8' }),
    committed() {
      self.git('init', '--quiet', '--initial-branch=main');
      self.git('add', '--all');
      self.git('commit', '--quiet', '--message=Start');
      return this;
    },
    start: (...args) => start([process.execPath, BIN, ...args], folder),
    run: (...args) => self.start(...args).done,
    runIn: (subfolder, ...args) => start([process.execPath, BIN, ...args], self.path(subfolder)).done,
    report: async (...args) => JSON.parse((await self.run('--format', 'json', ...args)).stdout),
    /** The outcome for each name: `changed`, or the reason for the skip. */
    outcomes: async (...args) => outcomesOf(await self.report(...args)),
  };
  return self;
}

export function outcomesOf({ findings }) {
  return Object.fromEntries(findings.map(({ name, status, reason }) => [name, reason ?? status]));
}
