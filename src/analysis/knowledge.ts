import type { Program } from 'typescript/sync';
import { getOrCreate, lazy } from '../model/maps.ts';
import type { Place } from '../model/sites.ts';
import type { Repository } from '../project/repository/repository.ts';
import type { Compiler } from './compiler/compiler.ts';
import type { Overlay } from './compiler/programs.ts';
import { type TemplateFields, fieldsForTemplates } from './edge/angular-fields.ts';
import { AngularTemplates } from './edge/angular-templates.ts';
import { Edge } from './edge/edge.ts';
import type { EdgeMemory } from './edge/surroundings.ts';
import { Templates } from './edge/templates.ts';
import { UnparsedText } from './edge/unparsed-text.ts';
import { handedToTemplates } from './facts/components/handed.ts';
import { UntracedWrites } from './facts/untraced-writes.ts';
import { CallGraph } from './flow/answers/call-graph.ts';
import { EffectFinder, type Effects } from './flow/answers/effects.ts';
import { MistypedArguments } from './flow/answers/mistyped.ts';
import { ObjectIndex } from './flow/answers/object-index.ts';
import { scansByObject } from './flow/answers/scans.ts';
import { untracedWritesByClass } from './flow/answers/typed-writes.ts';
import { ConstantKeys } from './flow/base/constant-keys.ts';
import type { ObjectKind, Slot } from './flow/base/vocabulary.ts';
import { buildFlow } from './flow/build.ts';
import type { Flow } from './flow/flow.ts';
import { importedTypeQueries } from './scopes/type-queries.ts';
import type { Sources } from './sources.ts';
import { Declarations } from './types/declarations.ts';
import { Types } from './types/types.ts';
import { constructorFunctionNear, untypedImportIn } from './types/untyped-imports.ts';

/** Everything that is known about a batch in one state of its texts. The costly parts are built on first use. */
export class Knowledge {
  readonly repository: Repository;
  readonly types: Types;
  readonly declarations: Declarations;
  readonly #finders = new Map<ObjectKind | undefined, EffectFinder>();
  readonly #untracedWrites = new Map<string, UntracedWrites>();
  readonly #missingTypes = new Map<string, Place | null>();
  readonly #templateFields = lazy((): TemplateFields => fieldsForTemplates(this.sources, this.angular()));
  readonly keys: ConstantKeys;
  readonly edge: Edge;
  readonly flow = lazy((): Flow => buildFlow(this.edge, this.types, this.keys, this.angular(), this.#templateFields()));
  readonly objects = lazy((): ObjectIndex => new ObjectIndex(this.flow(), this.sources));
  readonly callGraph = lazy((): CallGraph => new CallGraph(this.flow()));
  readonly computedWritesByClass = lazy(() =>
    untracedWritesByClass(this.flow().writes.get(undefined) ?? [], this.types),
  );
  readonly lateWritesByClass = lazy(() => {
    const late = [...this.flow().writes.values()].flat().filter(({ constructs }) => !constructs);
    return untracedWritesByClass(late, this.types);
  });
  readonly scans = lazy(() => scansByObject(this.flow()));
  readonly templates = lazy((): Templates => new Templates(this.sources, this.angular(), this.#templateFields));
  readonly mistyped = lazy((): MistypedArguments => new MistypedArguments(this.flow()));
  readonly importedTypeQueries = lazy(() =>
    importedTypeQueries(
      this.sources.paths
        .filter((path) => !this.repository.isTest(path))
        .flatMap((path) => this.sources.scopesOf(path) ?? []),
    ),
  );
  readonly unparsed = lazy((): UnparsedText => new UnparsedText(this.sources, this.angular()));
  readonly angular = lazy((): AngularTemplates => {
    const templates = new AngularTemplates(this.sources);
    this.sources.report(templates.problems);
    return templates;
  });
  readonly handedToTemplates = lazy(() => handedToTemplates(this.edge, this.types, this.compiler));

  constructor(
    readonly compiler: Compiler,
    readonly sources: Sources,
    program: Program,
    memory: EdgeMemory,
    /** The texts that differ from the repository's. */
    readonly overlay: Overlay,
  ) {
    this.repository = sources.repository;
    this.types = new Types(program.getProject().checker, compiler);
    this.declarations = new Declarations(this.types, compiler);
    this.edge = new Edge(sources, compiler, memory);
    this.keys = new ConstantKeys(sources);
  }

  /** Why a check of this file proves less than the project's own does. */
  missingTypesIn(path: string): Place | undefined {
    const find = (): Place | null =>
      untypedImportIn(this.sources, this.declarations, path) ??
      constructorFunctionNear(this.sources, this.compiler, path) ??
      null;
    return getOrCreate(this.#missingTypes, path, find) ?? undefined;
  }

  untracedWritesOf(key: string): UntracedWrites {
    return getOrCreate(this.#untracedWrites, key, () => new UntracedWrites(key, this.flow(), this.types));
  }

  /** What can happen to the values in some slots, given their kind; with none, to any collection. */
  readonly effectsOn = (kind: ObjectKind | undefined, ...slots: readonly Slot[]): Effects =>
    getOrCreate(this.#finders, kind, () => new EffectFinder(kind ? [kind] : ['array', 'Map', 'Set'])).of(...slots);
}
