import { createFileSystemLayer } from 'typescript/fs';
import type { API, APIRequestGenerator, ModuleResolutionEntry, Program, Snapshot } from 'typescript/sync';
import { append, getOrCreate, lazy } from '../../model/maps.ts';
import { isScript, isTypeScript } from '../../project/files/file-kinds.ts';
import { parentOf } from '../../project/files/paths.ts';
import type { Repository } from '../../project/repository/repository.ts';
import { type CompilerProcess, startCompiler } from './channel/process.ts';
import { type Unit, combinedUnit, distinctUnits, planUnits } from './units.ts';

/** The text of each file that differs from the repository as it was read. */
export type Overlay = ReadonlyMap<string, string>;

export interface OpenProgram {
  readonly program: Program;
  readonly close: () => void;
  /** A copy with a checker of its own. To count as new, it has one more line break at the end of the given file. */
  readonly twin: (file: string) => OpenProgram;
}

interface Loaded {
  readonly snapshot: Snapshot;
  readonly program: Program;
}

/** A loaded program makes the next one cheap, and costs memory in the compiler's process. */
const KEPT_PROGRAMS = 3;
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
  readonly #loaded = new Map<Unit, Loaded>();

  /** Every overlay that is opened later lies on top of `edited`. */
  constructor(repository: Repository, files: readonly string[], edited: Overlay = new Map()) {
    this.repository = repository;
    this.#textOf = (path) => edited.get(path) ?? repository.files.get(path)?.text ?? '';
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
      const fileSystem = layerOf(texts);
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

  /** `meanwhile` is work of the caller's, done if and while the unit has to be loaded. */
  open(unit: Unit, overlay: Overlay, meanwhile?: () => void): OpenProgram {
    const loaded = this.#load(unit, meanwhile);
    const isShared = overlay.size === 0 && unit === this.combined;
    return isShared ? this.#opened(loaded, overlay, () => undefined) : this.#derive(loaded, overlay);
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

  #derive(base: Loaded, overlay: Overlay): OpenProgram {
    const snapshot = base.snapshot.update({ fileSystem: layerOf([...overlay]), ensurePrograms: true });
    const program = snapshot.getProgram(base.program.id);
    if (!program) throw new Error('The compiler lost a program while updating it.');
    return this.#opened({ snapshot, program }, overlay, () => snapshot.dispose());
  }

  #opened(loaded: Loaded, overlay: Overlay, close: () => void): OpenProgram {
    const twin = (file: string): OpenProgram => {
      const text = overlay.get(file) ?? this.#textOf(file);
      return this.#derive(loaded, new Map([[file, `${text}\n`]]));
    };
    return { program: loaded.program, close, twin };
  }

  #load(unit: Unit, meanwhile?: () => void): Loaded {
    const loaded = getOrCreate(this.#loaded, unit, () => this.#create(unit, meanwhile));
    this.#loaded.delete(unit);
    this.#loaded.set(unit, loaded);
    const [oldest] = [...this.#loaded].filter(([kept]) => kept !== this.combined);
    if (oldest && this.#loaded.size > KEPT_PROGRAMS) {
      oldest[1].snapshot.dispose();
      this.#loaded.delete(oldest[0]);
    }
    return loaded;
  }

  #create({ files, ambient, options }: Unit, meanwhile?: () => void): Loaded {
    const moduleResolutions = { fallback: 'resolve', entries: this.#resolutions() } as const;
    const moduleResolver = this.#api.createModuleResolver(options, { moduleResolutions });
    const rootFiles = [...new Set([...ambient, ...files])];
    const createPrograms = [{ rootFiles, compilerOptions: options, options: { moduleResolver } }] as const;
    if (meanwhile) this.#duringNextCall(meanwhile);
    const snapshot = this.#base.update({ createPrograms });
    return { snapshot, program: snapshot.operation.createdPrograms[0] };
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

/**
 * Parsing and sending JSDoc takes much of the compiler's loading time, and in TypeScript files it changes no type.
 * So there, `/**` becomes `/* `, which moves no offset.
 */
function layerOf(texts: readonly (readonly [string, string])[]): ReturnType<typeof createFileSystemLayer> {
  const plain = texts.map(
    ([path, text]) => [path, isTypeScript(path) ? text.replace(/\/\*\*(?=\r?\n[ \t]*\*)/g, '/* ') : text] as const,
  );
  return createFileSystemLayer(plain);
}
