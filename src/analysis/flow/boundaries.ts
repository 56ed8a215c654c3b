import { isExportAssignment } from 'typescript/ast';
import { append, getOrCreate, groupBy, lazy } from '../../model/maps.ts';
import type { Place } from '../../model/sites.ts';
import { isComponent, isHtml, isScript } from '../../project/files/file-kinds.ts';

import { wordsIn } from '../../project/files/import-scan.ts';
import { absolute, parentOf } from '../../project/files/paths.ts';
import { placeOf } from '../ast/nodes.ts';
import { isComponentModule } from '../edge/components.ts';
import { firstExportOf } from '../edge/loaders.ts';
import type { Sources } from '../sources.ts';
import { AnyModule } from './any-module.ts';
import type { Flow } from './flow.ts';
import { type BlindImport, type Modules, startsInFolder } from './lowering/modules.ts';
import { type Exposure, type Key, type Slot, knownIn } from './base/vocabulary.ts';
import type { Edge } from '../edge/edge.ts';
import { preprocessorCommentIn } from '../edge/unseen-compilers.ts';
import type { FileScopes } from '../scopes/bindings.ts';
import { ImportCycles } from '../scopes/import-cycles.ts';

/** Marks where code that is not analysed meets the code that is: consumers, frameworks and unparsed files. */
export class Boundaries {
  readonly #flow: Flow;
  readonly #edge: Edge;
  readonly #sources: Sources;
  readonly #modules: Modules;
  readonly #parsed: readonly string[];
  readonly #words = new Map<string, ReadonlySet<string>>();
  readonly #modulesByPackage = lazy(() => {
    const { repository } = this.#sources;
    const modules = this.#parsed.filter((path) => !repository.isTest(path));
    return groupBy(modules, (path) => repository.packages.ownerOf(path));
  });
  readonly #anyModule = lazy(
    () =>
      new AnyModule(
        this.#flow.graph,
        this.#parsed.map((path) => this.#modules.of(path)),
      ),
  );
  readonly #done = new Set<string>();
  readonly #exportsByName = lazy(() => {
    const slots = new Map<Key, Slot[]>();
    const exporters = this.#parsed.flatMap((path) => knownIn(this.#modules.of(path).value));
    for (const { own } of exporters) for (const [name, slot] of own ?? []) append(slots, name, slot);
    return slots;
  });

  constructor(flow: Flow, edge: Edge, modules: Modules) {
    const { sources } = edge;
    this.#edge = edge;
    this.#flow = flow;
    this.#sources = sources;
    this.#modules = modules;
    this.#parsed = sources.paths.filter((path) => sources.scopesOf(path));
  }

  mark(): void {
    const { repository, paths } = this.#sources;
    const { packages } = repository;
    // A folder with only a manifest can be an entry point of the package around it.
    const owners = new Set(paths.map((path) => packages.ownerOf(path)));
    for (const owner of packages.all.filter(
      (found) => owners.has(found) || (!found.manifest['name'] && owners.has(packages.ownerOf(found.folder))),
    )) {
      for (const file of repository.publicModulesOf(owner)) {
        const scopes = this.#sources.scopesOf(file);
        if (scopes) this.#exposeWhole(file, 'outside', firstExportOf(scopes));
      }
    }
    for (const [file, at] of this.#edge.loadedModules()) this.#exposeWhole(file, 'unseen', at);
    for (const path of paths) {
      const isPartlyUnseen = preprocessorCommentIn(this.#sources.scopesOf(path)?.file.text ?? '') !== undefined;
      if (isPartlyUnseen || this.#sources.isOpaque(path)) this.#flow.whenSettled(() => this.#markOpaque(path));
    }
    for (const { file } of this.#sources.parsed().filter((scopes) => isComponentModule(scopes.file))) {
      // The options of a component go to its framework, whoever loads it.
      const options = this.#flow.heap.load(this.#modules.of(file.fileName).value, 'default', undefined);
      this.#flow.exposer.exposeSlot(options, 'unseen', file.statements.find(isExportAssignment) ?? file);
      // A site reads any export of a page.
      if (isComponentModule(file, 'mdx'))
        this.#exposeWhole(file.fileName, 'unseen', placeOf(file.statements[0] ?? file));
    }
    for (const blind of this.#modules.blindImports) this.#markBlindImport(blind);
    for (const scopes of this.#sources.parsed()) this.#flow.whenSettled(() => this.#markFreeNames(scopes));
    this.#markTestedEntryPoints();
    this.#markRequireCycles();
  }

  #markOpaque(file: string): void {
    const { repository } = this.#sources;
    const start = { file, offset: 0 };
    const text = repository.files.get(file)?.text ?? '';
    if (repository.files.get(file)?.role === 'unreadable') {
      for (const path of this.#parsed) this.#exposeWhole(path, 'opaque', start);
    }
    for (const { specifier, offset } of repository.mentionsIn(file)) {
      // A page's <script src> runs a file but takes nothing from it.
      if (isHtml(file) && !/^(?:from|import)/.test(text.slice(offset, offset + 6))) continue;
      const resolution = repository.resolver.resolve(file, specifier);
      if (resolution.kind === 'local') this.#exposeMentioned(resolution.files, { file, offset });
      else if (specifier.includes('*')) this.#exposeFolder(specifier.replace(/[*{].*$/, ''), { file, offset });
      else if (resolution.kind === 'unknown') {
        const isDefaultImport = /\bimport\s+[\w$]+\s+$/.test(text.slice(Math.max(0, offset - 80), offset));
        const fallback =
          isDefaultImport && /^[@~$#]/.test(specifier) && isScriptName(specifier)
            ? this.#modulesBeside(file)
            : undefined;
        this.#exposeMentioned(this.#possibleTargets(specifier, file) ?? fallback, { file, offset });
      }
    }
    // Nuxt and its kin import a component's free names for it.
    if (isComponent(file) && this.#edge.toolsOf(file).may('load')) this.#exposeMentioned(undefined, start);
    for (const name of this.#modules.globalNames) {
      if (this.#wordsOf(file).has(name)) this.#flow.exposer.exposeSlot(this.#modules.global(name), 'opaque', start);
    }
  }

  /** A tool may import any export wherever its name is used without an import. */
  #markFreeNames({ file, free }: FileScopes): void {
    if (!this.#edge.toolsOf(file.fileName).may('load')) return;
    for (const [name, [use]] of free) {
      if (use && !(name in globalThis) && this.#exportsByName().has(name))
        for (const slot of this.#exportsByName().get(name) ?? [])
          this.#flow.exposer.exposeSlot(slot, 'unseen', use.node);
    }
  }

  #markBlindImport(blind: BlindImport): void {
    const { node, specifier, isComplete, probe } = blind;
    const at = placeOf(node);
    if (!isComplete && startsInFolder(specifier)) return this.#exposeFolder(specifier, at);
    this.#flow.whenSettled(() => {
      // In `require(path.resolve('config.js'))`, the last string is most of the name.
      const spelled = isComplete
        ? specifier
        : /['"`]([^'"`$]+)['"`][\s,)]*$/.exec(node.getText())?.[1]?.replace(/^[./]+/, '');
      const paths = spelled ? this.#possibleTargets(spelled, at.file) : undefined;
      const names = [...(probe.views.inherited?.keys() ?? []), ...(probe.views.own?.keys() ?? [])];
      const isHandedOn = names.includes(undefined) || probe.exposures !== undefined;
      const isTakenWhole = !isComplete || names.length === 0 || isHandedOn;
      const suspects = paths ?? (isHandedOn && /^[@~$#]/.test(specifier) ? this.#modulesBeside(at.file) : []);
      for (const path of isTakenWhole ? suspects : []) this.#exposeWhole(path, 'opaque', at);
      const named = new Set(names.filter((name) => name !== undefined));
      this.#exposeNamed(paths, named, at);
      if (specifier.startsWith('.')) return;
      // A file whose path ends the same way may be a coincidence.
      if (paths) this.#exposeNamed(undefined, named, at);
      if (!paths || isComplete) this.#anyModule().standBehind(blind);
      // A module that nothing else loads is there for such an import.
      for (const path of paths || isComplete ? [] : this.#modulesBeside(at.file))
        if (path !== at.file && this.#edge.isLeftToLoaders(path)) this.#exposeWhole(path, 'opaque', at);
    });
  }

  #exposeFolder(start: string, at: Place): void {
    const afterAlias = /^[@~$#]\w*(\/.*)$/.exec(start)?.[1];
    if (afterAlias) {
      for (const path of this.#modulesBeside(at.file))
        if (path.includes(afterAlias)) this.#exposeWhole(path, 'opaque', at);
      return;
    }
    const base = start.startsWith('/') ? this.#sources.repository.packages.ownerOf(at.file).folder : parentOf(at.file);
    const prefix = absolute(base, `./${start}_`).slice(0, -1);
    for (const path of this.#parsed)
      if (path.startsWith(prefix) && path !== at.file) this.#exposeWhole(path, 'opaque', at);
  }

  /** The files whose path ends as an unresolved specifier does; undefined if none does, and so any may be meant. */
  #possibleTargets(specifier: string, importer: string): readonly string[] | undefined {
    const stemOf = (path: string): string => path.replace(/\.\w+$/, '').replace(/\/index$/, '');
    const segments = stemOf(specifier).split('/');
    const { resolver, packages } = this.#sources.repository;
    // A build that is not there stands for its package's sources; any other missing file is just missing.
    const target = absolute(parentOf(importer), specifier);
    if (specifier.startsWith('.')) return resolver.builds.isBuilt(target) ? this.#modulesBeside(target) : [];
    const sibling = packages.all.find(({ name }) => specifier === name || specifier.startsWith(`${name}/`));
    if (sibling) return this.#modulesBeside(`${sibling.folder}/package.json`);
    for (let skipped = 0; skipped < segments.length; skipped++) {
      const ending = `/${segments
        .slice(skipped)
        .join('/')
        .replace(/^[@~#$]/, '')}`;
      const matches = this.#parsed.filter((path) => stemOf(path).endsWith(ending));
      if (matches.length > 0) return matches;
    }
    return undefined;
  }

  /** Exposes the exports that the unparsed file at `at` names, from the given modules or from all. */
  #exposeMentioned(paths: readonly string[] | undefined, at: Place): void {
    const key = `${at.file}\0${paths?.join('\0') ?? ''}`;
    if (this.#done.has(key)) return;
    this.#done.add(key);
    const text = this.#sources.repository.files.get(at.file)?.text ?? '';
    if (paths && /\*\s*(?:as|from)\b|\b(?:require|import)\s*\(/.test(text)) {
      for (const path of paths) this.#exposeWhole(path, 'opaque', at);
    } else this.#exposeNamed(paths, new Set([...this.#wordsOf(at.file), 'default']), at);
  }

  /** With no candidates for the module, every export of such a name may be meant, except the countless default ones. */
  #exposeNamed(paths: readonly string[] | undefined, names: ReadonlySet<string>, at: Place): void {
    const { graph, heap, exposer } = this.#flow;
    const expose = (slot: Slot): void => exposer.exposeSlot(slot, 'opaque', at);
    if (!paths) for (const name of names) if (name !== 'default') this.#exportsByName().get(name)?.forEach(expose);
    for (const path of paths?.filter((candidate) => this.#sources.scopesOf(candidate)) ?? []) {
      const { value, namespace } = this.#modules.of(path);
      for (const name of names) expose(heap.load(value, name, undefined));
      // What CommonJS puts in `module.exports` is also the default export.
      if (names.has('default')) graph.watch(value, (object) => object !== namespace && expose(object.home));
    }
  }

  #exposeWhole(path: string, exposure: Exposure, at: Place): void {
    if (this.#sources.scopesOf(path)) this.#flow.exposer.exposeSlot(this.#modules.of(path).value, exposure, at);
  }

  /** A module that only tests import is an entry point, and its real caller passes more than the tests' doubles. */
  #markTestedEntryPoints(): void {
    const { repository, paths } = this.#sources;
    const { graph, exposer } = this.#flow;
    const importers = new Map<string, string[]>();
    for (const path of paths) for (const target of repository.importsOf(path)) append(importers, target, path);
    for (const path of this.#parsed) {
      if (repository.isTest(path) || !importers.get(path)?.every((importer) => repository.isTest(importer))) continue;
      const { value, namespace } = this.#modules.of(path);
      for (const slot of [value, ...(namespace.own?.values() ?? [])]) {
        graph.watch(slot, ({ callable }) => callable && exposer.seed(callable, 'idle'));
      }
    }
  }

  /** Node swaps the prototype of a `module.exports` that is required before its module has finished. */
  #markRequireCycles(): void {
    const cycles = new ImportCycles(this.#sources.repository);
    for (const { file, free } of this.#sources.parsed()) {
      const [early] = (free.get('module') ?? []).filter(({ node }) => node.pos < (file.statements.at(-1)?.pos ?? 0));
      if (early && cycles.includes(file.fileName))
        this.#flow.graph.use(this.#modules.of(file.fileName).value, { kind: 'inspected', at: early.node });
    }
  }

  #modulesBeside(file: string): readonly string[] {
    return this.#modulesByPackage().get(this.#sources.repository.packages.ownerOf(file)) ?? [];
  }

  #wordsOf(file: string): ReadonlySet<string> {
    return getOrCreate(this.#words, file, () => wordsIn(this.#sources.repository.files.get(file)?.text ?? ''));
  }
}

function isScriptName(specifier: string): boolean {
  return isScript(specifier) || !/\.\w+$/.test(specifier);
}
