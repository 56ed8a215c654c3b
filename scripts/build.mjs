import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { bundleCommand } from './bundle.mjs';
import { writeTreeSchema } from './tree-schema.mjs';

const root = path.dirname(import.meta.dirname);
const tsc = path.join(path.dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc');

fs.rmSync(path.join(root, 'dist'), { recursive: true, force: true });
try {
  for (const project of ['.', 'src/cli/report-page'])
    execFileSync(process.execPath, [tsc, '-p', project], { cwd: root, stdio: 'inherit' });
} catch {
  process.exit(1);
}
await writeTreeSchema(root);
await bundleCommand(root);
fs.chmodSync(path.join(root, 'dist/bin/immutify.js'), 0o755);
