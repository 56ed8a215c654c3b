import { append, groupBy, lazy } from '../../../model/maps.ts';
import type { Place } from '../../../model/sites.ts';
import { absolute, parentOf } from '../../../project/files/paths.ts';
import type { Sources } from '../../sources.ts';
import { type Exposure, type Key, type Slot, knownIn } from '../base/vocabulary.ts';
import type { Flow } from '../flow.ts';
import type { Modules } from '../lowering/modules.ts';

/** Finds the modules that a vague mention may mean, and exposes their exports. */
export class Exports {
  /** The files whose code can be analysed. */
  readonly paths: readonly string[];
  readonly #flow: Flow;
  readonly #sources: Sources;
  readonly #modules: Modules;
  readonly #byPackage = lazy(() => {
    const { repository } = this.#sources;
    const modules = this.paths.filter((path) => !repository.isTest(path));
    return groupBy(modules, (path) => repository.packages.ownerOf(path));
  });
  readonly #byName = lazy(() => {
    const slots = new Map<Key, Slot[]>();
    const exporters = this.paths.flatMap((path) => knownIn(this.#modules.of(path).value));
    for (const { own } of exporters) for (const [name, slot] of own ?? []) append(slots, name, slot);
    return slots;
  });

  constructor(flow: Flow, sources: Sources, modules: Modules) {
    this.#flow = flow;
    this.#sources = sources;
    this.#modules = modules;
    this.paths = sources.paths.filter((path) => sources.scopesOf(path));
  }

  named(name: string): readonly Slot[] {
    return this.#byName().get(name) ?? [];
  }

  /** The modules of a file's package, tests aside. */
  modulesBeside(file: string): readonly string[] {
    return this.#byPackage().get(this.#sources.repository.packages.ownerOf(file)) ?? [];
  }

  /** The files whose path ends as an unresolved specifier does; undefined if none does, and so any may be meant. */
  possibleTargets(specifier: string, importer: string): readonly string[] | undefined {
    const stemOf = (path: string): string => path.replace(/\.\w+$/, '').replace(/\/index$/, '');
    const segments = stemOf(specifier).split('/');
    const { resolver, packages } = this.#sources.repository;
    // A build that is not there stands for its package's sources; any other missing file is just missing.
    const target = absolute(parentOf(importer), specifier);
    if (specifier.startsWith('.')) return resolver.builds.isBuilt(target) ? this.modulesBeside(target) : [];
    const sibling = packages.all.find(({ name }) => specifier === name || specifier.startsWith(`${name}/`));
    if (sibling) return this.modulesBeside(`${sibling.folder}/package.json`);
    for (let skipped = 0; skipped < segments.length; skipped++) {
      const ending = `/${segments
        .slice(skipped)
        .join('/')
        .replace(/^[@~#$]/, '')}`;
      const matches = this.paths.filter((path) => stemOf(path).endsWith(ending));
      if (matches.length > 0) return matches;
    }
    return undefined;
  }

  exposeWhole(path: string, exposure: Exposure, at: Place): void {
    if (this.#sources.scopesOf(path)) this.#flow.exposer.exposeSlot(this.#modules.of(path).value, exposure, at);
  }

  /** With no candidates for the module, every export of such a name may be meant, except the countless default ones. */
  exposeNamed(paths: readonly string[] | undefined, names: ReadonlySet<string>, at: Place): void {
    const { graph, heap, exposer } = this.#flow;
    const expose = (slot: Slot): void => exposer.exposeSlot(slot, 'opaque', at);
    if (!paths) for (const name of names) if (name !== 'default') this.named(name).forEach(expose);
    for (const path of paths?.filter((candidate) => this.#sources.scopesOf(candidate)) ?? []) {
      const { value, namespace } = this.#modules.of(path);
      for (const name of names) expose(heap.load(value, name, undefined));
      // What CommonJS puts in `module.exports` is also the default export.
      if (names.has('default')) graph.watch(value, (object) => object !== namespace && expose(object.home));
    }
  }

  exposeFolder(start: string, at: Place): void {
    const afterAlias = /^[@~$#]\w*(\/.*)$/.exec(start)?.[1];
    if (afterAlias) {
      for (const path of this.modulesBeside(at.file))
        if (path.includes(afterAlias)) this.exposeWhole(path, 'opaque', at);
      return;
    }
    const base = start.startsWith('/') ? this.#sources.repository.packages.ownerOf(at.file).folder : parentOf(at.file);
    const prefix = absolute(base, `./${start}_`).slice(0, -1);
    for (const path of this.paths)
      if (path.startsWith(prefix) && path !== at.file) this.exposeWhole(path, 'opaque', at);
  }
}
