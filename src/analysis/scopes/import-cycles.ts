import { getOrCreate, reachableFrom } from '../../model/maps.ts';
import type { Repository } from '../../project/repository/repository.ts';

/** In an import cycle, another module can run before this one has finished. */
export class ImportCycles {
  readonly #repository: Repository;

  readonly #known = new Map<string, boolean>();

  constructor(repository: Repository) {
    this.#repository = repository;
  }

  includes(path: string): boolean {
    const importsOf = (file: string): readonly string[] => this.#repository.importsOf(file);
    return getOrCreate(this.#known, path, () => reachableFrom(importsOf(path), importsOf).has(path));
  }
}
