import * as ts from 'typescript/ast';
import { type CompilerError, findErrors } from '../../../src/analysis/compiler/diagnostics.ts';
import type { Knowledge } from '../../../src/analysis/knowledge.ts';
import { groupBy } from '../../../src/model/maps.ts';
import type { Place } from '../../../src/model/sites.ts';
import type { Mark } from './marks.ts';
import { type Trial, fileOf } from './trial.ts';

/** A new error: the read-only marks that it is about, and the mutable one that they do not fit. */
export interface Complaint {
  readonly at: Place;
  readonly sources: readonly Mark[];
  readonly target: Mark | undefined;
}

/** Asks the compiler about a trial, and reads the marks at fault out of its errors. */
export class Confirmer {
  readonly #knowledge: Knowledge;
  readonly #baselines = new Map<string, ReadonlySet<string>>();

  constructor(knowledge: Knowledge) {
    this.#knowledge = knowledge;
  }

  /** The marks for which no alias can stand: one in a recursive type, or over a name that is not in scope. */
  unfitAmong(trial: Trial, marks: readonly Mark[]): Set<Mark> {
    const doubtful = marks.filter(({ node, holder }) => node === holder || ts.isTypeAliasDeclaration(holder));
    const files = [...new Set(doubtful.map(fileOf))];
    const errors = this.#newAmong(
      trial,
      findErrors(
        this.#knowledge.compiler,
        trial.texts(() => false),
        files,
      ),
    );
    const byFile = groupBy(
      errors.map((error) => trial.locate(error)),
      ({ place }) => place.file,
    );
    return new Set(
      doubtful.filter((mark) =>
        byFile
          .get(fileOf(mark))
          ?.some(
            ({ place, mark: own }) =>
              own === mark || (ts.isTypeAliasDeclaration(mark.holder) && mark.holder.name.getStart() === place.offset),
          ),
      ),
    );
  }

  complaintsIn(trial: Trial, isReadonly: (mark: Mark) => boolean, files: readonly string[]): Complaint[] {
    const errors = findErrors(this.#knowledge.compiler, trial.texts(isReadonly), files);
    const naming = errors.filter(({ message }) => trial.marksIn(message).some(isReadonly));
    return this.#newAmong(trial, naming).map((error) => {
      // The last line of an error is about the innermost types that do not fit.
      const lines = error.message.split('\n').map((line) => trial.marksIn(line));
      const named = lines.findLast((marks) => marks.some(isReadonly)) ?? [];
      const sources = named.filter(isReadonly).slice(0, 1);
      return { at: trial.locate(error).place, sources, target: named.findLast((mark) => !isReadonly(mark)) };
    });
  }

  #newAmong(trial: Trial, errors: readonly CompilerError[]): readonly CompilerError[] {
    const { compiler, overlay } = this.#knowledge;
    const unknown = [...new Set(errors.map(({ file }) => file))].filter((file) => !this.#baselines.has(file));
    const old = groupBy(findErrors(compiler, overlay, unknown), ({ file }) => file);
    for (const file of unknown)
      this.#baselines.set(file, new Set(old.get(file)?.map(({ code, offset }) => `${code} ${offset}`)));
    return errors.filter(
      (error) => !this.#baselines.get(error.file)?.has(`${error.code} ${trial.locate(error).place.offset}`),
    );
  }
}
