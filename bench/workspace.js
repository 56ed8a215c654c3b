import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const repositoryRoot = path.dirname(import.meta.dirname);
export const immutify = [process.execPath, path.join(repositoryRoot, 'dist/bin/immutify.js')];
/** Outside the repository, so that no tool sees its node_modules or its git history. */
export const workFolder = path.join(os.tmpdir(), 'immutify-bench');

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
}

/** Installs packages into a folder of their own, once. */
export function install(name, packages) {
  const folder = path.join(workFolder, name);
  const stamp = path.join(folder, 'installed.txt');
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === packages.join(' ')) return folder;
  writeFiles(folder, { 'package.json': { private: true } });
  execFileSync('npm', ['install', '--silent', '--ignore-scripts', '--legacy-peer-deps', ...packages], {
    cwd: folder,
    stdio: 'inherit',
  });
  fs.writeFileSync(stamp, packages.join(' '));
  return folder;
}

/** A fresh copy of a published package's sources, with a strict tsconfig. */
export function layOutPackage(name, { spec, dependencies, compilerOptions }) {
  const home = install(name, [`subject@npm:${spec}`, ...dependencies]);
  const project = path.join(home, 'project');
  fs.rmSync(project, { recursive: true, force: true });
  for (const entry of ['src', 'package.json'])
    fs.cpSync(path.join(home, 'node_modules/subject', entry), path.join(project, entry), { recursive: true });
  const common = {
    strict: true,
    target: 'esnext',
    module: 'esnext',
    moduleResolution: 'bundler',
    skipLibCheck: true,
    noEmit: true,
    experimentalDecorators: true,
  };
  writeFiles(project, { 'tsconfig.json': { compilerOptions: { ...common, ...compilerOptions }, include: ['src'] } });
  return project;
}
