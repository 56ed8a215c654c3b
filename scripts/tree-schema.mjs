import fs from 'node:fs';
import path from 'node:path';

/** Writes what src/analysis/trees/schema.d.ts declares. TypeScript has these facts, but does not export them. */
export async function writeTreeSchema(root) {
  const internal = (file) => import(new URL(`dist/${file}`, import.meta.resolve('typescript/package.json')).href);
  const { SyntaxKind } = await import('typescript/ast');
  const { childProperties } = await internal('api/node/protocol.js');
  const { RemoteNode, RemoteSourceFile } = await internal('api/node/node.js');
  const { modifierToFlag } = await internal('ast/modifiers.js');
  const kinds = [...Array(SyntaxKind.Count).keys()];
  const schema = {
    CHILD_NAMES: kinds.map((kind) => childProperties[kind] ?? []),
    MODIFIER_FLAGS: kinds.map((kind) => modifierToFlag(kind)),
    PROPERTY_NAMES: [...new Set([RemoteNode, RemoteSourceFile].flatMap(gettersOf))],
  };
  const lines = Object.entries(schema).map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};\n`);
  fs.writeFileSync(path.join(root, 'dist/src/analysis/trees/schema.js'), lines.join(''));
}

function gettersOf({ prototype }) {
  return Object.entries(Object.getOwnPropertyDescriptors(prototype)).flatMap(([name, descriptor]) =>
    descriptor.get ? name : [],
  );
}
