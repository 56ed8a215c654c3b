import { getOrCreate } from '../../model/maps.ts';
import { objectIn } from '../files/json.ts';
import { absolute, ancestors, kindOf } from '../files/paths.ts';
import type { Package, Packages } from './packages.ts';

/** Whether the compiler can find what packages depend on. */
export class Installation {
  readonly isPlugAndPlay: boolean;
  readonly #packages: Packages;
  readonly #missing = new Map<Package, boolean>();

  constructor(packages: Packages) {
    this.#packages = packages;
    this.isPlugAndPlay = ['.pnp.cjs', '.pnp.js'].some((name) => kindOf(absolute(packages.root.folder, name)));
  }

  /** It needs packages from outside the repository, and has none of them. A few may always be optional. */
  isMissing(owner: Package): boolean {
    return getOrCreate(this.#missing, owner, () => {
      const needed = Object.keys({
        ...objectIn(owner.manifest['dependencies']),
        ...objectIn(owner.manifest['devDependencies']),
      });
      const foreign = needed.filter((name) => !this.#packages.all.some((sibling) => sibling.name === name));
      const isInstalled = (name: string): boolean =>
        [...ancestors(owner.folder)].some((folder) => kindOf(absolute(folder, 'node_modules', name)));
      return foreign.length > 0 && !foreign.some(isInstalled);
    });
  }
}
