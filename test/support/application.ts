import fs from 'node:fs';
import path from 'node:path';
import { repositoryRoot } from './folders.ts';
import { project } from './in-process.ts';
import { STRICT } from './project.ts';

/** A project that depends on these packages, with those that are installed here linked in. */
export function application(packages, files) {
  const dependencies = Object.fromEntries(packages.map((name) => [name, '*']));
  const made = project({
    'package.json': { private: true, dependencies },
    'tsconfig.json': STRICT,
    '.gitignore': 'node_modules',
    ...files,
  });
  for (const name of packages) {
    const installed = path.join(repositoryRoot, 'node_modules', name);
    if (fs.existsSync(installed)) made.link(`node_modules/${name}`, installed);
  }
  return made;
}
