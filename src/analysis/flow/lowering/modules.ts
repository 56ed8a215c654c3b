import { isBuiltin } from 'node:module';
import * as ts from 'typescript/ast';
import { getOrCreate } from '../../../model/maps.ts';
import type { Resolution } from '../../../project/resolution/resolver.ts';
import { isEsModule, isGlobalScript } from '../../scopes/strictness.ts';
import type { Sources } from '../../sources.ts';
import { type HeapObject, type Slot, newSlot } from '../base/vocabulary.ts';
import { moduleNameOf } from '../builtins/libraries.ts';
import type { Flow } from '../flow.ts';

export interface Module {
  /** The namespace of an ES module, and the first `exports` object of a CommonJS one. */
  readonly namespace: HeapObject;
  /** What `require` gives. */
  readonly value: Slot;
  /** CommonJS's `module` and `exports`, once they are used. */
  readonly locals: Map<string, Slot>;
}

/** An import whose target is not known for sure. */
export interface BlindImport {
  readonly node: ts.Node;
  /** As much of the specifier as is known: all of it, its start, or nothing. */
  readonly specifier: string;
  readonly isComplete: boolean;
  /** Stands for the module, and so records which names are read from it. */
  readonly probe: HeapObject;
  /** What is put here reaches the code that looks inside its default export, or calls that or the module. */
  readonly inside: Slot;
}

/** Joins the files of a batch: their exports, their imports and the globals of classic scripts. */
export class Modules {
  readonly blindImports: BlindImport[] = [];
  readonly globalNames: ReadonlySet<string>;
  readonly #flow: Flow;
  readonly #sources: Sources;

  readonly #modules = new Map<string, Module>();
  readonly #imported = new Set<string>();
  readonly #props = new Map<string, HeapObject>();
  readonly #globals = new Map<string, Slot>();

  constructor(flow: Flow, sources: Sources) {
    this.#flow = flow;
    this.#sources = sources;

    const scripts = sources.parsed().filter(isGlobalScript);
    this.globalNames = new Set(scripts.flatMap(({ top }) => [...(top.bindings?.keys() ?? [])]));
  }

  of(path: string): Module {
    return getOrCreate(this.#modules, path, () => {
      const file = this.#sources.scopesOf(path)?.file;
      const namespace = this.#flow.heap.create('module', file);
      const value = newSlot('field', file);
      this.#flow.graph.copy(file ? namespace.home : this.#flow.graph.unseen.home, value);
      // A manual mock takes the place of the module beside its folder.
      const mock = path.replace(/\/(?=[^/]+$)/, '/__mocks__/');
      if (this.#sources.scopesOf(mock)) this.#flow.graph.copy(this.of(mock).value, value);
      return { namespace, value, locals: new Map() };
    });
  }

  propsOf(component: string): HeapObject {
    return getOrCreate(this.#props, component, () =>
      this.#flow.heap.create('object', this.#sources.scopesOf(component)?.file),
    );
  }

  global(name: string): Slot {
    return getOrCreate(this.#globals, name, () => newSlot());
  }

  /** The whole module, as `require` and `import * as` give it. */
  require(specifier: string, node: ts.Node): Slot {
    const { graph, builtins } = this.#flow;
    const resolution = this.#resolve(specifier, node);
    if (resolution.kind === 'unknown') return this.blind(node, specifier, true);
    const files = this.#codeIn(resolution);
    const dependency = resolution.kind === 'local' && resolution.isAlsoExternal ? [graph.unseen.home] : [];
    if (files.length > 0) return graph.merge([...files.map((path) => this.of(path).value), ...dependency], node);
    const isBare = isBuiltin(specifier) && !specifier.startsWith('node:');
    const name = isBare ? `node:${specifier}` : specifier;
    // Only a module's name may be looked up here: a package called "console" is not the global.
    return /^(?:node:|vitest$|@jest\/globals$)/.test(name)
      ? builtins.valueOf(name)
      : builtins.valueOf(moduleNameOf(name));
  }

  /** As `require`, but a CommonJS module is also its own default export. */
  import(specifier: string, node: ts.Node): Slot {
    for (const path of this.#codeIn(this.#resolve(specifier, node))) {
      const file = this.#sources.scopesOf(path)?.file;
      const { namespace, value } = this.of(path);
      if (this.#imported.has(path)) continue;
      this.#imported.add(path);
      if (
        file &&
        isEsModule(file) &&
        !file.statements.some((statement) => ts.isExportAssignment(statement) && statement.isExportEquals)
      )
        continue;
      this.#flow.graph.copy(value, this.#flow.heap.view(namespace, 'default'));
    }
    return this.require(specifier, node);
  }

  blind(node: ts.Node, specifier: string, isComplete: boolean): Slot {
    const { graph, heap } = this.#flow;
    const probe = heap.create('module', node);
    const [exported, inside] = [heap.create('data', node), newSlot('value', node)];
    heap.addTo(probe, 'default', exported.home);
    graph.trace(inside, heap.own(exported, undefined));
    probe.native = exported.native = { invoke: ({ result }) => graph.trace(inside, result), expose: () => undefined };
    this.blindImports.push({ node, specifier, isComplete, probe, inside });
    return graph.merge([probe.home, graph.unseen.home], node);
  }

  behind(specifier: string, node: ts.Node): readonly Module[] {
    return this.#codeIn(this.#resolve(specifier, node)).map((path) => this.of(path));
  }

  isLocal(specifier: string, node: ts.Node): boolean {
    return this.#resolve(specifier, node).kind === 'local';
  }

  #resolve(specifier: string, node: ts.Node): Resolution {
    return this.#sources.repository.resolver.resolve(node.getSourceFile().fileName, specifier);
  }

  #codeIn(resolution: Resolution): readonly string[] {
    const { files } = this.#sources.repository;
    return resolution.kind === 'local'
      ? resolution.files.filter((path) => files.get(path)?.role !== 'declaration')
      : [];
  }
}

/** Whether the known start of a computed import or glob names a folder: `./`, `../`, `/` or an alias such as `@/`. */
export function startsInFolder(specifier: string): boolean {
  return /^(?:\.{0,2}|[@~$#]\w*)\//.test(specifier);
}
