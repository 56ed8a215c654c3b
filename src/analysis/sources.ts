import type * as ts from 'typescript/ast';
import type { Program } from 'typescript/sync';
import type { Problem } from '../model/errors.ts';
import { getOrCreate, lazy } from '../model/maps.ts';
import type { Repository } from '../project/repository/repository.ts';
import { syntaxErrorsIn } from './compiler/diagnostics.ts';
import { TooDeeplyNested, bindFile } from './scopes/binder.ts';
import type { Binding, FileScopes } from './scopes/bindings.ts';
import { ImportCycles } from './scopes/import-cycles.ts';
import { isGlobalScript } from './scopes/strictness.ts';

/** What earlier rounds learned about a text, by path. The compiler hands back the same tree for the same text. */
export type BindingCache = WeakMap<ts.SourceFile, FileScopes>;

export interface Trees {
  readonly of: (path: string) => ts.SourceFile | undefined;
  /** Has the compiler prepare trees that will be asked for soon. */
  readonly order: (paths: readonly string[]) => unknown;
}

const TREES_PER_ORDER = 12;

/** The syntax trees and scopes of a batch, in one state of its texts. */
export class Sources {
  readonly repository: Repository;
  /** Every file of the batch, including those that are not parsed. */
  readonly paths: readonly string[];
  readonly cycles: ImportCycles;
  readonly #inBatch: ReadonlySet<string>;
  readonly #trees: Trees;
  readonly #cache: BindingCache;
  readonly #problems: Map<string, Problem>;
  readonly #scopes = new Map<string, FileScopes | null>();
  readonly #ordered = new Set<string>();
  #expected: Iterator<string> = [].values();
  /** Every file whose code can be analysed. */
  readonly parsed = lazy((): readonly FileScopes[] => {
    this.expect(this.paths);
    return this.paths.flatMap((path) => this.scopesOf(path) ?? []);
  });

  /** `problems` lists the files that cannot be parsed, and gains those that turn out to be too deeply nested. */
  constructor(
    repository: Repository,
    paths: readonly string[],
    trees: Trees,
    cache: BindingCache,
    problems: Map<string, Problem>,
  ) {
    this.repository = repository;
    this.paths = paths;
    this.cycles = new ImportCycles(repository);
    this.#inBatch = new Set(paths);
    this.#trees = trees;
    this.#cache = cache;
    this.#problems = problems;
  }

  /** Undefined for a file whose code cannot be analysed. */
  scopesOf(path: string): FileScopes | undefined {
    return getOrCreate(this.#scopes, path, () => this.#bind(path) ?? null) ?? undefined;
  }

  /** From now on, the compiler prepares the trees of these files a little before their turn. */
  expect(paths: readonly string[]): void {
    this.#expected = paths.filter((path) => this.#isCode(path)).values();
    this.#orderMore();
  }

  /** For what is wrong in a file whose code can still be analysed. */
  report(problems: readonly Problem[]): void {
    for (const problem of problems) this.#problems.set(`${problem.file}\0${problem.message}`, problem);
  }

  scopesAt(node: ts.Node): FileScopes | undefined {
    return this.scopesOf(node.getSourceFile().fileName);
  }

  bindingOf(node: ts.Node): Binding | undefined {
    return this.scopesAt(node)?.bindingOf.get(node);
  }

  /** Whether other scripts can name it. */
  isGlobal({ scope, declarations }: Binding): boolean {
    const scopes = this.scopesAt(declarations[0]);
    return scope === scopes?.top && isGlobalScript(scopes);
  }

  /** Holds code that runs, but is not parsed. */
  isOpaque(path: string): boolean {
    return this.repository.files.get(path)?.role !== 'declaration' && !this.scopesOf(path);
  }

  #isCode(path: string): boolean {
    return this.#inBatch.has(path) && isAnalysable(this.repository, path) && !this.#problems.has(path);
  }

  #orderMore(): void {
    if (this.#ordered.size > TREES_PER_ORDER) return;
    const paths: string[] = [];
    while (paths.length < TREES_PER_ORDER) {
      const next = this.#expected.next();
      if (next.done) break;
      if (!this.#scopes.has(next.value) && !this.#ordered.has(next.value)) paths.push(next.value);
    }
    for (const path of paths) this.#ordered.add(path);
    if (paths.length > 0) this.#trees.order(paths);
  }

  #bind(path: string): FileScopes | undefined {
    this.#orderMore();
    this.#ordered.delete(path);
    const file = this.#isCode(path) ? this.#trees.of(path) : undefined;
    try {
      return file && getOrCreate(this.#cache, file, () => bindFile(file));
    } catch (error) {
      if (!(error instanceof TooDeeplyNested)) throw error;
      this.#problems.set(path, { file: path, offset: error.node.getStart(), message: error.message });
      return undefined;
    }
  }
}

function isAnalysable(repository: Repository, path: string): boolean {
  const role = repository.files.get(path)?.role;
  return role === 'source' || role === 'generated';
}

/** The first syntax error of each file that has one. */
export function findUnparsable(
  repository: Repository,
  paths: readonly string[],
  program: Program,
): Map<string, Problem> {
  const parsed = paths.filter((path) => isAnalysable(repository, path));
  const errors = syntaxErrorsIn(program, parsed).toSorted((left, right) => right.offset - left.offset);
  return new Map(
    errors.map(({ file, offset, message }) => [file, { file, offset, message: message.split('\n')[0] ?? '' }]),
  );
}
