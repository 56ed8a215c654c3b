import fs from 'node:fs';
import { createRequire } from 'node:module';

// Files of immutify's own. They are found from this folder, because the bundle is here too.

export function version(): string {
  const manifest: { readonly version: string } = createRequire(import.meta.url)('immutify/package.json');
  return manifest.version;
}

export function reportPageScript(): string {
  return fs.readFileSync(new URL('report-page/script.js', import.meta.url), 'utf8');
}
