import path from 'node:path';
import type { Problem } from '../../model/errors.ts';
import { getOrCreate, groupBy } from '../../model/maps.ts';
import { type JsonObject, objectIn, readJson, stringIn } from '../files/json.ts';
import { parentOf, relative } from '../files/paths.ts';

export interface Package {
  /** From its manifest, else its path in the repository. */
  readonly name: string;
  readonly folder: string;
  readonly manifest: JsonObject;
  /** Names and version ranges, of every kind of dependency. */
  readonly dependencies: ReadonlyMap<string, string>;
  /** The `imports` of its Deno manifest. */
  readonly importMap: JsonObject;
}

export const DENO_MANIFESTS: readonly string[] = ['deno.json', 'deno.jsonc', 'jsr.json', 'jsr.jsonc'];
const DEPENDENCY_KINDS: readonly string[] = /* @__PURE__ */ Object.freeze([
  'dependencies',
  'devDependencies',
  'peerDependencies',
  'optionalDependencies',
]);

/**
 * Every folder with a manifest is a package, whatever the workspace globs of npm, Yarn or pnpm say:
 * code outside those globs can still import and write.
 */
export class Packages {
  readonly root: Package;
  readonly all: readonly Package[];
  readonly problems: Problem[] = [];
  readonly #byFolder = new Map<string, Package>();
  readonly #owners = new Map<string, Package>();

  constructor(root: string, files: readonly string[]) {
    const manifests = files.filter((file) => ['package.json', ...DENO_MANIFESTS].includes(path.basename(file)));
    for (const [folder, found] of groupBy(manifests, parentOf)) {
      const [npm, deno] = [true, false].map((isNpm) => found.find((file) => file.endsWith('/package.json') === isNpm));
      this.#byFolder.set(folder, describe(root, folder, this.#read(npm), this.#read(deno)));
    }
    this.root = getOrCreate(this.#byFolder, root, () => describe(root, root, {}, {}));
    this.all = [...this.#byFolder.values()].filter((found) => found === this.root || !onlySetsModuleType(found));
    for (const found of this.all) this.#owners.set(found.folder, found);
  }

  ownerOf(file: string): Package {
    const folder = parentOf(file);
    return folder === file ? this.root : getOrCreate(this.#owners, folder, () => this.ownerOf(folder));
  }

  /** The package, then each one whose folder holds it. */
  around(inner: Package): Package[] {
    return inner === this.root ? [inner] : [inner, ...this.around(this.ownerOf(inner.folder))];
  }

  #read(file: string | undefined): JsonObject {
    const result = file ? readJson(file) : { value: {} };
    if ('value' in result) return result.value;
    this.problems.push(result.problem);
    // A manifest that cannot be read may describe a published package, so assume that it does.
    return { exports: './*' };
  }
}

function describe(root: string, folder: string, npm: JsonObject, deno: JsonObject): Package {
  // With a name and exports it is published to JSR, whatever npm is told.
  const isOnJsr = deno['name'] !== undefined && deno['exports'] !== undefined && deno['publish'] !== false;
  const shared = Object.entries(deno).filter(([key]) => key === 'name' || key === 'exports');
  const secrecy = isOnJsr || deno['publish'] === false ? { private: !isOnJsr && (npm['private'] ?? !npm['name']) } : {};
  const manifest: JsonObject = { ...Object.fromEntries(shared), ...npm, ...secrecy };
  const importMap = objectIn(deno['imports']);
  const entries = [
    ...DEPENDENCY_KINDS.flatMap((kind) => Object.entries(objectIn(manifest[kind]))),
    ...Object.entries(importMap).filter(([, target]) => /^\w+:/.test(String(target))),
  ];
  return {
    name: stringIn(manifest['name']) ?? (relative(root, folder) || path.basename(folder)),
    folder,
    manifest,
    dependencies: new Map(entries.map(([name, range]) => [name.replace(/\/$/, ''), stringIn(range) ?? ''])),
    importMap,
  };
}

function onlySetsModuleType({ manifest }: Package): boolean {
  const keys = Object.keys(manifest);
  return keys.length > 0 && keys.every((key) => key === 'type' || key === 'sideEffects');
}
