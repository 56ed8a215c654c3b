import { isExportAssignment } from 'typescript/ast';
import { append } from '../../../model/maps.ts';
import { placeOf } from '../../ast/nodes.ts';
import { isComponentModule } from '../../edge/components.ts';
import type { Edge } from '../../edge/edge.ts';
import { firstExportOf } from '../../edge/loaders.ts';
import { preprocessorCommentIn } from '../../edge/unseen-compilers.ts';
import type { FileScopes } from '../../scopes/bindings.ts';
import type { Sources } from '../../sources.ts';
import type { Flow } from '../flow.ts';
import type { Modules } from '../lowering/modules.ts';
import { markBlindImports } from './blind-imports.ts';
import { Exports } from './exports.ts';
import { OpaqueFiles } from './opaque-files.ts';

/** Marks where code that is not analysed meets the code that is: consumers, frameworks and unparsed files. */
export class Boundaries {
  readonly #flow: Flow;
  readonly #edge: Edge;
  readonly #sources: Sources;
  readonly #modules: Modules;
  readonly #exports: Exports;

  constructor(flow: Flow, edge: Edge, modules: Modules) {
    const { sources } = edge;
    this.#edge = edge;
    this.#flow = flow;
    this.#sources = sources;
    this.#modules = modules;
    this.#exports = new Exports(flow, sources, modules);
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
        if (scopes) this.#exports.exposeWhole(file, 'outside', firstExportOf(scopes));
      }
    }
    for (const [file, at] of this.#edge.loadedModules()) this.#exports.exposeWhole(file, 'unseen', at);
    const opaqueFiles = new OpaqueFiles(this.#flow, this.#edge, this.#modules, this.#exports);
    for (const path of paths) {
      const isPartlyUnseen = preprocessorCommentIn(this.#sources.scopesOf(path)?.file.text ?? '') !== undefined;
      if (isPartlyUnseen || this.#sources.isOpaque(path)) this.#flow.whenSettled(() => opaqueFiles.mark(path));
    }
    for (const { file } of this.#sources.parsed().filter((scopes) => isComponentModule(scopes.file))) {
      // The options of a component go to its framework, whoever loads it.
      const options = this.#flow.heap.load(this.#modules.of(file.fileName).value, 'default', undefined);
      this.#flow.exposer.exposeSlot(options, 'unseen', file.statements.find(isExportAssignment) ?? file);
      // A site reads any export of a page.
      if (isComponentModule(file, 'mdx'))
        this.#exports.exposeWhole(file.fileName, 'unseen', placeOf(file.statements[0] ?? file));
    }
    markBlindImports(this.#flow, this.#edge, this.#modules, this.#exports);
    for (const scopes of this.#sources.parsed()) this.#flow.whenSettled(() => this.#markFreeNames(scopes));
    this.#markTestedEntryPoints();
    this.#markRequireCycles();
  }

  /** A tool may import any export wherever its name is used without an import. */
  #markFreeNames({ file, free }: FileScopes): void {
    if (!this.#edge.toolsOf(file.fileName).may('load')) return;
    for (const [name, [use]] of free) {
      if (use && !(name in globalThis))
        for (const slot of this.#exports.named(name)) this.#flow.exposer.exposeSlot(slot, 'unseen', use.node);
    }
  }

  /** A module that only tests import is an entry point, and its real caller passes more than the tests' doubles. */
  #markTestedEntryPoints(): void {
    const { repository, paths } = this.#sources;
    const { graph, exposer } = this.#flow;
    const importers = new Map<string, string[]>();
    for (const path of paths) for (const target of repository.importsOf(path)) append(importers, target, path);
    for (const path of this.#exports.paths) {
      if (repository.isTest(path) || !importers.get(path)?.every((importer) => repository.isTest(importer))) continue;
      const { value, namespace } = this.#modules.of(path);
      for (const slot of [value, ...(namespace.own?.values() ?? [])]) {
        graph.watch(slot, ({ callable }) => callable && exposer.seed(callable, 'idle'));
      }
    }
  }

  /** Node swaps the prototype of a `module.exports` that is required before its module has finished. */
  #markRequireCycles(): void {
    for (const { file, free } of this.#sources.parsed()) {
      const [early] = (free.get('module') ?? []).filter(({ node }) => node.pos < (file.statements.at(-1)?.pos ?? 0));
      if (early && this.#sources.cycles.includes(file.fileName))
        this.#flow.graph.use(this.#modules.of(file.fileName).value, { kind: 'inspected', at: early.node });
    }
  }
}
