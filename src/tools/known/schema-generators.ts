import type { Tool } from '../tool.ts';

/** These work from the syntax of types, and not from the checker alone. */
export const schemaGenerators: Tool = {
  packages: ['ts-json-schema-generator', 'ts-to-zod', 'tsoa', '@tsoa/*'],
  can: [],
  readsTypeQueries: true,
};
