import path from 'node:path';
import type { Problem } from '../model/errors.ts';
import { getOrCreate } from '../model/maps.ts';
import { type JsonObject, objectIn, readJson, stringIn } from './json.ts';
import { parentOf, relative } from './paths.ts';

export interface Package {
  /** From its manifest, else its path in the repository. */
  readonly name: string;
  readonly folder: string;
  readonly manifest: JsonObject;
  /** Names and version ranges, of every kind of dependency. */
  readonly dependencies: ReadonlyMap<string, string>;
}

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
    for (const file of files.filter((candidate) => candidate.endsWith('/package.json'))) {
      const result = readJson(file);
      if ('problem' in result) this.problems.push(result.problem);
      // A manifest that cannot be read may describe a published package, so assume that it does.
      const manifest = 'value' in result ? result.value : { exports: './*' };
      this.#byFolder.set(parentOf(file), describe(root, parentOf(file), manifest));
    }
    this.root = getOrCreate(this.#byFolder, root, () => describe(root, root, {}));
    this.all = [...this.#byFolder.values()].filter((found) => found === this.root || !onlySetsModuleType(found));
    for (const found of this.all) this.#owners.set(found.folder, found);
  }

  ownerOf(file: string): Package {
    const folder = parentOf(file);
    return folder === file ? this.root : getOrCreate(this.#owners, folder, () => this.ownerOf(folder));
  }

  /** The manifest that decides whether a .js file is an ES module. */
  nearestManifest(file: string): JsonObject {
    const folder = parentOf(file);
    return folder === file ? {} : (this.#byFolder.get(folder)?.manifest ?? this.nearestManifest(folder));
  }
}

function describe(root: string, folder: string, manifest: JsonObject): Package {
  const entries = DEPENDENCY_KINDS.flatMap((kind) => Object.entries(objectIn(manifest[kind])));
  return {
    name: stringIn(manifest['name']) ?? (relative(root, folder) || path.basename(folder)),
    folder,
    manifest,
    dependencies: new Map(entries.map(([name, range]) => [name, stringIn(range) ?? ''])),
  };
}

function onlySetsModuleType({ manifest }: Package): boolean {
  const keys = Object.keys(manifest);
  return keys.length > 0 && keys.every((key) => key === 'type' || key === 'sideEffects');
}
