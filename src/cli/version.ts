import { createRequire } from 'node:module';

export function version(): string {
  const manifest: { readonly version: string } = createRequire(import.meta.url)('immutify/package.json');
  return manifest.version;
}
