import { createRequire } from 'node:module';
import { type JsonObject, isJsonObject, objectIn, stringIn } from '../files/json.ts';

export type Framework = 'Vue' | 'Svelte' | 'Angular' | 'MDX';

interface Source {
  readonly specifier: string;
  readonly install: string;
  /** Packages that bring the compiler along, where pnpm hides it from the project. */
  readonly hosts?: readonly string[];
}

const SOURCES = /* @__PURE__ */ Object.freeze<Record<Framework, Source>>({
  Vue: { specifier: 'vue/compiler-sfc', install: 'vue 3.4 or later', hosts: ['nuxt/package.json'] },
  Svelte: { specifier: 'svelte/compiler', install: 'svelte' },
  Angular: { specifier: '@angular/compiler', install: '@angular/compiler' },
  MDX: {
    specifier: '@mdx-js/mdx',
    install: '@mdx-js/mdx',
    hosts: ['@mdx-js/rollup', '@mdx-js/loader', '@astrojs/mdx'],
  },
});

/** A component that is valid, but in a form that is not followed. It stays unread, and that is no error. */
export class NotFollowed extends Error {}

/** A framework's compiler, from the project's own installation so that the versions match. */
export class FrameworkCompiler {
  readonly exports: JsonObject;

  private constructor(exports: JsonObject) {
    this.exports = exports;
  }

  static for(framework: Framework, file: string): FrameworkCompiler | undefined {
    const { specifier, hosts = [] } = SOURCES[framework];
    const own = createRequire(file);
    const loaders = [() => own(specifier), ...hosts.map((host) => () => createRequire(own.resolve(host))(specifier))];
    for (const load of loaders) {
      try {
        const exports = objectIn(load());
        const [major = 0, minor = 0] = (stringIn(exports['version']) ?? '').split('.').map(Number);
        if (framework !== 'Vue' || major > 3 || (major === 3 && minor >= 4)) return new FrameworkCompiler(exports);
      } catch {
        // It is not installed there.
      }
    }
    return undefined;
  }

  /** Whether a node is of one of the classes that the compiler exports under these names. */
  is(node: unknown, ...names: readonly string[]): boolean {
    return names.map((name) => this.exports[name]).some((kind) => typeof kind === 'function' && node instanceof kind);
  }

  call(name: string, ...args: readonly unknown[]): JsonObject {
    const exported = this.exports[name];
    if (typeof exported !== 'function') throw new NotFollowed();
    return objectIn(exported(...args));
  }
}

export function adviceToInstall(framework: Framework): string {
  return `${framework} components are not read, so what they use stays unproven. Install ${SOURCES[framework].install} in the project.`;
}

/** The nodes in one field of a compiler's tree. */
export function nodesOf(value: unknown): readonly JsonObject[] {
  const items: readonly unknown[] = Array.isArray(value) ? value : [value];
  return items.filter(isJsonObject);
}

export function numberIn(value: unknown): number {
  return typeof value === 'number' ? value : 0;
}
