import * as ts from 'typescript/ast';
import type { Problem } from '../model/errors.ts';
import { countAtMost } from '../model/lines.ts';
import { lazy } from '../model/maps.ts';
import type { Range } from '../model/sites.ts';
import type { Repository } from '../project/repository.ts';
import { type AuditedClass, auditClasses } from './audit/classes.ts';
import { Compiler, type Overlay } from './compiler/compiler.ts';
import { type CompilerError, findErrors } from './compiler/diagnostics.ts';
import { Knowledge } from './knowledge.ts';
import { rangeOf } from './nodes.ts';
import type { FileScopes } from './scopes/bindings.ts';
import { mutableCollectionParameters } from './sites/collection-parameters.ts';
import { unfrozenConstants } from './sites/constants.ts';
import { openFields, writableFields } from './sites/fields.ts';
import { capturedCollections } from './sites/inputs.ts';
import { unfrozenClasses } from './sites/instances.ts';
import { assignedOnce } from './sites/locals.ts';
import { reassignedParameters } from './sites/parameters.ts';
import { leakedCollections } from './sites/returns.ts';
import { type BindingCache, Sources, findUnparsable } from './sources.ts';

/** The questions that a transform can ask about one file. The answers are plain data, located by offset. */
export interface FileAnalysis {
  readonly text: string;
  /** The top-level statement around an offset, with the comments before it. It can be parsed on its own. */
  readonly statementAt: (offset: number) => Range;
  /** Whether the file declares a name at its top level, or uses it as a global. */
  readonly isTopLevelName: (name: string) => boolean;
  /** The code that follows the comment at an offset; undefined if no comment is there, as inside a string. */
  readonly codeAfterComment: (offset: number) => Range | undefined;
  readonly audit: () => AuditedClass[];
  readonly reassignedParameters: () => ReturnType<typeof reassignedParameters>;
  readonly writableFields: () => ReturnType<typeof writableFields>;
  readonly leakedCollections: () => ReturnType<typeof leakedCollections>;
  readonly unfrozenConstants: () => ReturnType<typeof unfrozenConstants>;
  readonly assignedOnce: () => ReturnType<typeof assignedOnce>;
  readonly capturedCollections: () => ReturnType<typeof capturedCollections>;
  readonly mutableCollectionParameters: () => ReturnType<typeof mutableCollectionParameters>;
  readonly openFields: () => ReturnType<typeof openFields>;
  readonly unfrozenClasses: () => ReturnType<typeof unfrozenClasses>;
}

/** One batch of files, open for analysis and checking in any state of their texts. */
export class Analyser {
  /** The files that cannot be parsed. */
  readonly problems: Map<string, Problem>;
  readonly #compiler: Compiler;
  readonly #paths: readonly string[];
  readonly #bindings: BindingCache = new WeakMap();
  #closeLatest: () => void;

  constructor(repository: Repository, paths: readonly string[]) {
    this.#compiler = new Compiler(repository, paths);
    this.#paths = paths;
    try {
      const { program, close } = this.#compiler.open(this.#compiler.combined, new Map());
      this.#closeLatest = close;
      this.problems = findUnparsable(repository, this.#compiler.combined.files, program);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** The answers stay valid until the next call. A file that cannot be parsed has none. */
  analyse(overlay: Overlay): (path: string) => FileAnalysis | undefined {
    const { repository, combined } = this.#compiler;
    const { program, close } = this.#compiler.open(combined, overlay);
    // Closing the earlier program only now lets the new one keep the trees of unchanged files.
    this.#closeLatest();
    this.#closeLatest = close;
    const sources = new Sources(repository, this.#paths, program, this.#bindings, this.problems);
    const knowledge = new Knowledge(this.#compiler, sources, program);
    return (path) => {
      const scopes = sources.scopesOf(path);
      return scopes && describeFile(knowledge, scopes);
    };
  }

  /** Frees the trees and types that the analysis held. */
  endAnalysis(): void {
    this.#closeLatest();
  }

  findErrors(overlay: Overlay, files: Iterable<string>): CompilerError[] {
    return findErrors(this.#compiler, overlay, files);
  }

  close(): void {
    this.#compiler.close();
  }
}

function describeFile(knowledge: Knowledge, scopes: FileScopes): FileAnalysis {
  const statements = lazy((): ts.Node[] =>
    scopes.file.statements.filter(({ flags }) => !(flags & ts.NodeFlags.Reparsed)),
  );
  const ask =
    <Answer>(finder: (known: Knowledge, file: FileScopes) => Answer) =>
    (): Answer =>
      finder(knowledge, scopes);
  return {
    text: scopes.file.text,
    statementAt: (offset) => {
      const { pos, end } =
        statements()[countAtMost(statements(), offset, (statement) => statement.pos) - 1] ?? scopes.file;
      return { start: pos, end };
    },
    isTopLevelName: (name) => scopes.top.bindings.has(name) || scopes.free.has(name),
    codeAfterComment: (offset) => codeAfterComment(scopes.file, offset),
    audit: ask(auditClasses),
    reassignedParameters: ask(reassignedParameters),
    writableFields: ask(writableFields),
    leakedCollections: ask(leakedCollections),
    unfrozenConstants: ask(unfrozenConstants),
    assignedOnce: ask(assignedOnce),
    capturedCollections: ask(capturedCollections),
    mutableCollectionParameters: ask(mutableCollectionParameters),
    openFields: ask(openFields),
    unfrozenClasses: ask(unfrozenClasses),
  };
}

function codeAfterComment(parent: ts.Node, offset: number): Range | undefined {
  const child = parent.forEachChild((node) =>
    node.pos <= offset && offset < node.end && !(node.flags & ts.NodeFlags.Reparsed) ? node : undefined,
  );
  if (child && !ts.isJsxText(child))
    return offset < child.getStart() ? rangeOf(child) : codeAfterComment(child, offset);
  const isInToken = child !== undefined || ts.isLiteralLikeNode(parent) || ts.isTemplateLiteralLikeNode(parent);
  return isInToken ? undefined : { start: offset, end: offset };
}
