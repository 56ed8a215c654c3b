import path from 'node:path';
import { ResolverFactory } from 'oxc-resolver';
import { LONGEST_PATH, absolute, parentOf } from '../files/paths.ts';

const TYPESCRIPT: readonly string[] = /* @__PURE__ */ Object.freeze(['.ts', '.tsx', '.mts', '.cts']);
const JAVASCRIPT: readonly string[] = /* @__PURE__ */ Object.freeze(['.js', '.jsx', '.mjs', '.cjs']);

/** What Node, TypeScript and bundlers find on disk. Every answer is a real path. */
export class Disk {
  readonly #scripts = new ResolverFactory({
    extensions: [...TYPESCRIPT, ...JAVASCRIPT, '.d.ts'],
    extensionAlias: {
      '.js': ['.js', '.ts', '.tsx', '.jsx', '.d.ts'],
      '.jsx': ['.jsx', '.tsx'],
      '.mjs': ['.mjs', '.mts', '.d.mts'],
      '.cjs': ['.cjs', '.cts', '.d.cts'],
    },
    // Only a package's folder is looked up here, and `exports` may hide its manifest.
    exportsFields: [],
    nodePath: false,
  });
  readonly #modules = this.#scripts.cloneWithOptions({
    conditionNames: ['node', 'import'],
    exportsFields: [['exports']],
    extensions: ['.js'],
    extensionAlias: {},
    nodePath: false,
  });
  readonly #configs = this.#scripts.cloneWithOptions({
    extensions: ['.json'],
    conditionNames: ['node', 'require', 'types'],
    mainFields: ['tsconfig'],
    mainFiles: ['tsconfig'],
    nodePath: false,
  });

  /** What `import` loads for a package's name. */
  moduleAt(specifier: string, from: string): string | undefined {
    return find(this.#modules, from, specifier);
  }

  /** The script that a path loads, with or without its extension, or as a folder. */
  scriptAt(target: string): string | undefined {
    return find(this.#scripts, parentOf(target), `./${path.posix.basename(target)}`);
  }

  installedFolderOf(name: string, from: string): string | undefined {
    const file = find(this.#scripts, from, `${name}/package.json`) ?? find(this.#scripts, from, `${name}/index`);
    return file && parentOf(file);
  }

  /** The file that a tsconfig's `extends` names. TypeScript takes a backslash for a slash on every system. */
  baseConfig(specifier: string, from: string): string | undefined {
    return find(this.#configs, from, specifier.replaceAll('\\', '/'));
  }
}

function find(resolver: ResolverFactory, folder: string, request: string): string | undefined {
  if (folder.length + request.length > LONGEST_PATH) return undefined;
  // The library's escape for a `#` that starts no fragment.
  const found = resolver.sync(folder, request.replaceAll('#', '\0#')).path;
  return found && absolute(found);
}
