import { pathToFileURL } from 'node:url';

/**
 * The compiler's client ships its enums as objects, so every test of a node's kind is a hash lookup. Given the same
 * enums as TypeScript, esbuild writes their values in place.
 */
export const inlineEnums = {
  name: 'inline-enums',
  setup(build) {
    build.onLoad({ filter: /[\\/]typescript[\\/]enums[\\/]\w+\.js$/ }, async ({ path }) => {
      const enums = Object.entries(await import(pathToFileURL(path).href));
      return { contents: enums.map(([name, members]) => declarationOf(name, members)).join('\n'), loader: 'ts' };
    });
  },
};

function declarationOf(name, members) {
  const isReverseMapping = (key) => !Number.isNaN(Number(key));
  const named = Object.entries(members).filter(([key]) => !isReverseMapping(key));
  return `export enum ${name} { ${named.map(([key, value]) => `${key} = ${JSON.stringify(value)}`).join(', ')} }`;
}
