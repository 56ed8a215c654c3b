import type { RegisteredTransform } from '../../../transforms/registry.ts';
import type { Proposal, Variants } from '../../../transforms/shared/transform.ts';
import type { FileAnalysis } from '../../analysis/analyser.ts';
import { assertDisjoint } from '../../model/edits.ts';
import { isCompilerCrash, messageOf } from '../../model/errors.ts';
import { type Obstacle, type Place, isObstacle } from '../../model/sites.ts';
import { canEncode } from '../../project/files/encoding.ts';
import type { Repository } from '../../project/repository/repository.ts';
import { aroundCasts, strandedComment } from '../../syntax/attached-comments.ts';
import { Source } from '../../syntax/source.ts';
import type { Refusal } from '../changes.ts';
import type { Policy } from '../scope/policy.ts';
import { Ignores } from './ignores.ts';

/** Turns the proposals for one file into edits, or into the reason why not. */
export class Judge {
  readonly #source: Source;
  readonly #ignores: Ignores;
  readonly #policy: Policy;
  readonly #repository: Repository;

  constructor(repository: Repository, file: string, analysis: FileAnalysis, policy: Policy) {
    this.#repository = repository;
    this.#source = new Source(file, analysis);
    this.#ignores = new Ignores(analysis);
    this.#policy = policy;
  }

  decide({ name }: RegisteredTransform, { subjects, declaration, obstacles, rewrite }: Proposal): Variants | Refusal {
    const file = this.#source.path;
    const starts = subjects.map(({ start }) => start);
    const ignoredAt = (offset: number | undefined): Refusal | undefined =>
      offset === undefined ? undefined : { obstacle: { reason: 'ignored', at: { file, offset } } };
    const refusal =
      ignoredAt(this.#ignores.find(name, starts, { start: declaration.start, end: starts[0] ?? 0 })) ??
      this.#policy.refusalFor(obstacles);
    if (refusal) return refusal;
    const permits = (found: readonly Obstacle[]): boolean => !this.#policy.refusalFor(found);
    const variants = attempt(() => rewrite({ source: this.#source, permits }), { file, offset: declaration.start });
    if (isObstacle(variants)) return { obstacle: variants };
    const placed = variants.map((edits) => aroundCasts(this.#source, edits));
    const stranded = placed.map((edits) => strandedComment(this.#source, edits));
    if (stranded[0] && !stranded.includes(undefined))
      return { obstacle: { reason: 'waived', at: { file, offset: stranded[0].start } } };
    const encoding = this.#repository.files.get(file)?.encoding;
    const writable = placed
      .filter((_, index) => !stranded[index])
      .filter((edits) => edits.every(({ text }) => !encoding || canEncode(text, encoding)));
    const edited = (writable[0] ?? []).map(({ start }) => start);
    const detail = "The new text has a character that the file's encoding lacks.";
    if (writable.length === 0)
      return { obstacle: { reason: 'unsupported-syntax', at: { file, offset: declaration.start }, detail } };
    return ignoredAt(this.#ignores.find(name, edited)) ?? writable;
  }
}

/** A fault in one rewrite costs that one site, and not the run. */
function attempt(rewrite: () => Variants | Obstacle, at: Place): Variants | Obstacle {
  try {
    const variants = rewrite();
    if (!isObstacle(variants)) variants.forEach(assertDisjoint);
    return variants;
  } catch (error) {
    if (isCompilerCrash(error)) throw error;
    return { reason: 'internal-error', at, detail: messageOf(error) };
  }
}
