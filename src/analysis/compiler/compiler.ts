import type { API, APIRequestGenerator, ModuleResolutionEntry, Snapshot } from 'typescript/sync';
import { append, getOrCreate, lazy } from '../../model/maps.ts';
import { isScript } from '../../project/files/file-kinds.ts';
import { absolute, parentOf } from '../../project/files/paths.ts';
import type { Repository } from '../../project/repository/repository.ts';
import { type CompilerProcess, startCompiler } from './channel/process.ts';
import { type OpenProgram, type Overlay, Programs, blankModule, layerOf } from './programs.ts';
import { type Unit, combinedUnit, distinctUnits, planUnits } from './units.ts';

/** A loaded program makes the next check cheap, and costs memory for each file that it may hold. */
const KEPT_FILES = 30_000;
const CALLS_PER_TRIP = 1000;

/** The compiler's process, and the programs of one batch of files. It reads no source from disk and writes nothing. */
export class Compiler {
  readonly repository: Repository;
  readonly units: readonly Unit[];
  readonly combined: Unit;
  readonly ahead: CompilerProcess['ahead'];
  readonly #api: API;
  readonly #duringNextCall: CompilerProcess['duringNextCall'];
  readonly #stop: () => void;
  readonly #textOf: (path: string) => string;
  readonly #base: Snapshot;
  readonly #resolutions: () => ModuleResolutionEntry[];
  readonly #unitsByFile = new Map<string, Unit[]>();
  readonly #distinct: (units: readonly Unit[]) => readonly Unit[];
  readonly #loaded = new Map<Unit, Programs>();
  readonly #blank: string;

  /** Every overlay that is opened later lies on top of `edited`. */
  constructor(repository: Repository, files: readonly string[], edited: Overlay = new Map()) {
    this.repository = repository;
    this.#textOf = (path) => edited.get(path) ?? repository.files.get(path)?.text ?? '';
    this.#blank = absolute(repository.root, 'immutify-blank.d.ts');
    const size = files.reduce((total, path) => total + (repository.files.get(path)?.text.length ?? 0), 0);
    ({
      api: this.#api,
      ahead: this.ahead,
      duringNextCall: this.#duringNextCall,
      stop: this.#stop,
    } = startCompiler(repository.root, size));
    try {
      const sources = files.flatMap((path) => repository.files.get(path) ?? []).filter(({ path }) => isScript(path));
      const isParsed = (role: string): boolean => role !== 'opaque' && role !== 'unreadable';
      const scripts = sources.filter(({ role }) => isParsed(role)).map(({ path }) => path);
      const texts = sources.map(({ path, role }): readonly [string, string] => [
        path,
        isParsed(role) ? this.#textOf(path) : '',
      ]);
      const fileSystem = layerOf([...texts, [this.#blank, blankModule(0)]]);
      this.units = planUnits(this.#api, repository, scripts);
      this.combined = combinedUnit(this.#api, this.units, scripts);
      for (const unit of this.units) for (const file of unit.files) append(this.#unitsByFile, file, unit);
      this.#distinct = distinctUnits(repository);
      this.#resolutions = lazy(() => resolutionsOf(repository, scripts));
      this.#duringNextCall(this.#resolutions);
      this.#base = this.#api.createSnapshot({ fileSystem });
    } catch (error) {
      this.close();
      throw error;
    }
  }

  unitsOf(file: string): readonly Unit[] {
    return this.#unitsByFile.get(file) ?? [];
  }

  /** Those of a file's units that can differ in its errors. */
  unitsToCheck(file: string): readonly Unit[] {
    return this.#distinct(this.unitsOf(file));
  }

  /** The combined program, for trees and types. `meanwhile` is work of the caller's, done if and while it loads. */
  open(overlay: Overlay, meanwhile?: () => void): OpenProgram {
    return this.#load(this.combined, meanwhile).open(overlay);
  }

  /** For errors, which can depend on what a checker has seen before. */
  openAfresh(unit: Unit, overlay: Overlay): OpenProgram {
    return this.#load(unit).openAfresh(overlay);
  }

  /** Makes calls in order, given their `gen` forms, without a round trip for each. */
  callAll<Answer>(calls: readonly APIRequestGenerator<Answer>[]): Answer[] {
    const answers: Answer[] = [];
    while (answers.length < calls.length)
      answers.push(...this.#api.batch(...calls.slice(answers.length, answers.length + CALLS_PER_TRIP)));
    return answers;
  }

  close(): void {
    try {
      this.#stop();
    } catch {
      // The process is already gone, which is all that closing is for.
    }
  }

  #load(unit: Unit, meanwhile?: () => void): Programs {
    const loaded = getOrCreate(this.#loaded, unit, () => this.#create(unit, meanwhile));
    this.#loaded.delete(unit);
    const others = [...this.#loaded].filter(([kept]) => kept !== this.combined);
    this.#loaded.set(unit, loaded);
    const [oldest] = others;
    if (oldest && others.length * this.combined.files.length > KEPT_FILES) {
      oldest[1].dispose();
      this.#loaded.delete(oldest[0]);
    }
    return loaded;
  }

  #create({ files, ambient, options: own }: Unit, meanwhile?: () => void): Programs {
    // An import of a build leads to its sources, which may be JavaScript with JSDoc.
    const options = { ...own, allowJs: true };
    const moduleResolutions = { fallback: 'resolve', entries: this.#resolutions() } as const;
    const moduleResolver = this.#api.createModuleResolver(options, { moduleResolutions });
    const rootFiles = [...new Set([...ambient, ...files, this.#blank])];
    const createPrograms = [{ rootFiles, compilerOptions: options, options: { moduleResolver } }] as const;
    if (meanwhile) this.#duringNextCall(meanwhile);
    const snapshot = this.#base.update({ createPrograms });
    return new Programs(snapshot, snapshot.operation.createdPrograms[0], this.#blank, this.#textOf);
  }
}

/** Tells the compiler where aliases and sibling packages lead, so that it sees their sources. */
function resolutionsOf(repository: Repository, files: readonly string[]): ModuleResolutionEntry[] {
  const entries = new Map<string, ModuleResolutionEntry>();
  for (const file of files) {
    for (const { specifier } of repository.mentionsIn(file)) {
      const resolution = repository.resolver.resolve(file, specifier);
      const target = resolution.kind === 'local' ? resolution.files[0] : undefined;
      if (!target || !isScript(target)) continue;
      const containingDirectory = parentOf(file);
      const entry = { moduleName: specifier, containingDirectory, result: { resolvedFileName: target } };
      entries.set(`${containingDirectory}\0${specifier}`, entry);
    }
  }
  return [...entries.values()];
}
