import * as ts from 'typescript/ast';
import type { Problem } from '../model/errors.ts';
import { countAtMost } from '../model/lines.ts';
import { getOrCreate, lazy } from '../model/maps.ts';
import type { Fragment, Place, Range } from '../model/sites.ts';
import type { Repository } from '../project/repository/repository.ts';
import { Toolbox } from '../tools/toolbox.ts';
import { placeOf, rangeOf } from './ast/nodes.ts';
import { Compiler } from './compiler/compiler.ts';
import { type CompilerError, declarationsOf, findErrors } from './compiler/diagnostics.ts';
import type { Overlay } from './compiler/programs.ts';
import { withTrueBodies } from './compiler/trees.ts';
import { templateStartOf } from './edge/components.ts';
import { EdgeMemory } from './edge/surroundings.ts';
import { Knowledge } from './knowledge.ts';
import type { FileScopes } from './scopes/bindings.ts';
import { type BindingCache, Sources, type Trees, findUnparsable } from './sources.ts';
import { Declarations } from './types/declarations.ts';
import { statementAt, typeOrigins } from './types/origins.ts';
import { Types } from './types/types.ts';

/** One file, and all that is known around it. */
export interface FileAnalysis {
  /** For a component, without the code that stands for its template. */
  readonly text: string;
  readonly knowledge: Knowledge;
  readonly scopes: FileScopes;
  /** The top-level statement or class member around an offset, with the comments before it. */
  readonly fragmentAt: (offset: number) => Fragment;
  /** Whether the file declares a name at its top level, or uses it as a global. */
  readonly isTopLevelName: (name: string) => boolean;
  /** Whether any file of the batch may have a getter or setter of that name. */
  readonly isAccessorName: (name: string) => boolean;
  /** The code that follows the comment at an offset; undefined if no comment is there, as inside a string. */
  readonly codeAfterComment: (offset: number) => Range | undefined;
}

/** Past this many edited characters, keeping the original trees as well costs too much memory. */
const HUGE_OVERLAY = 10_000_000;

/** One batch of files, open for analysis and checking in any state of their texts. */
export class Analyser {
  /** The files that cannot be parsed. */
  readonly problems: Map<string, Problem>;
  #compiler: Compiler;
  #isStartedOnEdits = false;
  readonly #paths: readonly string[];
  readonly #bindings: BindingCache = new WeakMap();
  readonly #memory: EdgeMemory;
  #closeLatest: () => void;

  constructor(repository: Repository, paths: readonly string[], meanwhile?: () => void) {
    this.#compiler = new Compiler(repository, paths);
    this.#paths = paths;
    this.#memory = new EdgeMemory(Toolbox.for(repository), paths);
    try {
      const { program, close } = this.#compiler.open(new Map(), meanwhile);
      this.#closeLatest = close;
      this.problems = findUnparsable(repository, this.#compiler.combined.files, program);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /**
   * The answers stay valid until the next call. A file that cannot be parsed has none. The `expected` ones come
   * sooner, if asked for in order.
   */
  analyse(texts: Overlay, expected: readonly string[] = []): (path: string) => FileAnalysis | undefined {
    const overlay = this.#inBatch(texts);
    const isHuge = [...overlay.values()].reduce((total, { length }) => total + length, 0) > HUGE_OVERLAY;
    if (isHuge || this.#isStartedOnEdits) this.#restart(overlay);
    const { repository, combined } = this.#compiler;
    const { program, close } = this.#compiler.open(this.#isStartedOnEdits ? new Map() : overlay);
    // Closing the earlier program only now lets the new one keep the trees of unchanged files.
    this.#closeLatest();
    // An edit that broke a file's syntax is rejected in verification. Until then, nothing may be built on its tree.
    const garbled = findUnparsable(
      repository,
      combined.files.filter((path) => overlay.has(path)),
      program,
    );
    const trees: Trees = {
      of: (path) => {
        const file = garbled.has(path) ? undefined : program.getSourceFile(path);
        return file && withTrueBodies(file);
      },
      order: (paths) =>
        this.#compiler.ahead(
          ...paths.filter((path) => !garbled.has(path)).map((path) => program.getSourceFile.gen(path)),
        ),
    };
    const sources = new Sources(repository, this.#paths, trees, this.#bindings, this.problems);
    sources.expect(expected);
    const knowledge = new Knowledge(this.#compiler, sources, program, this.#memory, overlay);
    this.#closeLatest = () => {
      knowledge.types.collect();
      close();
    };
    return (path) => {
      const scopes = sources.scopesOf(path);
      return scopes && describeFile(knowledge, scopes, overlay.get(path) ?? repository.files.get(path)?.text ?? '');
    };
  }

  /** Frees the trees and types that the analysis held. */
  endAnalysis(): void {
    this.#closeLatest();
    if (this.#isStartedOnEdits) this.#restart(new Map());
  }

  findErrors(overlay: Overlay, files: Iterable<string>): readonly CompilerError[] {
    return findErrors(
      this.#compiler,
      this.#inBatch(overlay),
      [...files].filter((file) => !this.problems.has(file)),
    );
  }

  declarationsOf(overlay: Overlay, files: readonly string[]): ReadonlyMap<string, string> {
    return declarationsOf(this.#compiler, this.#inBatch(overlay), files);
  }

  /** Where the types at a place in the original come from, nearest first. */
  *originsOf({ file, offset }: Place): Generator<Place> {
    const { program } = this.#compiler.open(new Map());
    const tree = program.getSourceFile(file);
    const root = tree && statementAt(tree, offset);
    if (!root) return;
    const declarations = new Declarations(new Types(program.getProject().checker, this.#compiler), this.#compiler);
    for (const [node] of typeOrigins(declarations, [{ node: root, levels: Infinity }])) yield placeOf(node);
  }

  close(): void {
    this.#compiler.close();
  }

  /** Earlier batches' edits to other files would only be sent, again and again. */
  #inBatch(texts: Overlay): Overlay {
    const own = new Set(this.#paths);
    return new Map([...texts].filter(([path]) => own.has(path)));
  }

  #restart(edited: Overlay): void {
    this.#compiler.close();
    this.#closeLatest = () => undefined;
    this.#compiler = new Compiler(this.#compiler.repository, this.#paths, edited);
    this.#isStartedOnEdits = edited.size > 0;
  }
}

function describeFile(knowledge: Knowledge, scopes: FileScopes, text: string): FileAnalysis {
  const statements = lazy((): readonly ts.Node[] => scopes.file.statements.filter(isWritten));
  const fragments = new Map<ts.Node, Fragment>();
  const membersOf = new Map<ts.Node, readonly ts.Node[]>();
  return {
    text: text.slice(0, templateStartOf(scopes.file)),
    knowledge,
    scopes,
    fragmentAt: (offset) => {
      const statement = nodeAt(statements(), offset) ?? scopes.file;
      const members = ts.isClassDeclaration(statement)
        ? getOrCreate(membersOf, statement, () => statement.members.filter(isWritten))
        : [];
      const member = nodeAt(members, offset);
      const node = member && offset < member.end ? member : statement;
      return getOrCreate(fragments, node, () => ({
        start: node.pos,
        end: node.end,
        isClassMember: node !== statement,
      }));
    },
    isTopLevelName: (name) => scopes.top.bindings?.has(name) === true || scopes.free.has(name),
    isAccessorName: (name) => [name, undefined].some((key) => knowledge.keys.accessorNames().has(key)),
    codeAfterComment: (offset) => codeAfterComment(scopes.file, offset),
  };
}

function codeAfterComment(parent: ts.Node, offset: number): Range | undefined {
  const child = parent.forEachChild((node) =>
    node.pos <= offset && offset < node.end && isWritten(node) ? node : undefined,
  );
  if (child && !ts.isJsxText(child))
    return offset < child.getStart() ? rangeOf(child) : codeAfterComment(child, offset);
  const isInToken = child !== undefined || ts.isLiteralLikeNode(parent) || ts.isTemplateLiteralLikeNode(parent);
  return isInToken ? undefined : { start: offset, end: offset };
}

/** The compiler also makes nodes out of JSDoc comments. */
function isWritten({ flags }: ts.Node): boolean {
  return !(flags & ts.NodeFlags.Reparsed);
}

function nodeAt(nodes: readonly ts.Node[], offset: number): ts.Node | undefined {
  return nodes[countAtMost(nodes, offset, ({ pos }) => pos) - 1];
}
