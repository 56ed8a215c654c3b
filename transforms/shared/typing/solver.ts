import * as ts from 'typescript/ast';
import { declaredNameOf, obstacle } from '../../../src/analysis/ast/nodes.ts';
import type { Knowledge } from '../../../src/analysis/knowledge.ts';
import { append, reachableFrom } from '../../../src/model/maps.ts';
import type { Obstacle, Place } from '../../../src/model/sites.ts';
import { affectedAmong } from '../../../src/project/repository/affected.ts';
import { type Choice, changedChoices } from './choices.ts';
import { type Complaint, Confirmer } from './confirm.ts';
import { type Constraints, findConstraints } from './constraints.ts';
import { hiddenMutationAt } from './hidden-mutation.ts';
import type { Mark } from './marks.ts';
import { linkOverrides } from './overrides.ts';
import { Trial, fileOf } from './trial.ts';

export interface Solution {
  /** Why each of these cannot be read-only. */
  readonly mutable: ReadonlyMap<Mark, Obstacle>;
  /** Of the others, those that are passed to one another share a chain. */
  readonly chains: ReadonlyMap<Mark, symbol>;
}

/**
 * Finds the largest set of marks that can be read-only, as Javarifier and ReImInfer do for Java: all start so, and
 * mutability spreads back from where it is needed.
 */
export function solve(knowledge: Knowledge, refusals: ReadonlyMap<Mark, Obstacle | undefined>): Solution {
  const solver = new Solver();
  for (const [mark, refusal] of refusals) if (refusal) solver.force(mark, refusal);
  if (solver.mutable.size === refusals.size) return solver.solution();
  const affectedBy = affectedAmong(knowledge.repository, knowledge.sources.paths);
  const filesSeeing = (some: Iterable<Mark>): readonly string[] =>
    [...affectedBy([...some].map(fileOf))].filter((file) => knowledge.sources.scopesOf(file));
  const files = filesSeeing(refusals.keys());
  const confirmer = new Confirmer(knowledge);
  const marks = [...refusals.keys()];
  const unfit = confirmer.unfitAmong(new Trial(knowledge, marks), marks);
  for (const mark of unfit) solver.force(mark, obstacle('unwritable-type', mark.node));
  const fit = marks.filter((mark) => !unfit.has(mark));
  const trial = new Trial(knowledge, fit);
  findConstraints(knowledge, trial, files, solver);
  linkOverrides(knowledge, fit, solver);
  for (const [mark, at] of solver.loose) {
    const mutation = solver.mutable.has(mark) ? undefined : hiddenMutationAt(knowledge, at);
    if (mutation) solver.force(mark, mutation);
  }

  const isReadonly = (mark: Mark): boolean => !solver.mutable.has(mark);
  // An error that is left shows a constraint that was not read off, such as one between members of two object types.
  for (let checked = files; ;) {
    const before = solver.mutable.size;
    for (const { marks: chosen, at } of changedChoices(knowledge, trial, isReadonly, solver.choices))
      for (const mark of chosen) solver.force(mark, { reason: 'inference-changes', at });
    const complaints = confirmer.complaintsIn(trial, isReadonly, checked);
    for (const complaint of complaints) solver.meet(complaint);
    const forced = [...solver.mutable.keys()].slice(before);
    // Verification checks the whole program once more, and is the net for what this leaves.
    if (forced.length === 0) return solver.solution();
    const named = [...new Set(forced.flatMap(({ holder }) => namesAround(holder)))];
    const mayUse = (file: string): boolean =>
      named.some((name) => knowledge.sources.scopesOf(file)?.file.text.includes(name));
    checked = [
      ...new Set([
        ...complaints.map(({ at }) => at.file),
        ...forced.map(fileOf),
        ...filesSeeing(forced).filter(mayUse),
      ]),
    ];
  }
}

class Solver implements Constraints {
  readonly mutable = new Map<Mark, Obstacle>();
  readonly choices: Choice[] = [];
  readonly loose: (readonly [Mark, Place])[] = [];
  readonly #sources = new Map<Mark, Mark[]>();

  readonly doubt = (choice: Choice): void => void this.choices.push(choice);

  readonly loosen = (mark: Mark, at: Place): void => void this.loose.push([mark, at]);

  readonly force = (mark: Mark, why: Obstacle): void => {
    if (this.mutable.has(mark)) return;
    const open = (target: Mark): readonly Mark[] =>
      (this.#sources.get(target) ?? []).filter((source) => !this.mutable.has(source));
    for (const found of reachableFrom([mark], open)) this.mutable.set(found, found === mark ? why : inherited(why));
  };

  readonly link = (source: Mark, target: Mark): void => {
    const why = this.mutable.get(target);
    if (why) this.force(source, inherited(why));
    else append(this.#sources, target, source);
  };

  meet({ at, sources, target }: Complaint): void {
    const why = target && this.mutable.get(target);
    for (const source of sources) this.force(source, why ? inherited(why) : { reason: 'needs-mutable', at });
  }

  solution(): Solution {
    const neighbours = new Map<Mark, Mark[]>();
    for (const [target, sources] of this.#sources) {
      for (const source of sources.filter((mark) => !this.mutable.has(mark))) {
        append(neighbours, source, target);
        append(neighbours, target, source);
      }
    }
    const chains = new Map<Mark, symbol>();
    for (const mark of neighbours.keys()) {
      if (chains.has(mark)) continue;
      const chain = Symbol(mark.subject.name);
      for (const member of reachableFrom([mark], (found) => neighbours.get(found) ?? [])) chains.set(member, chain);
    }
    return { mutable: this.mutable, chains };
  }
}

/** The evidence stays the end of the chain. */
function inherited({ reason, at }: Obstacle): Obstacle {
  const detail = reason === 'public-api' ? { detail: 'That type is published, and waits for --public-api.' } : {};
  return { reason: reason === 'mutated' ? reason : 'needs-mutable', at, ...detail };
}

/** What other files call the declaration, or for a parameter its function. */
function namesAround(holder: ts.Node): readonly string[] {
  const owner = ts.isParameterDeclaration(holder) && !holder.modifiers ? holder.parent : holder;
  const isTypeMember =
    ts.isPropertySignatureDeclaration(owner) ||
    ts.isMethodSignatureDeclaration(owner) ||
    ts.isTypeAliasDeclaration(owner);
  const name = isTypeMember ? owner.name : declaredNameOf(owner);
  return name ? [name.getText()] : ts.isSourceFile(owner) ? [] : namesAround(owner.parent);
}
