import fs from 'node:fs';
import { createRequire } from 'node:module';

export function version(): string {
  const manifest: { readonly version: string } = createRequire(import.meta.url)('immutify/package.json');
  return manifest.version;
}

export function reportPageScript(): string {
  return fs.readFileSync(new URL('review/page/script.js', import.meta.url), 'utf8');
}
