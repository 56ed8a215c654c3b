import { createRequire } from 'node:module';
import path from 'node:path';
import { SyntaxKind } from 'typescript/ast';

// The compiler's client has these facts, but does not export them.

interface Internals {
  readonly 'api/node/protocol.js': { readonly childProperties: Readonly<Record<number, readonly string[]>> };
  readonly 'api/node/node.js': Readonly<Record<'RemoteNode' | 'RemoteSourceFile', { readonly prototype: object }>>;
  readonly 'ast/modifiers.js': { readonly modifierToFlag: (kind: number) => number };
}

const require = createRequire(import.meta.url);
const KINDS = [...Array(SyntaxKind.Count).keys()];

function internal<File extends keyof Internals>(file: File): Internals[File] {
  return require(path.join(path.dirname(require.resolve('typescript/package.json')), 'dist', file));
}

const { childProperties } = internal('api/node/protocol.js');
const { RemoteNode, RemoteSourceFile } = internal('api/node/node.js');

/** By syntax kind: the properties that can hold a child, in the order of the children. */
export const CHILD_NAMES: readonly (readonly string[])[] = KINDS.map((kind) => childProperties[kind] ?? []);
/** By syntax kind. */
export const MODIFIER_FLAGS: readonly number[] = KINDS.map(internal('ast/modifiers.js').modifierToFlag);
/** Every property that some node of the compiler's client has. */
export const PROPERTY_NAMES: readonly string[] = [...new Set([RemoteNode, RemoteSourceFile].flatMap(gettersOf))];

function gettersOf({ prototype }: { readonly prototype: object }): string[] {
  return Object.entries(Object.getOwnPropertyDescriptors(prototype)).flatMap(([name, descriptor]) =>
    'get' in descriptor ? name : [],
  );
}
