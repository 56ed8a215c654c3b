import { getOrCreate } from '../../../model/maps.ts';
import type { Place } from '../../../model/sites.ts';
import { isComponent, isHtml, isScript } from '../../../project/files/file-kinds.ts';
import { wordsIn } from '../../../project/files/import-scan.ts';
import type { Edge } from '../../edge/edge.ts';
import type { Flow } from '../flow.ts';
import type { Modules } from '../lowering/modules.ts';
import type { Exports } from './exports.ts';

/** Exposes what a file that is not parsed may take, going by its text. */
export class OpaqueFiles {
  readonly #flow: Flow;
  readonly #edge: Edge;
  readonly #modules: Modules;
  readonly #exports: Exports;
  readonly #words = new Map<string, ReadonlySet<string>>();
  readonly #done = new Set<string>();

  constructor(flow: Flow, edge: Edge, modules: Modules, exports: Exports) {
    this.#flow = flow;
    this.#edge = edge;
    this.#modules = modules;
    this.#exports = exports;
  }

  mark(file: string): void {
    const { repository } = this.#edge.sources;
    const start = { file, offset: 0 };
    const text = repository.files.get(file)?.text ?? '';
    if (repository.files.get(file)?.role === 'unreadable') {
      for (const path of this.#exports.paths) this.#exports.exposeWhole(path, 'opaque', start);
    }
    for (const { specifier, offset } of repository.mentionsIn(file)) {
      // A page's <script src> runs a file but takes nothing from it.
      if (isHtml(file) && !/^(?:from|import)/.test(text.slice(offset, offset + 6))) continue;
      const resolution = repository.resolver.resolve(file, specifier);
      if (resolution.kind === 'local') this.#exposeMentioned(resolution.files, { file, offset });
      else if (specifier.includes('*')) this.#exports.exposeFolder(specifier.replace(/[*{].*$/, ''), { file, offset });
      else if (resolution.kind === 'unknown') {
        const isDefaultImport = /\bimport\s+[\w$]+\s+$/.test(text.slice(Math.max(0, offset - 80), offset));
        const fallback =
          isDefaultImport && /^[@~$#]/.test(specifier) && isScriptName(specifier)
            ? this.#exports.modulesBeside(file)
            : undefined;
        this.#exposeMentioned(this.#exports.possibleTargets(specifier, file) ?? fallback, { file, offset });
      }
    }
    // Nuxt and its kin import a component's free names for it.
    if (isComponent(file) && this.#edge.toolsOf(file).may('load')) this.#exposeMentioned(undefined, start);
    for (const name of this.#modules.globalNames) {
      if (this.#wordsOf(file).has(name)) this.#flow.exposer.exposeSlot(this.#modules.global(name), 'opaque', start);
    }
  }

  /** Exposes the exports that the unparsed file at `at` names, from the given modules or from all. */
  #exposeMentioned(paths: readonly string[] | undefined, at: Place): void {
    const key = `${at.file}\0${paths?.join('\0') ?? ''}`;
    if (this.#done.has(key)) return;
    this.#done.add(key);
    const text = this.#edge.sources.repository.files.get(at.file)?.text ?? '';
    if (paths && /\*\s*(?:as|from)\b|\b(?:require|import)\s*\(/.test(text)) {
      for (const path of paths) this.#exports.exposeWhole(path, 'opaque', at);
    } else this.#exports.exposeNamed(paths, new Set([...this.#wordsOf(at.file), 'default']), at);
  }

  #wordsOf(file: string): ReadonlySet<string> {
    return getOrCreate(this.#words, file, () => wordsIn(this.#edge.sources.repository.files.get(file)?.text ?? ''));
  }
}

function isScriptName(specifier: string): boolean {
  return isScript(specifier) || !/\.\w+$/.test(specifier);
}
