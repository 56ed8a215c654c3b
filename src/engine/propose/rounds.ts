import type { RegisteredTransform } from '../../../transforms/registry.ts';
import type { Proposal } from '../../../transforms/shared/transform.ts';
import type { Analyser, FileAnalysis } from '../../analysis/analyser.ts';
import { Occupancy } from '../../model/edits.ts';
import { getOrCreate, groupBy, lazy } from '../../model/maps.ts';
import type { Place } from '../../model/sites.ts';
import type { Repository } from '../../project/repository/repository.ts';
import {
  type Change,
  OffsetMap,
  type Proposals,
  type Refusal,
  type Skip,
  type Target,
  idOf,
  textsWith,
} from '../changes.ts';
import type { Policy } from '../scope/policy.ts';
import { Judge } from './judge.ts';
import { rebase } from './rebase.ts';
import { type Survey, solveTogether } from './solve.ts';

/** Runs transforms over a batch, again and again, until they have nothing more to propose. */
export class Rounds {
  readonly #analyser: Analyser;
  readonly #repository: Repository;
  readonly #policyFor: (file: string) => Policy;
  /** By file, including those of earlier batches. */
  readonly #changes: Map<string, readonly Change[]>;
  readonly #skips = new Map<string, Skip>();
  /** For the texts that the current round analyses. */
  #offsetMaps = new Map<string, OffsetMap>();
  #order: number;

  constructor(
    analyser: Analyser,
    repository: Repository,
    policyFor: (file: string) => Policy,
    settled: readonly Change[],
  ) {
    this.#analyser = analyser;
    this.#repository = repository;
    this.#policyFor = policyFor;
    this.#order = settled.reduce((highest, { order }) => Math.max(highest, order + 1), 0);
    this.#changes = groupBy(settled, ({ file }) => file);
  }

  /** With `only`, other transforms do not run. */
  run(files: readonly string[], only?: ReadonlySet<RegisteredTransform>): Proposals {
    let unsettled = files;
    for (let isOver = false; !isOver;) {
      const analysisOf = this.#analyser.analyse(
        textsWith(this.#repository, [...this.#changes.values()].flat()),
        unsettled,
      );
      this.#offsetMaps = new Map();
      const local = this.#runStage('local', unsettled, analysisOf, only);
      unsettled = [...new Set(local.made.map(({ file }) => file))];
      if (local.made.length > 0) continue;
      const { made, hasWaiting } = this.#runStage('flow', files, analysisOf, only);
      isOver = made.length === 0 || !(hasWaiting || made.some(({ targets }) => targets[0]?.transform.redirectsValues));
    }
    return { changes: files.flatMap((file) => this.#changes.get(file) ?? []), skips: [...this.#skips.values()] };
  }

  /** One round of the transforms that only change types. */
  runTypes(files: readonly string[]): Proposals {
    const texts = textsWith(this.#repository, [...this.#changes.values()].flat());
    this.#runStage('types', files, this.#analyser.analyse(texts, files));
    return { changes: files.flatMap((file) => this.#changes.get(file) ?? []), skips: [...this.#skips.values()] };
  }

  /** `hasWaiting` says that some proposal overlapped another, and must be made again on the result. */
  #runStage(
    stage: RegisteredTransform['stage'],
    files: readonly string[],
    analysisOf: (file: string) => FileAnalysis | undefined,
    only?: ReadonlySet<RegisteredTransform>,
  ): { readonly made: readonly Change[]; readonly hasWaiting: boolean } {
    // Sites are found in every file first, so that the checker answers their questions meanwhile.
    const found = files.flatMap((file) => {
      const policy = this.#policyFor(file);
      const transforms = policy.transforms.filter(
        (transform) => transform.stage === stage && only?.has(transform) !== false,
      );
      const analysis = transforms.length > 0 ? analysisOf(file) : undefined;
      if (!analysis) return [];
      const proposals = transforms.flatMap((transform) =>
        transform.propose(analysis, policy.isOn).map((proposal) => ({ transform, proposal })),
      );
      return [{ file, analysis, proposals, policy }];
    });
    const surveys = found.map(({ file, analysis, proposals, policy }): Survey => {
      const judge = lazy(() => new Judge(this.#repository, file, analysis, policy));
      const done = new Set(this.#changes.get(file)?.flatMap(({ targets }) => targets.map(idOf)));
      const open = proposals
        .map(({ transform, proposal }) => ({
          transform,
          proposal,
          targets: this.#targetsOf(file, transform, proposal),
        }))
        .filter(({ targets }) => !targets.some((target) => done.has(idOf(target))));
      return {
        file,
        analysis,
        judged: open.map(({ transform, proposal, targets }) => ({
          proposal,
          targets,
          outcome: judge().decide(transform, proposal),
        })),
      };
    });
    const results = solveTogether(surveys).map((survey) => ({
      file: survey.file,
      text: survey.analysis.text,
      ...this.#take(survey),
    }));
    for (const { file, text, made } of results) {
      if (made.length > 0) this.#changes.set(file, rebase(text, this.#changes.get(file) ?? [], made));
    }
    return { made: results.flatMap(({ made }) => made), hasWaiting: results.some(({ hasWaiting }) => hasWaiting) };
  }

  #targetsOf(file: string, transform: RegisteredTransform, proposal: Proposal): readonly Target[] {
    const original = (offset: number): number => this.#toOriginal({ file, offset }).offset;
    const declarationStart = original(proposal.declaration.start);
    return proposal.subjects.map(({ name, start }) => ({
      transform,
      file,
      name,
      offset: original(start),
      declarationStart,
    }));
  }

  #take({ file, analysis, judged }: Survey): { readonly made: readonly Change[]; readonly hasWaiting: boolean } {
    const made: Change[] = [];
    let hasWaiting = false;
    if (judged.length === 0) return { made, hasWaiting };
    const occupancy = new Occupancy(analysis.text.length);
    const original = (offset: number): number => this.#toOriginal({ file, offset }).offset;
    for (const { targets, proposal, outcome, chain } of judged) {
      const { extent, obstacles } = proposal;
      for (const target of targets) this.#skips.delete(idOf(target));
      if ('obstacle' in outcome) {
        this.#skip(targets, outcome);
        continue;
      }
      const [edits = [], ...fallbacks] = outcome;
      if (!occupancy.fits(edits)) {
        hasWaiting = true;
        continue;
      }
      occupancy.take(edits);
      const extents = [{ start: original(extent.start), end: original(extent.end) }];
      const fragments = [...new Set(outcome.flat().map(({ start }) => analysis.fragmentAt(start)))].map(
        ({ start, end, isClassMember }) => ({ start: original(start), end: original(end), isClassMember }),
      );
      made.push({
        file,
        targets,
        extents,
        fragments,
        edits,
        fallbacks,
        waived: obstacles,
        chain,
        order: this.#order++,
      });
    }
    return { made, hasWaiting };
  }

  #skip(targets: readonly Target[], { obstacle, unlock }: Refusal): void {
    const { reason, at, detail, path } = obstacle;
    const located = { reason, at: this.#toOriginal(at), detail, path: path?.map((step) => this.#toOriginal(step)) };
    // A variable that an earlier round wrote is not the user's to hear about.
    const isInOriginal = ({ file, offset, name }: Target): boolean =>
      this.#repository.files.get(file)?.text.startsWith(name, offset) === true;
    for (const target of targets.filter(isInOriginal))
      this.#skips.set(idOf(target), { obstacle: located, unlock, ...target });
  }

  #toOriginal({ file, offset }: Place): Place {
    const map = getOrCreate(this.#offsetMaps, file, () => new OffsetMap(this.#changes.get(file) ?? []));
    return { file, offset: map.toOriginal(offset) };
  }
}
