import { isBuiltin } from 'node:module';
import { getOrCreate, groupBy, lazy } from '../model/maps.ts';
import { isScript } from '../project/files/file-kinds.ts';
import { objectIn } from '../project/files/json.ts';
import type { Package } from '../project/packages/packages.ts';
import { commandsIn, scriptsOf } from '../project/packages/scripts.ts';
import type { Repository } from '../project/repository/repository.ts';
import { packageNameOf } from '../project/resolution/specifiers.ts';
import { toolNamed } from './lookup.ts';
import { Toolset } from './toolset.ts';

/** Finds out which tools each package of a repository uses. */
export class Toolbox {
  static readonly #known = new WeakMap<Repository, Toolbox>();
  readonly repository: Repository;
  readonly #toolsets = new Map<Package, Toolset>();
  readonly #filesByOwner = lazy(() =>
    groupBy([...this.repository.files.keys()].filter(isScript), (file) => this.repository.packages.ownerOf(file)),
  );

  private constructor(repository: Repository) {
    this.repository = repository;
  }

  static for(repository: Repository): Toolbox {
    return getOrCreate(Toolbox.#known, repository, () => new Toolbox(repository));
  }

  of(file: string): Toolset {
    const owner = this.repository.packages.ownerOf(file);
    return getOrCreate(
      this.#toolsets,
      owner,
      () =>
        new Toolset(
          this.repository.packages.around(owner).map(({ folder }) => folder),
          this.#usedBy(owner),
          librariesOf(this.repository.packages.around(owner)),
        ),
    );
  }

  /** The package that an import loads from outside the repository, or may load. */
  dependencyBehind(importer: string, specifier: string): string | undefined {
    if (specifier.startsWith('.') || this.repository.resolver.resolve(importer, specifier).kind === 'local')
      return undefined;
    return isBuiltin(specifier) ? `node:${specifier.replace(/^node:/, '')}` : packageNameOf(specifier);
  }

  /** What it imports, and what it or a workspace around it declares or runs. */
  #usedBy(owner: Package): ReadonlyMap<string, string> {
    const { packages, resolver } = this.repository;
    const imported = (this.#filesByOwner().get(owner) ?? []).flatMap((file) =>
      this.repository
        .mentionsIn(file)
        .filter(({ specifier }) => /^[@\w]/.test(specifier) && resolver.resolve(file, specifier).kind === 'external')
        .flatMap(({ specifier }) => this.dependencyBehind(file, specifier) ?? []),
    );
    const around = packages.around(owner);
    const commands = around
      .flatMap((found) => [...scriptsOf(found).values()])
      .flatMap(commandsIn)
      .flatMap(({ program }) => program ?? []);
    const used = new Map([...imported, ...commands].map((name) => [name, '']));
    for (const { dependencies } of around.toReversed()) for (const [name, range] of dependencies) used.set(name, range);
    // What a sibling loads is seen in its code.
    for (const { name } of packages.all) if (!toolNamed(name)) used.delete(name);
    return used;
  }
}

/** Run-time dependencies that no script starts. */
function librariesOf(around: readonly Package[]): ReadonlySet<string> {
  const scripts = around.flatMap((owner) => [...scriptsOf(owner).values()]).join(' ');
  const shipped = around.flatMap(({ manifest }) =>
    Object.keys({ ...objectIn(manifest['dependencies']), ...objectIn(manifest['peerDependencies']) }),
  );
  return new Set(shipped.filter((name) => !scripts.includes(name)));
}
